package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Glitches, loud signals and unusable samples, in each family. */
class BadDataTest {
  private static final double SIGNIFICANT_HZ = 1e-3;
  private static final String GLITCHES =
      "[{kind: blip, per_hour: 150, snr: [6, 300]}, {kind: sine_gaussian, per_hour: 150, snr: [6,"
          + " 2000]}]";

  private static Searched search(
      SmallSearch family, List<StrainSource> sources, String... changes) {
    return Searched.of(sources, family.inputs(changes), 1);
  }

  private static List<StrainSource> changed(
      List<StrainSource> sources, UnaryOperator<StrainFrame> change) {
    return sources.stream().map(source -> Simulated.changed(source, change)).toList();
  }

  private static void assertFound(Searched searched, double time) {
    assertThat(searched.eventsNear(at(time), 0.1))
        .singleElement()
        .satisfies(event -> assertThat(event.farHz()).isLessThan(SIGNIFICANT_HZ));
  }

  @ParameterizedTest
  @CsvSource({"BCV2, 30", "BCV2, 1000", "ALIGNED, 30", "ALIGNED, 1000"})
  void aSignalTwoSecondsAfterABlipIsFound(SmallSearch family, int blipSnr) {
    assertFound(
        search(
            family,
            family
                .simulate(
                    50,
                    "glitches: [{detector: H1, time: 38, snr: "
                        + blipSnr
                        + "}], injections: ["
                        + family.signal(40, 12)
                        + "]")
                .sources()),
        40);
  }

  @ParameterizedTest
  @EnumSource
  void threeSpikesAcrossAFrameBoundaryAreAllGatedAndGiveNoAlert(SmallSearch family) {
    List<Long> spikes = List.of(at(29.3), at(30 - 1 / 2048.0), at(30.7));
    // 100 times the standard deviation of white noise as strong as the detector's at 150 Hz, in
    // both at once.
    double height = 100 * Math.sqrt(family.inputs().settings().bankNoise().psd(150) * 1024);
    Searched searched =
        search(
            family,
            changed(
                family.simulate(40, "seed: 1").sources(),
                frame -> {
                  spikes.stream()
                      .filter(new Segment(frame.startNanos(), frame.endNanos())::contains)
                      .forEach(
                          spike ->
                              frame
                                      .samples()[
                                      (int) ((spike - frame.startNanos()) * 2048 / Gps.SECOND)] +=
                                  height);
                  return frame;
                }));
    for (Detector detector : List.of(H1, L1)) {
      assertThat(spikes)
          .allMatch(new Segments(searched.record().time(Heartbeat.GATED, detector))::contains);
    }
    assertThat(searched.eventsNear(at(30), 4)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aSignalOfSnr100IsAlertedAndNotGated(SmallSearch family) {
    Searched searched =
        search(
            family, family.simulate(50, "injections: [" + family.signal(40, 100) + "]").sources());
    assertFound(searched, 40);
    assertThat(searched.eventsNear(at(40), 0.1).get(0).triggers())
        .allMatch(trigger -> trigger.snr() > 85);
    assertThat(searched.record().time(Heartbeat.GATED, H1)).isEmpty();
    assertThat(searched.record().time(Heartbeat.GATED, L1)).isEmpty();
  }

  @Drill
  @Test
  void aLoudSignalHardlyChangesTheRateOfAQuietOneAMinuteLater() {
    // 11 in each detector, then 11 in the two together, which is among the background's loudest.
    for (double snr : new double[] {11, 11 / Math.sqrt(2)}) {
      double alone = rateAt150(SmallSearch.BCV2.signal(150, snr));
      assertThat(
              rateAt150(SmallSearch.BCV2.signal(90, 30) + "," + SmallSearch.BCV2.signal(150, snr))
                  / alone)
          .isBetween(0.5, 2.0);
    }
  }

  private static double rateAt150(String injections) {
    return search(
            SmallSearch.BCV2,
            SmallSearch.BCV2.simulate(155, "injections: [" + injections + "]").sources(),
            "stride=1")
        .eventsNear(at(150), 0.1)
        .get(0)
        .farHz();
  }

  @ParameterizedTest
  @CsvSource({
    "BCV2, 0, 64",
    "BCV2, 1e-21, 4",
    "BCV2, NaN, 0",
    "BCV2, Infinity, 0",
    "ALIGNED, 0, 4",
    "ALIGNED, NaN, 0"
  })
  void unusableSamplesGiveNoAlertAndTheNextSignalIsFound(
      SmallSearch family, double value, int seconds) {
    Segment spoilt = new Segment(at(30.1), at(30.1 + seconds) + Gps.SECOND / 2048);
    double signalTime = 37 + seconds;
    Searched searched =
        search(
            family,
            changed(
                family
                    .simulate(42 + seconds, "injections: [" + family.signal(signalTime, 12) + "]")
                    .sources(),
                frame -> {
                  Arrays.setAll(
                      frame.samples(),
                      n ->
                          spoilt.contains(frame.startNanos() + n * Gps.SECOND / 2048)
                              ? value
                              : frame.samples()[n]);
                  return frame;
                }));
    assertThat(searched.events())
        .noneMatch(event -> event.gpsNanos() > at(28) && event.gpsNanos() < at(signalTime - 2));
    assertFound(searched, signalTime);
    assertThat(searched.record().time("unusable", H1))
        .containsExactly(new Segment(at(29.875), at(30.125 + seconds)));
  }

  @ParameterizedTest
  @EnumSource
  void aSignalWhileL1sStateIsBadGivesNoL1TriggerAndNoL1LiveTime(SmallSearch family) {
    Segment bad = new Segment(at(30), at(50));
    Searched searched =
        search(
            family,
            changed(
                family
                    .simulate(
                        70,
                        "injections: [" + family.signal(40, 20) + "," + family.signal(60, 20) + "]")
                    .sources(),
                frame -> {
                  int cleared =
                      bad.contains(frame.startNanos())
                          ? StateScheme.GWOSC_BITS.indexOf("CBC_CAT1")
                          : StateScheme.GWOSC_BITS.indexOf("NO_CBC_HW_INJ");
                  Arrays.setAll(
                      frame.state(),
                      i -> frame.state()[i] & ~(frame.detector() == L1 ? 1 << cleared : 0));
                  return frame;
                }));
    assertThat(searched.triggers())
        .filteredOn(trigger -> bad.contains(trigger.gpsNanos()))
        .extracting(Trigger::detector)
        .contains(H1)
        .doesNotContain(L1);
    assertThat(searched.record().time("analysed", L1)).noneMatch(bad::overlaps);
    assertThat(searched.record().time("bad-state", L1))
        .containsExactly(new Segment(at(29.875), at(49.875)));
    assertThat(searched.eventsNear(at(60), 0.1).get(0).flags()).contains("hardware-injection-cbc");
  }

  @Test
  void eventsAmongGlitchesComeAsOftenAsTheirRatesSay() {
    assertRatesHold(200, GLITCHES, 0.05, 5, 15);
  }

  @Drill
  @ParameterizedTest
  @ValueSource(strings = {"[]", GLITCHES})
  void eventsInLongNoiseComeAsOftenAsTheirRatesSay(String glitches) {
    assertRatesHold(900, glitches, 0.05, 0.5, 5, 15, 50);
  }

  private static void assertRatesHold(int seconds, String glitches, double... expectedCounts) {
    Searched searched =
        search(
            SmallSearch.BCV2,
            SmallSearch.BCV2.simulate(seconds, "seed: 5, glitches: " + glitches).sources(),
            "stride=2",
            "filter.threshold=5.7",
            "filter.threshold_beta0=4.8");
    double liveSeconds = Gps.seconds(searched.record().liveTime().durationNanos());
    for (double expected : expectedCounts) {
      PoissonDistribution poisson = new PoissonDistribution(expected);
      assertThat(
              (int)
                  searched.events().stream()
                      .filter(event -> event.farHz() < expected / liveSeconds)
                      .count())
          .isBetween(
              poisson.inverseCumulativeProbability(0.005),
              poisson.inverseCumulativeProbability(0.995));
    }
  }
}
