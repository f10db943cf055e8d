package org.chirpstream.aligned.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartFilterTest {
  private static final StartRule START = new StartRule(20, 25);
  private static final Thresholds THRESHOLDS = new Thresholds(6, 12, NoiseCurves.named("o3"));

  private static AlignedTemplate template(double mass1, double mass2, double spin) {
    return START.template(new AlignedBinary(mass1, mass2, spin, 0));
  }

  private static Trigger search(
      CoarseKernel kernel, List<AlignedTemplate> bank, OverwhitenedStrain strain) {
    return new PartFilter(kernel, evenly(bank), THRESHOLDS)
        .search(List.of(strain))
        .get(0)
        .primary()
        .trigger();
  }

  static List<WeightedTemplate> evenly(List<AlignedTemplate> bank) {
    return bank.stream().map(one -> new WeightedTemplate(one, 0)).toList();
  }

  /** From 155 s down to 0.07 s long. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 0.12",
    "1.5, 1.3, 0.04, -0.124",
    "9, 1.4, 0.9, 0.0311",
    "18, 1.1, -0.95, -0.07",
    "14, 8, 0.3, 0.1",
    "36, 29, 0, 0.002",
    "100, 80, -0.5, -0.11"
  })
  void bothKernelsAgreeWithTheDirectFilter(
      double mass1, double mass2, double spin, double lateSeconds) {
    AlignedTemplate template = template(mass1, mass2, spin);
    DirectSearch direct = new DirectSearch(template, 15, lateSeconds, 1, 1);
    OverwhitenedStrain strain = direct.strain();
    Trigger trigger = search(CoarseKernel.best(), List.of(template), strain);
    Complex expected = direct.snr(template, trigger.gpsNanos());
    assertThat(trigger.snr())
        .isCloseTo(expected.abs(), withinPercentage(0.5))
        .isCloseTo(15, within(3.0));
    assertThat(trigger.fit()[0]).isCloseTo(expected.getArgument(), within(0.01));
    assertThat(trigger.gpsNanos())
        .isCloseTo(strain.middleNanos() + Gps.nanos(lateSeconds), within(3_000_000L));
    assertThat(trigger.chisqReduced()).isBetween(0.3, 2.0);
    float[] series = trigger.snrSeries();
    assertThat(new Complex(series[144], series[145]).subtract(expected).abs()).isLessThan(0.1);
    assertThat(
            IntStream.range(0, 145)
                .mapToDouble(n -> Math.hypot(series[2 * n], series[2 * n + 1]))
                .max()
                .orElseThrow())
        .isLessThan(1.002 * trigger.snr());
    assertThat(search(CoarseKernel.scalar(), List.of(template), strain).snr())
        .isCloseTo(trigger.snr(), withinPercentage(0.01));
  }

  /** Whichever member of its group a template is, and wherever in the stride it merges. */
  @ParameterizedTest
  @CsvSource({"2.5, 2, 0.002", "10, 1.4, 0.02", "12, 9, 0.15", "60, 40, 0.6"})
  void theScreenSeesEveryMemberOfAGroupNearlyWhole(double mass1, double mass2, double spread) {
    Random random = new Random(3);
    List<AlignedTemplate> bank =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    template(
                        mass1 * (1 + spread * random.nextDouble(-1, 1)),
                        mass2 * (1 + spread * random.nextDouble(-1, 1)),
                        random.nextDouble(-1, 1) * Math.min(0.9, 10 * spread)))
            .toList();
    CoarseFilter coarse = new CoarseFilter(CoarseKernel.best(), evenly(bank), THRESHOLDS);
    assertThat(coarse.groups()).isLessThan(20);
    for (AlignedTemplate signal : bank.subList(0, 5)) {
      Shortlist list = new Shortlist(bank.size());
      coarse.search(
          List.of(
              new DirectSearch(
                      signal,
                      10,
                      random.nextBoolean() ? 0.122 : random.nextDouble(-0.125, 0),
                      1e-3,
                      1)
                  .strain()),
          List.of(list));
      assertThat(list.peaks())
          .filteredOn(peak -> peak.weighted().template().equals(signal))
          .singleElement()
          .satisfies(peak -> assertThat(peak.squaredSnr()).isBetween(80.0, 103.0));
    }
  }

  /** The three lower cuts are screened in a narrower band than the last. */
  @ParameterizedTest
  @CsvSource({"30", "39", "54", "80"})
  void templatesCutShortAreScreenedAndFittedAsTheDirectFilterSeesThem(double cutHz) {
    List<AlignedTemplate> bank =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    new StartRule(25, 25)
                        .template(new AlignedBinary(2.5 + 0.004 * i, 2.4, 0, 0))
                        .truncatedAt(cutHz))
            .toList();
    CoarseFilter coarse = new CoarseFilter(CoarseKernel.best(), evenly(bank), THRESHOLDS);
    assertThat(coarse.groups()).isLessThan(3);
    for (int i = 0; i < bank.size(); i++) {
      AlignedTemplate signal = bank.get(i);
      DirectSearch direct = new DirectSearch(signal, 10, 0.06 * (i - 2), 1e-3, 1);
      OverwhitenedStrain strain = direct.strain();
      Trigger trigger = search(CoarseKernel.best(), List.of(signal), strain);
      double expected = direct.snr(signal, trigger.gpsNanos()).abs();
      Shortlist list = new Shortlist(bank.size());
      coarse.search(List.of(strain), List.of(list));
      assertThat(trigger.snr()).isCloseTo(expected, withinPercentage(2.5));
      assertThat(list.peaks())
          .filteredOn(peak -> peak.weighted().template().equals(signal))
          .singleElement()
          .satisfies(
              peak ->
                  assertThat(Math.sqrt(peak.squaredSnr()))
                      .isCloseTo(expected, withinPercentage(6)));
    }
  }

  @ParameterizedTest
  @CsvSource({"28, 4", "3, 1.5"})
  void aTemplateThatSpansAHoleHasTheNormOfWhatIsLeft(double fromSeconds, double toSeconds) {
    AlignedTemplate template = template(2.5, 2.2, 0);
    DirectSearch direct = new DirectSearch(template, 30, 0, 1, 2);
    direct.cut(fromSeconds, toSeconds);
    Trigger trigger = search(CoarseKernel.best(), List.of(template), direct.strain());
    assertThat(trigger.snr())
        .isCloseTo(direct.snr(template, trigger.gpsNanos()).abs(), withinPercentage(1));
    assertThat(trigger.chisqReduced()).isLessThan(2);
  }

  @Test
  void aRestoredHistoryGivesTheSameBytes() {
    AlignedTemplate template = template(2, 1.8, 0);
    DirectSearch direct = new DirectSearch(template, 12, 0, 1, 4);
    OverwhitenedStrain original = direct.strain();
    OverwhitenedStrain restored =
        new OverwhitenedStrain(
            Detector.H1,
            direct.layout,
            StateCodec.decode(StateCodec.encode(original.snapshot()), StrainSnapshot.class));
    for (OverwhitenedStrain strain : List.of(original, restored)) {
      strain.advance(strain.middleNanos() + Gps.nanos(0.125 + 0.0625), null);
    }
    assertThat(TriggerCodec.encode(search(CoarseKernel.best(), List.of(template), restored)))
        .isEqualTo(TriggerCodec.encode(search(CoarseKernel.best(), List.of(template), original)));
  }
}
