package org.chirpstream.bcv2.slides;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.bcv2.ranking.Coincidence;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.Ranking;
import org.chirpstream.bcv2.ranking.Single;
import org.chirpstream.search.background.Network;
import org.chirpstream.search.background.RateCurve;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.background.SlidEvent;
import org.chirpstream.search.background.SlidLiveTime;
import org.chirpstream.search.background.SlideSchedule;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;

/** Slides a whole run's triggers once it has ended. */
public final class Bcv2RunBackground implements RunBackground {
  /** About 80 MB, and weeks of data. Later time takes the rates of the time before it. */
  private static final int MAX_TRIGGERS = 1_000_000;

  private static final int SAMPLE_PER_STEP = 40;

  private final CoincidenceSettings settings;
  private final SignificanceSettings significance;
  private final Ranking ranking;
  private final List<Single> singles = new ArrayList<>();
  private long untilNanos = Gps.LATEST_NANOS;

  public Bcv2RunBackground(CoincidenceSettings settings, SignificanceSettings significance) {
    this.settings = settings;
    this.significance = significance;
    ranking = new Ranking(settings);
  }

  @Override
  public void add(Trigger trigger) {
    if (singles.size() < MAX_TRIGGERS) {
      singles.add(ranking.describe(trigger));
    } else {
      untilNanos = Math.min(untilNanos, trigger.gpsNanos());
    }
  }

  @Override
  public SlidBackground estimate(Map<Detector, Segments> analysed, List<Alert> events) {
    Map<Set<Detector>, Segments> combinations = Network.combinations(analysed, 2);
    double liveSeconds =
        combinations.values().stream().mapToDouble(time -> Gps.seconds(time.durationNanos())).sum();
    List<Segment> confident =
        significance.confidentSpans(events, liveSeconds, settings.eventWindowNanos());
    Map<Detector, Segments> slid = new EnumMap<>(Detector.class);
    analysed.forEach(
        (detector, time) -> {
          Segments kept = new Segments(time.within(new Segment(0, untilNanos)));
          confident.forEach(kept::remove);
          slid.put(detector, kept);
        });
    List<Single> kept = new ArrayList<>(singles);
    kept.removeIf(
        one -> !slid.getOrDefault(one.detector(), new Segments()).contains(one.gpsNanos()));
    List<RateCurve> curves = new ArrayList<>();
    Set<SlidEvent> sample = new LinkedHashSet<>();
    combinations.forEach((live, time) -> curves.add(curve(live, time, kept, slid, sample)));
    return new SlidBackground(curves, List.copyOf(sample));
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
      List<Coincidence> loudestFirst = new ArrayList<>(counter.events(floor, slides));
      loudestFirst.sort(Comparator.comparingDouble(Coincidence::rank).reversed());
      hzByRank.tailMap(floor, true).clear();
      Map<Set<Detector>, Double> seconds = new HashMap<>();
      Function<Set<Detector>, Double> slidSeconds =
          detectors -> SlidLiveTime.seconds(detectors, slid, significance.schedule(), slides);
      double hz = 0;
      for (Coincidence event : loudestFirst) {
        hz += 1 / Math.max(1, seconds.computeIfAbsent(event.detectors(), slidSeconds));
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
        Background.mostOfAnyPair(
            live, pair -> SlidLiveTime.seconds(pair, slid, significance.schedule(), all)));
  }

  private static void addSpread(List<Coincidence> loudestFirst, Set<SlidEvent> sample) {
    for (int i = 0; i < loudestFirst.size(); i += 1 + loudestFirst.size() / SAMPLE_PER_STEP) {
      Map<Detector, Double> snrs = new EnumMap<>(Detector.class);
      loudestFirst.get(i).members().forEach(member -> snrs.put(member.detector(), member.snr()));
      sample.add(new SlidEvent(loudestFirst.get(i).rank(), snrs));
    }
  }
}
