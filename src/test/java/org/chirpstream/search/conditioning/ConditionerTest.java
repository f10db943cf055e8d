package org.chirpstream.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.chirpstream.SharedData;
import org.chirpstream.Simulated;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.Segment;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.filter.DirectFilter;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.bcv2.filter.Kernels;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.Arrival;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionerTest {
  private static final Settings DEFAULT = Settings.of("initial-ligo");

  private static StrideLayout layout(Settings settings) {
    return SearchInputs.of(settings, 1).layout();
  }

  private static List<Stride> condition(StrainSource source, Settings settings) {
    Conditioner conditioner =
        new Conditioner(
            source.detector(), layout(settings), settings.conditioning(), Conditioner.State.EMPTY);
    return Simulated.frames(source).stream()
        .flatMap(frame -> conditioner.accept(frame).stream())
        .toList();
  }

  private static List<MatchedSpectrum> spectra(StrainSource source, Settings settings) {
    return condition(source, settings).stream()
        .map(Stride::spectrum)
        .filter(Objects::nonNull)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "300, 6"})
  void squaredSnrInGaussianNoiseIsChiSquared(double beta, int freedom) {
    StrideLayout layout = layout(DEFAULT);
    Bcv2Template template = new Bcv2Template(4e5, -3000, beta, 362);
    double[] squares =
        spectra(Simulated.of("{duration: 160, seed: 3, detectors: [H1]}").sources().get(0), DEFAULT)
            .stream()
            .map(spectrum -> DirectFilter.squaredSnr(layout, spectrum, template))
            // Values 62 ms apart are independent.
            .flatMapToDouble(
                series -> IntStream.range(0, 4).mapToDouble(i -> series[i * series.length / 4]))
            .toArray();
    assertThat(squares.length).isGreaterThan(2000);
    assertThat(Arrays.stream(squares).average().orElseThrow())
        .isCloseTo(freedom, withinPercentage(5));
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovTest(new ChiSquaredDistribution(freedom), squares))
        .isGreaterThan(0.01);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H-H1_LOSC_4_V2-1126259446",
        "L-L1_LOSC_4_V2-1126259446",
        "H-H1_LOSC_4_V2-1135136334",
        "L-L1_LOSC_4_V2-1135136334"
      })
  void squaredSnrInRealNoiseHasTheGaussianMean(String name) {
    Settings settings = Settings.of("advanced-bbh");
    StrideLayout layout = layout(settings);
    StrainSource source =
        Archives.open(
                List.of(SharedData.path("gwosc/" + name + "-32.hdf5").toString()),
                Selection.ALL,
                notice -> {})
            .get(0);
    long eventNanos = source.span().startNanos() + Gps.nanos(16.5);
    List<MatchedSpectrum> quiet =
        spectra(source, settings).stream()
            .filter(s -> Math.abs(s.startNanos() - eventNanos) > 2 * Gps.SECOND)
            .toList();
    assertThat(quiet).hasSizeGreaterThan(70);
    for (Bcv2Template template :
        List.of(
            new Bcv2Template(6e4, -500, 0, 512),
            new Bcv2Template(1e4, -200, 0, 256),
            new Bcv2Template(4e4, -800, 100, 512))) {
      double mean =
          quiet.stream()
              .flatMapToDouble(s -> Arrays.stream(DirectFilter.squaredSnr(layout, s, template)))
              .average()
              .orElseThrow();
      assertThat(mean).isCloseTo(template.isModulated() ? 6 : 2, withinPercentage(10));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1024, 2048, 4096, 8192, 16384})
  void aChirpKeepsItsTimeAndItsSnrAtEverySampleRate(int rateHz) {
    Bcv2Template template = new Bcv2Template(3e5, -2000, 0, 362);
    double snr = 200;
    double endSeconds = 60.2113;
    // The chirp is made in the frequency domain, straight from its definition.
    int seconds = 64;
    double[] chirp = new double[seconds * rateHz];
    double squaredNorm = 0;
    for (int k = 70 * seconds; k <= 362 * seconds; k++) {
      double hz = (double) k / seconds;
      double phase =
          -template.psi0() * Math.pow(hz, -5.0 / 3)
              - template.psi3() * Math.pow(hz, -2.0 / 3)
              - 2 * Math.PI * hz * endSeconds;
      chirp[2 * k] = Math.pow(hz, -7.0 / 6) * Math.cos(phase);
      chirp[2 * k + 1] = Math.pow(hz, -7.0 / 6) * Math.sin(phase);
      squaredNorm += 4 * Math.pow(hz, -7.0 / 3) / DEFAULT.bankNoise().psd(hz) / seconds;
    }
    Fourier.plan(chirp.length).realInverse(chirp, true);
    double scale = snr * rateHz / Math.sqrt(squaredNorm);
    StrainSource noise =
        Simulated.of("{duration: 64, detectors: {H1: {sample_rate: " + rateHz + "}}}")
            .sources()
            .get(0);
    StrainSource strain =
        Simulated.changed(
            noise,
            frame -> {
              int first =
                  (int) ((frame.startNanos() - Simulated.START_NANOS) * rateHz / Gps.SECOND);
              return StrainFrame.of(
                  Detector.H1,
                  frame.startNanos(),
                  rateHz,
                  IntStream.range(0, frame.samples().length)
                      .mapToDouble(n -> frame.samples()[n] + scale * chirp[first + n])
                      .toArray());
            });
    StrideLayout layout = layout(DEFAULT);
    FilterEngine engine =
        new FilterEngine(
            Kernels.best(), layout, List.of(template), new Bcv2Settings(DEFAULT).filter());
    Trigger loudest =
        spectra(strain, DEFAULT).stream()
            .flatMap(s -> engine.search(s).stream())
            .max(Comparator.comparingDouble(Trigger::snr))
            .orElseThrow();
    assertThat(loudest.gpsNanos()).isCloseTo(Simulated.at(endSeconds), within(50_000L));
    assertThat(loudest.snr()).isCloseTo(snr, withinPercentage(6));
  }

  @Test
  void thePublishedSpectrumAndRangeAreThoseOfTheNoise() {
    List<NoiseSpectrum> published =
        condition(
                Simulated.of("{duration: 200, detectors: {H1: {sample_rate: 4096}}}")
                    .sources()
                    .get(0),
                DEFAULT)
            .stream()
            .map(stride -> stride.report().noise())
            .filter(Objects::nonNull)
            .toList();
    NoiseSpectrum last = published.get(published.size() - 1);
    NoiseCurve truth = DEFAULT.bankNoise();
    for (int from : new int[] {70, 150, 320}) {
      assertThat(
              IntStream.range(from, from + 40)
                  .mapToDouble(hz -> last.curve().psd(hz) / truth.psd(hz))
                  .average()
                  .orElseThrow())
          .isCloseTo(1, within(0.06));
    }
    // A face-on pair of neutron stars overhead, by the time-domain waveform, gives the horizon.
    Injection overhead =
        Simulated.of(
                "{duration: 30, detectors: [H1], injections: [{time: 20, mass1: 1.4, mass2: 1.4,"
                    + " inclination: 0, distance: 1}]}")
            .injections()
            .get(0);
    Arrival arrival = overhead.arrival();
    AntennaPattern pattern =
        arrival.sky().antennaPattern(Detector.H1, 0, arrival.geocentreEndNanos());
    double wholeBandRange =
        overhead.snr(Detector.H1) / Math.hypot(pattern.plus(), pattern.cross()) / 8 / 2.2648;
    assertThat(last.rangeMpc() / wholeBandRange).isBetween(0.9, 1.03);
  }

  @Test
  void anInjectionLabelCoversTheTriggerTimesOfItsData() {
    Segment flagged = new Segment(Simulated.at(12), Simulated.at(13));
    StrainSource source =
        Simulated.changed(
            Simulated.of("{duration: 16, detectors: [H1]}").sources().get(0),
            frame -> {
              Arrays.setAll(
                  frame.state(),
                  i ->
                      flagged.contains(frame.startNanos())
                          ? frame.state()[i] & ~(1 << 7)
                          : frame.state()[i]);
              return frame;
            });
    assertThat(condition(source, DEFAULT))
        .map(Stride::report)
        .filteredOn(report -> flagged.overlaps(new Segment(report.startNanos(), report.endNanos())))
        .hasSize(5)
        .allMatch(report -> report.labels().contains("hardware-injection-cbc"));
  }

  @Property(tries = 30, seed = "1")
  void theRunningMedianIsTheMedianOfTheLatest(@ForAll long seed) {
    Random random = new Random(seed);
    RunningMedianPsd running = new RunningMedianPsd(8, 8, 7);
    List<double[]> all = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      all.add(random.ints(5, 0, 9).asDoubleStream().toArray());
      running.add(all.get(i));
    }
    double bias = 1.0 / 7 + 1.0 / 6 + 1.0 / 5 + 1.0 / 4;
    double[] expected =
        IntStream.range(0, 5)
            .mapToDouble(
                k ->
                    all.subList(23, 30).stream().mapToDouble(p -> p[k]).sorted().toArray()[3]
                        / bias)
            .toArray();
    assertThat(running.estimate()).containsExactly(expected, within(1e-12));
  }
}
