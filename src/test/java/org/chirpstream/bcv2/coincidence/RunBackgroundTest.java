package org.chirpstream.bcv2.coincidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.slides.Bcv2RunBackground;
import org.chirpstream.search.background.RateCurve;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Playground;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

class RunBackgroundTest {
  private static final Settings SETTINGS =
      Settings.of("initial-ligo", "detectors=H1,L1", "rank.terms=[]");
  private static final int SECONDS = 20_000;
  private static final double TRIGGER_HZ = 0.1;

  /** Dense slides bring every two triggers together once, for as long as the window is wide. */
  @Test
  void theCurveAgreesWithACountOfAllPairsOverFiveDecades() {
    List<Trigger> triggers = poissonTriggers();
    SlidBackground background = estimate(triggers, List.of());
    double windowSeconds = 2 * Gps.seconds(new Bcv2Settings(SETTINGS).coincidence().reachNanos());
    double[] h1 = snrs(triggers, Detector.H1);
    double[] l1 = snrs(triggers, Detector.L1);
    for (double rank = 8.5; rank < 10; rank += 0.2) {
      double least = rank;
      long pairs =
          Arrays.stream(h1)
              .mapToLong(
                  one ->
                      Arrays.stream(l1)
                          .filter(other -> one * one + other * other >= least * least)
                          .count())
              .sum();
      assertThat(background.expected(rank))
          .as("rank %s", rank)
          .isCloseTo(pairs * windowSeconds / SECONDS, withinPercentage(20));
    }
    assertThat(background.curves().get(0).slidSeconds())
        .isCloseTo(SECONDS * (double) SECONDS / 0.1, withinPercentage(1));
    assertThat(background.sample()).hasSizeBetween(100, 1000);
  }

  @Test
  void aConfidentEventLeavesTheSlidesAndADoubtfulOneStays() {
    List<Trigger> triggers = poissonTriggers();
    List<Trigger> loud =
        List.of(Scripted.trigger(Detector.H1, 500, 40), Scripted.trigger(Detector.L1, 500, 40));
    triggers.addAll(loud);
    Function<Double, Alert> event =
        farHz -> new Alert("CS", 1, Scripted.nanos(500), 56, 56, farHz, true, List.of(), loud);
    assertThat(estimate(triggers, List.of(event.apply(1e-9))).expected(14)).isZero();
    assertThat(estimate(triggers, List.of(event.apply(1e-3))).expected(14)).isPositive();
  }

  @Test
  void eachSetOfDetectorsHasItsOwnTimeAndOneSiteHasNone() {
    Map<Detector, Segments> analysed =
        Map.of(
            Detector.H1,
            seconds(0, 300),
            Detector.H2,
            seconds(100, 400),
            Detector.L1,
            seconds(0, 200));
    Settings three = Settings.of("initial-ligo");
    SlidBackground background =
        new Bcv2RunBackground(new Bcv2Settings(three).coincidence(), three.significance())
            .estimate(analysed, List.of());
    assertThat(background.curves())
        .extracting(RateCurve::time)
        .containsExactly(seconds(0, 100).toList(), seconds(100, 200).toList());
    assertThat(background.ranks()).isEmpty();
  }

  @Test
  void thePlaygroundIsItsShareOfWholePeriods() {
    Segments rest = Playground.outside(seconds(17, 17 + 5 * 6370));
    assertThat(rest.durationNanos()).isEqualTo(5 * 5770 * Gps.SECOND);
    assertThat(rest.toList())
        .noneMatch(
            span ->
                Playground.contains(span.startNanos()) || Playground.contains(span.endNanos() - 1));
  }

  private static Segments seconds(int from, int to) {
    return new Segments(List.of(new Segment(Scripted.nanos(from), Scripted.nanos(to))));
  }

  private static SlidBackground estimate(List<Trigger> triggers, List<Alert> events) {
    Bcv2RunBackground slides =
        new Bcv2RunBackground(new Bcv2Settings(SETTINGS).coincidence(), SETTINGS.significance());
    triggers.stream().sorted(Comparator.comparingLong(Trigger::gpsNanos)).forEach(slides::add);
    return slides.estimate(
        Map.of(Detector.H1, seconds(0, SECONDS), Detector.L1, seconds(0, SECONDS)), events);
  }

  private static List<Trigger> poissonTriggers() {
    SplittableRandom random = new SplittableRandom(5);
    List<Trigger> triggers = new ArrayList<>();
    for (Detector detector : SETTINGS.detectors()) {
      for (int i = 0; i < TRIGGER_HZ * SECONDS; i++) {
        triggers.add(
            Scripted.trigger(
                detector,
                random.nextDouble(SECONDS),
                Math.sqrt(36 + 2 * random.nextExponential())));
      }
    }
    return triggers;
  }

  private static double[] snrs(List<Trigger> triggers, Detector detector) {
    return triggers.stream()
        .filter(trigger -> trigger.detector() == detector)
        .mapToDouble(Trigger::snr)
        .toArray();
  }
}
