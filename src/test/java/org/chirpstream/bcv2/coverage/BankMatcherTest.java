package org.chirpstream.bcv2.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.filter.DirectFilter;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.waveform.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BankMatcherTest {
  private static final NoiseCurve NOISE = NoiseCurves.named("initial-ligo");
  private static final double LOW_HZ = 70;
  private static final List<Bcv2Template> FEW =
      List.of(
          new Bcv2Template(442903.7, -2234.66, 508.05, 677.86),
          new Bcv2Template(400030.4, -3034.91, 0, 450.81),
          new Bcv2Template(90000, -1200, 150, 200));

  @ParameterizedTest
  @CsvSource({"10, 1.4", "1, 1", "20, 20", "2, 12"})
  void agreesWithTheDirectFilterOverEveryTime(double mass1, double mass2) {
    Target target = target(mass1, mass2, Spins.BOTH_FORWARD);
    assertThat(best(FEW, target).value()).isCloseTo(direct(FEW, target), within(0.002));
  }

  @Test
  void aBankOfManyPartsGivesItsBestTemplate() {
    Target target = target(10, 1.4, Spins.NONE);
    List<Bcv2Template> line =
        IntStream.range(0, 600)
            .mapToObj(i -> new Bcv2Template(1e5 + 1e3 * i, -2200, 0, 400))
            .toList();
    Match match = best(line, target);
    List<Bcv2Template> nearby =
        IntStream.of(-1, 0, 1).mapToObj(i -> line.get(line.indexOf(match.template()) + i)).toList();
    assertThat(match.value()).isGreaterThan(0.8).isCloseTo(direct(nearby, target), within(0.002));
  }

  @Test
  void powerAboveTheCutoffCountsAsLost() {
    Target target = target(10, 1.4, Spins.NONE);
    Signal signal = target.signal();
    double shareAbove =
        Math.pow(signal.optimalSnr(NOISE, 120) / signal.optimalSnr(NOISE, LOW_HZ), 2);
    List<Bcv2Template> cutShort =
        IntStream.range(0, 100)
            .mapToObj(i -> new Bcv2Template(3.5e5 + 1e3 * i, -2200, 0, 120))
            .toList();
    assertThat(best(cutShort, target).value()).isCloseTo(Math.sqrt(1 - shareAbove), within(0.01));
  }

  @Test
  void anInspiralThatEndsBelowTheBandHasNoMatch() {
    Match none = best(FEW, target(100, 100, Spins.NONE));
    Match some = best(FEW, target(10, 2, Spins.NONE));
    assertThat(none.isInBand()).isFalse();
    assertThat(MatchTables.summary("", List.of(none, some)))
        .isEqualTo(MatchTables.summary("", List.of(some)));
    assertThat(MatchTables.csvRows("none", List.of(none)).split(",", -1))
        .hasSameSizeAs(MatchTables.CSV_HEADING.split(","));
  }

  @Test
  void refusesTemplatesTooLongToSearch() {
    Bcv2Bank bank = new Bcv2Bank(LOW_HZ, List.of(new Bcv2Template(1e12, 0, 0, 400)));
    assertThatThrownBy(() -> new BankMatcher(bank, NOISE)).isInstanceOf(BadInputException.class);
  }

  private static Target target(double mass1, double mass2, Spins spins) {
    return Target.seenAtRandom(mass1, mass2, spins.spin1, spins.spin2, LOW_HZ, new Random(5));
  }

  private static Match best(List<Bcv2Template> templates, Target target) {
    return new BankMatcher(new Bcv2Bank(LOW_HZ, templates), NOISE)
        .best(List.of(target), done -> {})
        .get(0);
  }

  /** The whole signal in a buffer that holds it, filtered at every time of that buffer. */
  private static double direct(List<Bcv2Template> templates, Target target) {
    Signal signal = target.signal();
    int rateHz = signal.sampleRateHz();
    int seconds = Fourier.powerOfTwoAtLeast(6 + (double) signal.samples().length / rateHz);
    StrideLayout layout = new StrideLayout(LOW_HZ, rateHz / 2.0 - 1, seconds, 0, seconds, 0, 0);
    double[] transform = Arrays.copyOf(signal.samples(), seconds * rateHz);
    Fourier.plan(transform.length).realForward(transform);
    float[] data = new float[2 * layout.bins()];
    float[] weights = new float[layout.bins()];
    double power = 0;
    for (int k = 0; k < weights.length; k++) {
      double hz = layout.frequencyHz(k);
      double asd = Math.sqrt(NOISE.psd(hz));
      double amplitude = Math.pow(hz, -7.0 / 6) * 1e-20 / asd;
      weights[k] = (float) (amplitude * amplitude);
      for (int part = 0; part < 2; part++) {
        double whitened = transform[2 * (layout.firstBin() + k) + part] / asd;
        data[2 * k + part] = (float) (amplitude * whitened);
        power += whitened * whitened;
      }
    }
    MatchedSpectrum spectrum = new MatchedSpectrum(Detector.H1, 0, data, weights, 1);
    return Math.sqrt(
        templates.stream()
                .flatMapToDouble(t -> Arrays.stream(DirectFilter.squaredSnr(layout, spectrum, t)))
                .max()
                .orElseThrow()
            / power);
  }
}
