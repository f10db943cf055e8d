package org.chirpstream.coincidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.filter.Trigger;

/**
 * Slides a whole run's triggers once it has ended. An alert's rate rests on the data before it; a
 * histogram, an efficiency or a limit needs one curve for all of the run.
 */
public final class RunBackground {
  /** About 80 MB, and weeks of data. Later time takes the rates of the time before it. */
  private static final int MAX_TRIGGERS = 1_000_000;

  private static final int SAMPLE_PER_STEP = 40;

  private final CoincidenceSettings settings;
  private final SignificanceSettings significance;
  private final Ranking ranking;
  private final List<Single> singles = new ArrayList<>();
  private long untilNanos = Gps.LATEST_NANOS;

  public RunBackground(CoincidenceSettings settings, SignificanceSettings significance) {
    this.settings = settings;
    this.significance = significance;
    ranking = new Ranking(settings);
  }

  /** In time order. */
  public void add(Trigger trigger) {
    if (singles.size() < MAX_TRIGGERS) {
      singles.add(ranking.describe(trigger));
    } else {
      untilNanos = Math.min(untilNanos, trigger.gpsNanos());
    }
  }

  /** Confident events are left out of the slides, as they are while searching. */
  public SlidBackground estimate(Map<Detector, Segments> analysed, List<Alert> events) {
    Map<Set<Detector>, Segments> combinations = combinations(analysed);
    double liveSeconds =
        combinations.values().stream().mapToDouble(time -> Gps.seconds(time.durationNanos())).sum();
    List<Segment> holes = confidentSpans(events, liveSeconds);
    Map<Detector, Segments> slid = new EnumMap<>(Detector.class);
    analysed.forEach(
        (detector, time) -> {
          Segments kept = new Segments(time.within(new Segment(0, untilNanos)));
          holes.forEach(kept::remove);
          slid.put(detector, kept);
        });
    List<Single> kept =
        singles.stream()
            .filter(
                single ->
                    slid.getOrDefault(single.detector(), new Segments())
                        .contains(single.gpsNanos()))
            .toList();
    List<RateCurve> curves = new ArrayList<>();
    Set<SlidEvent> sample = new LinkedHashSet<>();
    combinations.forEach((live, time) -> curves.add(curve(live, time, kept, slid, sample)));
    return new SlidBackground(curves, List.copyOf(sample));
  }

  /**
   * The time of each set of detectors, at two or more sites, that was analysed without the rest.
   */
  private static Map<Set<Detector>, Segments> combinations(Map<Detector, Segments> analysed) {
    long[] edges =
        analysed.values().stream()
            .flatMap(time -> time.toList().stream())
            .flatMapToLong(span -> LongStream.of(span.startNanos(), span.endNanos()))
            .distinct()
            .sorted()
            .toArray();
    Map<Set<Detector>, Segments> times = new LinkedHashMap<>();
    for (int i = 1; i < edges.length; i++) {
      Segment span = new Segment(edges[i - 1], edges[i]);
      Set<Detector> live = EnumSet.noneOf(Detector.class);
      analysed.forEach(
          (detector, time) -> {
            if (time.contains(span.startNanos())) {
              live.add(detector);
            }
          });
      if (live.stream().anyMatch(detector -> !detector.sharesSiteWith(live.iterator().next()))) {
        times.computeIfAbsent(live, key -> new Segments()).add(span);
      }
    }
    return times;
  }

  private List<Segment> confidentSpans(List<Alert> events, double liveSeconds) {
    List<Alert> loudestFirst =
        events.stream()
            .filter(Alert::isAcrossSites)
            .sorted(Comparator.comparingDouble(Alert::rank).reversed())
            .toList();
    long reachNanos = Events.SIDE_PEAK_NANOS + settings.eventWindowNanos();
    return IntStream.range(0, loudestFirst.size())
        .filter(i -> significance.isConfident(loudestFirst.get(i), liveSeconds, i + 1))
        .mapToLong(i -> loudestFirst.get(i).gpsNanos())
        .mapToObj(gpsNanos -> new Segment(gpsNanos - reachNanos, gpsNanos + reachNanos))
        .toList();
  }

  /**
   * Few slides give the common ranks. Each step then takes more slides, and only the ranks of which
   * the step before had too few.
   */
  private RateCurve curve(
      Set<Detector> live,
      Segments time,
      List<Single> kept,
      Map<Detector, Segments> slid,
      Set<SlidEvent> sample) {
    SlideCounter counter = new SlideCounter(settings, significance.schedule(), live, kept);
    SlideSchedule.Slides all =
        significance.schedule().slides(settings.eventWindowNanos(), significance.lookBackNanos());
    NavigableMap<Double, Double> hzByRank = new TreeMap<>();
    double floor = Double.NEGATIVE_INFINITY;
    for (SlideSchedule.Slides slides : all.growing()) {
      List<Coincidence> loudestFirst =
          counter.events(floor, slides).stream()
              .sorted(Comparator.comparingDouble(Coincidence::rank).reversed())
              .toList();
      hzByRank.tailMap(floor, true).clear();
      Map<Set<Detector>, Double> seconds = new HashMap<>();
      double hz = 0;
      for (Coincidence event : loudestFirst) {
        hz +=
            1
                / Math.max(
                    1,
                    seconds.computeIfAbsent(
                        event.detectors(), detectors -> slidSeconds(detectors, slid, slides)));
        hzByRank.put(event.rank(), hz);
      }
      addSpread(loudestFirst, sample);
      if (loudestFirst.size() >= Background.ENOUGH_EVENTS) {
        floor = loudestFirst.get(Background.ENOUGH_EVENTS - 1).rank();
      }
    }
    // Where two steps meet, chance must not make a lower rank the rarer.
    double most = 0;
    for (Map.Entry<Double, Double> point : hzByRank.descendingMap().entrySet()) {
      most = Math.max(most, point.getValue());
      point.setValue(most);
    }
    return new RateCurve(
        time.toList(),
        hzByRank.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        hzByRank.values().stream().mapToDouble(Double::doubleValue).toArray(),
        longestSlidSeconds(live, slid, all));
  }

  private static void addSpread(List<Coincidence> loudestFirst, Set<SlidEvent> sample) {
    for (int i = 0; i < loudestFirst.size(); i += 1 + loudestFirst.size() / SAMPLE_PER_STEP) {
      Map<Detector, Double> snrs = new EnumMap<>(Detector.class);
      loudestFirst.get(i).members().forEach(member -> snrs.put(member.detector(), member.snr()));
      sample.add(new SlidEvent(loudestFirst.get(i).rank(), snrs));
    }
  }

  private double longestSlidSeconds(
      Set<Detector> live, Map<Detector, Segments> slid, SlideSchedule.Slides all) {
    return Background.sitePairs(live)
        .mapToDouble(pair -> slidSeconds(pair, slid, all))
        .max()
        .orElse(0);
  }

  private double slidSeconds(
      Set<Detector> detectors, Map<Detector, Segments> slid, SlideSchedule.Slides slides) {
    Map<Long, Segments> byStep = new HashMap<>();
    detectors.forEach(
        detector ->
            byStep.merge(
                significance.schedule().stepNanos(detector),
                slid.getOrDefault(detector, new Segments()),
                Segments::intersection));
    Map<Long, List<Segment>> lists = new HashMap<>();
    byStep.forEach((step, time) -> lists.put(step, time.toList()));
    return SlidLiveTime.seconds(lists, slides);
  }
}
