package org.chirpstream.bcv2.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Banks;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.template.Loudest;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterEngineTest {
  private static final FilterSettings CLUSTERED =
      new Bcv2Settings(Settings.of("initial-ligo")).filter();
  private static final long START_NANOS = 1000 * Gps.SECOND;

  private record Setup(StrideLayout layout, Bcv2Bank bank, NoiseCurve noise) {
    static Setup of(String profile, String... changes) {
      Settings settings = Settings.of(profile, changes);
      Bcv2Bank bank = Banks.place(new Bcv2Settings(settings).bank(), settings.bankNoise());
      return new Setup(
          StrideLayout.fitting(
              bank.lowFrequencyHz(),
              bank.highestCutoffHz(),
              bank::longestSecondsFrom,
              settings.conditioning()),
          bank,
          settings.bankNoise());
    }

    /** Gaussian noise of this size, 1 being the detector's own. */
    MatchedSpectrum spectrum(Random random, double size) {
      double[] power = new double[layout.bins()];
      Arrays.setAll(
          power, k -> Math.pow(layout.frequencyHz(k), -7.0 / 3) / noise.psd(layout.frequencyHz(k)));
      double total = Arrays.stream(power).sum();
      float[] weights = new float[power.length];
      float[] data = new float[2 * power.length];
      for (int at = 0; at < data.length; at++) {
        weights[at / 2] = (float) (power[at / 2] / total);
        data[at] = (float) (size * Math.sqrt(weights[at / 2]) * random.nextGaussian());
      }
      return new MatchedSpectrum(Detector.H1, START_NANOS, data, weights, 1);
    }

    Bcv2Template anyTemplate(Random random) {
      return bank.templates().get(random.nextInt(bank.templates().size()));
    }
  }

  static Stream<Arguments> everyKernelAndShape() {
    return Stream.of(Kernels.best(), Kernels.scalar())
        .flatMap(
            kernel ->
                Stream.of(
                    Arguments.of(kernel, "initial-ligo", 0.25),
                        Arguments.of(kernel, "initial-ligo", 4),
                    Arguments.of(kernel, "s3", 1), Arguments.of(kernel, "advanced-bbh", 1)));
  }

  private static double[] anyAlpha(Random random, Bcv2Template template) {
    double[] alpha = new double[6];
    Arrays.setAll(alpha, j -> template.isModulated() || j % 3 == 0 ? random.nextGaussian() : 0);
    double norm = Math.sqrt(Arrays.stream(alpha).map(a -> a * a).sum());
    return Arrays.stream(alpha).map(a -> a / norm).toArray();
  }

  private static Trigger loudest(List<Trigger> triggers) {
    return Trigger.loudest(triggers);
  }

  @Test
  void theVectorKernelRunsByDefault() {
    assertThat(Kernels.best()).isInstanceOf(VectorKernel.class);
  }

  @ParameterizedTest
  @MethodSource("everyKernelAndShape")
  void aTemplateFilteredWithItselfGivesOne(Kernel kernel, String profile, double stride) {
    Setup setup = Setup.of(profile, "stride=" + stride);
    FilterEngine engine =
        new FilterEngine(kernel, setup.layout(), setup.bank().templates(), CLUSTERED);
    Random random = new Random(1);
    for (int trial = 0; trial < 4; trial++) {
      Bcv2Template template = setup.anyTemplate(random);
      double[] alpha = anyAlpha(random, template);
      double seconds = stride * random.nextDouble();
      MatchedSpectrum spectrum = setup.spectrum(random, 0);
      DirectFilter.inject(setup.layout(), spectrum, template, alpha, 10, seconds);
      assertThat(loudest(engine.search(spectrum)).snr() / 10).isBetween(0.998, 1.00001);

      Trigger own =
          loudest(
              new FilterEngine(kernel, setup.layout(), List.of(template), CLUSTERED)
                  .search(spectrum));
      assertThat(own.snr() / 10).isCloseTo(1, within(2e-4));
      assertThat(Gps.seconds(own.gpsNanos() - START_NANOS)).isCloseTo(seconds, within(2e-4));
      Trigger exact =
          new WaveformFit(
                  setup.layout(),
                  new Chirps(setup.layout()),
                  spectrum,
                  template,
                  Gps.nanos(seconds))
              .toTrigger(12);
      assertThat(exact.fit()).containsExactly(alpha, within(1e-4));
      assertThat(exact.chisqReduced()).isCloseTo(0, within(1e-6));
      float[] series = exact.snrSeries();
      assertThat(series.length % 4).isEqualTo(2);
      assertThat(Math.hypot(series[series.length / 2 - 1], series[series.length / 2]))
          .isCloseTo(10, within(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("everyKernelAndShape")
  void everyTemplatesPeakAgreesWithTheDirectFilter(Kernel kernel, String profile, double stride) {
    Setup setup = Setup.of(profile, "stride=" + stride);
    Random random = new Random(2);
    // Each template reports its own loudest peak, and at this size of noise every one has a peak.
    FilterSettings perTemplate = new FilterSettings(6, 4, 100 * Gps.SECOND, 1, 0);
    double psi0 = setup.anyTemplate(random).psi0();
    List<Bcv2Template> templates =
        setup.bank().templates().stream()
            .sorted(Comparator.comparingDouble(t -> Math.abs(t.psi0() - psi0)))
            .limit(1200)
            .toList();
    MatchedSpectrum spectrum = setup.spectrum(random, 3);
    List<Trigger> triggers =
        new ArrayList<>(
            new FilterEngine(kernel, setup.layout(), templates, perTemplate).search(spectrum));
    assertThat(triggers.size()).isGreaterThan(templates.size() * 9 / 10);
    Collections.shuffle(triggers, random);
    int compared = 0;
    for (Trigger trigger : triggers.subList(0, 40)) {
      double[] squares =
          DirectFilter.squaredSnr(setup.layout(), spectrum, Bcv2Template.of(trigger));
      int peak =
          IntStream.range(0, squares.length)
              .boxed()
              .max(Comparator.comparingDouble(n -> squares[n]))
              .orElseThrow();
      double seconds = Gps.seconds(trigger.gpsNanos() - START_NANOS);
      if (peak > 0 && peak < squares.length - 1 && seconds > 0 && seconds < stride) {
        assertThat(trigger.snr()).isCloseTo(Math.sqrt(squares[peak]), withinPercentage(0.5));
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(30);
  }

  @Test
  void clusteringInsideTheEngineLosesNoLoudestPeak() {
    Setup setup = Setup.of("initial-ligo");
    Random random = new Random(3);
    List<Bcv2Template> templates = setup.bank().templates().subList(0, 1500);
    FilterEngine pruning = new FilterEngine(Kernels.best(), setup.layout(), templates, CLUSTERED);
    FilterEngine complete =
        new FilterEngine(
            Kernels.best(), setup.layout(), templates, new FilterSettings(6.5, 5.6, 2, 1, 0));
    for (int trial = 0; trial < 10; trial++) {
      MatchedSpectrum spectrum = setup.spectrum(random, 1);
      Bcv2Template template = templates.get(random.nextInt(templates.size()));
      DirectFilter.inject(
          setup.layout(),
          spectrum,
          template,
          anyAlpha(random, template),
          9,
          0.25 * random.nextDouble());
      assertThat(loudest(pruning.search(spectrum)).snr())
          .isCloseTo(loudest(complete.search(spectrum)).snr(), withinPercentage(0.1));
    }
  }

  @Test
  void aLoudSignalGivesTheSameTriggersWhateverTheOrderOfTheRows() {
    Setup setup = Setup.of("initial-ligo", "stride=1");
    Random random = new Random(6);
    MatchedSpectrum spectrum = setup.spectrum(random, 1);
    Bcv2Template template = setup.anyTemplate(random);
    DirectFilter.inject(setup.layout(), spectrum, template, anyAlpha(random, template), 100, 0.5);
    List<List<Bcv2Template>> found =
        Stream.of(Kernels.best(), Kernels.scalar())
            .map(
                kernel ->
                    new FilterEngine(kernel, setup.layout(), setup.bank().templates(), CLUSTERED)
                        .search(spectrum).stream().map(Bcv2Template::of).toList())
            .toList();
    assertThat(found.get(0)).isNotEmpty().isEqualTo(found.get(1));
  }

  @Test
  void aBankThatWouldWrapRoundTheBufferIsRefused() {
    assertThatThrownBy(
            () -> SearchInputs.of(Settings.of("initial-ligo", "bank.psi3_min=-30000"), 1).layout())
        .hasMessageContaining("bank.psi3_min");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 64, 600})
  void theReducedChisqAveragesOneForSignalsInGaussianNoise(double beta) {
    Setup setup = Setup.of("initial-ligo");
    Random random = new Random(4);
    Chirps chirps = new Chirps(setup.layout());
    Bcv2Template template = new Bcv2Template(3e5, -2500, beta, 362);
    DoubleSummaryStatistics reduced = new DoubleSummaryStatistics();
    for (int trial = 0; trial < 600; trial++) {
      MatchedSpectrum spectrum = setup.spectrum(random, 1);
      DirectFilter.inject(setup.layout(), spectrum, template, anyAlpha(random, template), 8, 0);
      reduced.accept(
          new WaveformFit(setup.layout(), chirps, spectrum, template, 0)
              .toTrigger(12)
              .chisqReduced());
    }
    assertThat(reduced.getAverage()).isCloseTo(1, within(0.04));
  }

  @Property(tries = 200, seed = "5")
  void clusteringKeepsWhatHasNothingLouderNearIt(@ForAll long seed) {
    Random random = new Random(seed);
    List<long[]> items =
        IntStream.range(0, 40)
            .mapToObj(i -> new long[] {random.nextInt(300), random.nextInt()})
            .toList();
    List<long[]> expected =
        items.stream()
            .filter(a -> items.stream().noneMatch(b -> Math.abs(a[0] - b[0]) <= 10 && b[1] > a[1]))
            .toList();
    assertThat(Loudest.within(10, items, item -> item[0], item -> item[1]))
        .containsExactlyInAnyOrderElementsOf(expected);
  }
}
