package org.chirpstream.bcv2.coincidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.H2;
import static org.chirpstream.astro.Detector.L1;
import static org.chirpstream.bcv2.coincidence.Scripted.nanos;
import static org.chirpstream.bcv2.coincidence.Scripted.trigger;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chirpstream.Drill;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.ranking.Ranking;
import org.chirpstream.bcv2.slides.SlideCounter;
import org.chirpstream.search.background.SlidLiveTime;
import org.chirpstream.search.background.SlideSchedule;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackgroundTest {
  private static final Settings DEFAULT = Settings.of("initial-ligo");

  private static List<Trigger> noise(Random random, int seconds, double perSecond) {
    return IntStream.range(0, (int) (3 * seconds * perSecond))
        .mapToObj(
            i ->
                trigger(
                    List.of(H1, H2, L1).get(i % 3),
                    seconds * random.nextDouble(),
                    Math.sqrt(
                        31 - (random.nextInt(20) == 0 ? 40 : 2) * Math.log(random.nextDouble())),
                    new Bcv2Template(
                        3e5 + 2e5 * random.nextDouble(),
                        -1000 - 2000 * random.nextDouble(),
                        0,
                        362)))
        .toList();
  }

  @Test
  void reweightingFollowsItsFormula() {
    assertThat(Trigger.reweighted(10, 2.0)).isCloseTo(7.783, within(5e-4));
    assertThat(Trigger.reweighted(10, 0.7)).isEqualTo(10);
  }

  @Property(tries = 100, seed = "1")
  void slidLiveTimeIsTheSumOfEachSlidesOverlap(@ForAll long seed) {
    Random random = new Random(seed);
    Map<Long, Segments> live = new HashMap<>();
    for (long step = 0; step <= 7 * (1 + random.nextInt(2)); step += 7) {
      live.put(
          step,
          new Segments(
              random
                  .ints(5, 0, 200)
                  .mapToObj(start -> new Segment(start, start + random.nextInt(40)))
                  .toList()));
    }
    SlideSchedule.Slides slides =
        new SlideSchedule.Slides(1 + random.nextInt(3), 3 + random.nextInt(40));
    long expected = 0;
    for (int k = -slides.last(); k <= slides.last(); k++) {
      long slide = k;
      expected +=
          Math.abs(k) < slides.first()
              ? 0
              : LongStream.range(0, 240)
                  .filter(
                      t ->
                          live.entrySet().stream()
                              .allMatch(one -> one.getValue().contains(t - slide * one.getKey())))
                  .count();
    }
    Map<Long, List<Segment>> lists =
        live.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, one -> one.getValue().toList()));
    assertThat(SlidLiveTime.seconds(lists, slides) * Gps.SECOND).isCloseTo(expected, within(1e-6));
  }

  /** The slow way: shift the triggers, and run the zero-lag search itself on each slide. */
  @ParameterizedTest
  @CsvSource({
    "initial-ligo, dense, 7.5",
    "initial-ligo, dense, 9.5",
    "initial-ligo, thesis, 8",
    "s3, thesis, 9"
  })
  void theSlidesCountWhatTheZeroLagSearchFindsInShiftedTriggers(
      String profile, String schedule, double rank) {
    // An event window this short leaves no chains through coincidences below the rank.
    Settings settings =
        Settings.of(
            profile,
            "background.slides=" + schedule,
            "cluster.template_window=0.01",
            "coincidence.event_window=0.5",
            "data.hanford_together=false");
    compareWithShiftedTriggers(settings, noise(new Random(1), 300, 0.4), rank);
  }

  private static void compareWithShiftedTriggers(
      Settings settings, List<Trigger> raw, double rank) {
    SlideSchedule slid = settings.significance().schedule();
    Scripted unslid = new Scripted(settings);
    List<Trigger> triggers =
        unslid.play(unslid.results(300, raw, (detector, second) -> true)).triggers;
    SlideSchedule.Slides slides = new SlideSchedule.Slides(6, 25);
    Map<Set<Detector>, Integer> expected = new HashMap<>();
    for (int k = -slides.last(); k <= slides.last(); k++) {
      long slide = k;
      Trigger[] shifted =
          triggers.stream()
              .map(
                  t ->
                      trigger(
                          t.detector(),
                          250
                              + Gps.seconds(
                                  t.gpsNanos() + slide * slid.stepNanos(t.detector()) - nanos(0)),
                          t.snr(),
                          Bcv2Template.of(t)))
              .toArray(Trigger[]::new);
      if (Math.abs(k) >= slides.first()) {
        new Scripted(settings.with("background.look_back=60", "background.slides=thesis"))
            .play(800, shifted).events().stream()
                .filter(event -> event.rank() >= rank && !event.flags().contains(Alert.SINGLE_SITE))
                .forEach(event -> expected.merge(Set.copyOf(event.detectors()), 1, Integer::sum));
      }
    }
    Ranking ranking = new Ranking(new Bcv2Settings(settings).coincidence());
    SlideCounter counter =
        new SlideCounter(
            new Bcv2Settings(settings).coincidence(),
            slid,
            EnumSet.copyOf(settings.detectors()),
            triggers.stream().map(t -> ranking.describe(t)).toList());
    assertThat(expected.get(Set.of(H1, L1))).isGreaterThan(3);
    assertThat(counter.count(rank, slides)).isEqualTo(expected);
  }

  @Drill
  @Test
  void slidesOfFourSitesCountWhatTheZeroLagSearchFinds() {
    Settings settings =
        DEFAULT.with(
            "detectors=H1,L1,V1,K1",
            "cluster.template_window=0.01",
            "coincidence.event_window=0.5");
    Random random = new Random(3);
    List<Trigger> raw =
        noise(random, 200, 0.5).stream()
            .map(
                t ->
                    trigger(
                        settings.detectors().get(random.nextInt(4)),
                        Gps.seconds(t.gpsNanos() - nanos(0)),
                        t.snr(),
                        Bcv2Template.of(t)))
            .toList();
    compareWithShiftedTriggers(settings, raw, 8);
  }

  @Test
  void denseSlidesReachOnePerCenturyAfterFiveHours() {
    Alert alert =
        new Scripted(DEFAULT).play(18_001, trigger(H1, 18_000, 20), trigger(L1, 18_000, 20)).last();
    assertThat(alert.farIsLimit()).isTrue();
    assertThat(1 / alert.farHz())
        .isCloseTo(17_998.0 * 17_998 / 0.1, withinPercentage(0.01))
        .isGreaterThan(100 * 365.25 * 86400);
  }

  @Test
  void frequentSignalsDoNotBecomeOneAnothersBackground() {
    Random random = new Random(2);
    List<Trigger> triggers = new ArrayList<>(noise(random, 4000, 0.05));
    for (int second = 300; second < 4000; second += 15) {
      double snr = 7 + 8 * random.nextDouble();
      triggers.add(trigger(H1, second + 0.013 * (second % 7), snr));
      triggers.add(trigger(L1, second + 0.013 * (second % 7), snr));
    }
    List<Alert> late =
        new Scripted(DEFAULT)
            .play(4000, triggers.toArray(Trigger[]::new)).events().stream()
                .filter(
                    event ->
                        event.gpsNanos() > nanos(3000)
                            && event.rank() > 15
                            && !event.flags().contains(Alert.SINGLE_SITE))
                .toList();
    assertThat(late).hasSizeGreaterThan(20).allMatch(event -> event.farHz() < 1e-6);
  }

  @Test
  void theLookBackBoundsTheBackground() {
    Scripted scripted =
        new Scripted(DEFAULT.with("background.look_back=100"))
            .play(1001, trigger(H1, 1000, 20), trigger(L1, 1000, 20));
    assertThat(1 / scripted.last().farHz()).isCloseTo(98.0 * 98 / 0.1, withinPercentage(0.5));
  }

  @Test
  void theThesisHasAHundredSlides() {
    Alert alert =
        new Scripted(Settings.of("s3"))
            .play(1020, trigger(H1, 1000, 20), trigger(L1, 1000, 20))
            .last();
    assertThat(1 / alert.farHz()).isCloseTo(100 * 1000.21 - 2 * 5 * (50 * 51 / 2.0), within(0.01));
  }

  @Test
  void h1AndH2AloneAreFlaggedAndNeverSignificant() {
    Scripted scripted =
        new Scripted(DEFAULT).play(1001, trigger(H1, 1000, 60), trigger(H2, 1000, 30));
    assertThat(scripted.last().flags()).contains(Alert.SINGLE_SITE);
    assertThat(scripted.last().farHz()).isCloseTo(1 / 1000.0, withinPercentage(0.1));
    assertThat(
            new Scripted(DEFAULT.with("notice.far=1"))
                .play(1001, trigger(H1, 1000, 60), trigger(H2, 1000, 30))
                .notices)
        .isEmpty();
  }

  @Test
  void aHardVetoRemovesTriggersAndLiveTimeAndAConditionalOneFlags() {
    Scripted scripted = new Scripted(DEFAULT);
    scripted.search.add(new Veto(L1, nanos(100.5), nanos(600.5), true, ""));
    scripted.search.add(new Veto(null, nanos(990), nanos(1001), false, ""));
    scripted.play(
        1001,
        trigger(H1, 300, 20),
        trigger(L1, 300, 20),
        trigger(H1, 1000, 30),
        trigger(L1, 1000, 30));
    assertThat(scripted.alerts)
        .singleElement()
        .satisfies(
            alert -> {
              assertThat(alert.flags()).containsExactly(Alert.CONDITIONAL_VETO);
              assertThat(1 / alert.farHz()).isCloseTo(1000 * 500 / 0.1, withinPercentage(1));
            });
    assertThat(
            scripted.heartbeats.stream()
                .flatMap(beat -> beat.spans().stream())
                .filter(span -> span.use().equals("vetoed"))
                .mapToLong(span -> span.endNanos() - span.startNanos())
                .sum())
        .isEqualTo(500 * Gps.SECOND);
  }

  @Test
  void whenHanfordGoesTogetherAVetoOfH1TakesH2Too() {
    Scripted scripted = new Scripted(Settings.of("s3"));
    scripted.search.add(new Veto(H1, nanos(10), nanos(30), true, ""));
    assertThat(scripted.play(60, trigger(H2, 20, 20), trigger(L1, 20, 20)).triggers)
        .map(Trigger::detector)
        .containsExactly(L1);
  }

  @Test
  void aTripleClaimsNoMoreThanItsOwnBackgroundShows() {
    Scripted scripted = new Scripted(DEFAULT);
    scripted.play(
        scripted.results(
            1001,
            List.of(trigger(H1, 1000, 20), trigger(H2, 1000, 10), trigger(L1, 1000, 20)),
            (detector, second) -> detector != H2 || second >= 990));
    assertThat(1 / scripted.last().farHz()).isCloseTo(10 * 1000 / 0.1, withinPercentage(2));
  }

  @Test
  void aLateVetoRetractsTheEventAndItsNotice() {
    Scripted scripted = new Scripted(DEFAULT).play(400, trigger(H1, 300, 20), trigger(L1, 300, 20));
    scripted.search.add(new Veto(H2, nanos(299), nanos(301), true, ""));
    scripted.search.add(new Veto(H1, nanos(299), nanos(301), false, ""));
    scripted.search.add(new Veto(L1, nanos(299), nanos(301), true, ""));
    scripted.search.add(new Veto(H1, nanos(299), nanos(301), true, ""));
    assertThat(scripted.notices).containsExactly("first", "update", "retraction");
    assertThat(scripted.alerts).extracting(Alert::version).containsExactly(1, 2, 3);
    assertThat(scripted.last().flags()).containsExactly(Alert.CONDITIONAL_VETO, Alert.RETRACTED);
  }

  @Test
  void playgroundTimeIsFlagged() {
    double start = 729_273_613 + 6370 * 42_501 - 1e9;
    Trigger[] triggers =
        DoubleStream.of(start - 5, start + 5, start + 595, start + 605)
            .boxed()
            .flatMap(t -> Stream.of(trigger(H1, t, 20), trigger(L1, t, 20)))
            .toArray(Trigger[]::new);
    assertThat(new Scripted(DEFAULT).play((int) start + 610, triggers).alerts)
        .extracting(alert -> alert.flags().contains(Alert.PLAYGROUND))
        .containsExactly(false, true, true, false);
  }
}
