package org.chirpstream.bcv2.slides;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.bcv2.ranking.Coincidence;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.Single;
import org.chirpstream.search.background.Network;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.background.SlidLiveTime;
import org.chirpstream.search.background.SlideSchedule;

/**
 * The triggers and live time of the look-back, from which time slides give false-alarm rates.
 *
 * <p>A candidate's own triggers are part of its background. That is the cautious choice: a glitch
 * of a new kind is then judged by how often it meets noise by chance.
 */
public final class Background {

  /** More slides would only sharpen a rate that is already known to 7%. */
  static final int ENOUGH_EVENTS = 200;

  /** What a checkpoint keeps. */
  public record State(List<Single> singles, Map<Detector, List<Segment>> live) {
    public static final State EMPTY = new State(List.of(), Map.of());
  }

  /** A false-alarm rate; only a limit when no background event was as loud. */
  public record Rate(double hz, boolean isLimit) {}

  private final CoincidenceSettings settings;
  private final SignificanceSettings significance;
  private final Deque<Single> singles;
  private final Map<Detector, Segments> live = new EnumMap<>(Detector.class);

  public Background(CoincidenceSettings settings, SignificanceSettings significance, State state) {
    this.settings = settings;
    this.significance = significance;
    singles = new ArrayDeque<>(state.singles());
    for (Detector detector : Detector.values()) {
      live.put(detector, new Segments(state.live().getOrDefault(detector, List.of())));
    }
  }

  public State state() {
    Map<Detector, List<Segment>> lists = new EnumMap<>(Detector.class);
    live.forEach((detector, segments) -> lists.put(detector, segments.toList()));
    return new State(List.copyOf(singles), lists);
  }

  /** In time order. */
  public void add(Single single) {
    singles.addLast(single);
  }

  public void addLive(Detector detector, Segment span) {
    liveOf(detector).add(span);
  }

  /** Takes out a detector's triggers and live time alike. */
  public void remove(Detector detector, Segment span) {
    liveOf(detector).remove(span);
    singles.removeIf(single -> single.detector() == detector && span.contains(single.gpsNanos()));
  }

  public Set<Detector> liveAt(long gpsNanos) {
    return settings.detectors().stream()
        .filter(detector -> liveOf(detector).contains(gpsNanos))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Detector.class)));
  }

  public void forgetBefore(long gpsNanos) {
    while (!singles.isEmpty() && singles.getFirst().gpsNanos() < gpsNanos) {
      singles.removeFirst();
    }
    live.values()
        .forEach(segments -> segments.remove(new Segment(Math.min(0, gpsNanos), gpsNanos)));
  }

  /**
   * The rate of chance events at least as loud as a coincidence across sites, from the data before
   * {@code untilNanos}.
   */
  public Rate rateOf(Coincidence candidate, long untilNanos) {
    Tally tally = tally(candidate.rank(), candidate, untilNanos);
    double seconds = slidSeconds(candidate.detectors(), tally.slides(), untilNanos);
    // Until there is a second of slid time, all that is known is that it happened once.
    return new Rate(tally.hz() + 1 / Math.max(1, seconds), tally.events() == 0);
  }

  /**
   * The same for a coincidence within one site, which slides would underestimate. It stands below
   * every event across sites, and among its own kind is judged by how many were louder unslid.
   */
  public Rate rateAtOneSite(Coincidence candidate, long louderAlike, long untilNanos) {
    Tally tally = tally(Double.NEGATIVE_INFINITY, candidate, untilNanos);
    double seconds = Gps.seconds(together(candidate.detectors(), untilNanos).durationNanos());
    return new Rate(
        tally.hz() + (1 + louderAlike) / Math.max(1, seconds), tally.events() + louderAlike == 0);
  }

  /** How much of the look-back had two sites live. */
  public double liveSeconds(long untilNanos) {
    return mostOfAnyPair(
        settings.detectors(), pair -> Gps.seconds(together(pair, untilNanos).durationNanos()));
  }

  /** The most slid time that any two detectors at different sites have. */
  public double longestSeconds(long untilNanos) {
    return mostOfAnyPair(settings.detectors(), pair -> slidSeconds(pair, allSlides(), untilNanos));
  }

  /** The greatest value for any two of these detectors that are at different sites. */
  static double mostOfAnyPair(Collection<Detector> among, ToDoubleFunction<Set<Detector>> value) {
    return Network.sitePairs(among).mapToDouble(value).max().orElse(0);
  }

  private record Tally(int events, double hz, SlideSchedule.Slides slides) {}

  /**
   * Sums the rates of the combinations that were live, over as few slides as give enough events.
   */
  private Tally tally(double rank, Coincidence candidate, long untilNanos) {
    Segment window = window(untilNanos);
    Set<Detector> liveThen = liveAt(candidate.earliestNanos());
    liveThen.addAll(candidate.detectors());
    List<Single> recent = singles.stream().filter(one -> window.contains(one.gpsNanos())).toList();
    SlideCounter counter = new SlideCounter(settings, significance.schedule(), liveThen, recent);
    Iterator<SlideSchedule.Slides> steps = allSlides().growing().iterator();
    while (true) {
      SlideSchedule.Slides slides = steps.next();
      Map<Set<Detector>, Integer> counts = counter.count(rank, slides);

      int events = counts.values().stream().mapToInt(Integer::intValue).sum();
      if (events >= ENOUGH_EVENTS || !steps.hasNext()) {
        // Sorted, since a sum's last digit depends on its order.
        DoubleStream.Builder hz = DoubleStream.builder();
        counts.forEach((set, n) -> hz.add(n / Math.max(1, slidSeconds(set, slides, untilNanos))));
        return new Tally(events, hz.build().sorted().sum(), slides);
      }
    }
  }

  private double slidSeconds(
      Set<Detector> detectors, SlideSchedule.Slides slides, long untilNanos) {
    Map<Detector, Segments> recent = new EnumMap<>(Detector.class);
    detectors.forEach(detector -> recent.put(detector, together(List.of(detector), untilNanos)));
    return SlidLiveTime.seconds(detectors, recent, significance.schedule(), slides);
  }

  private Segments together(Collection<Detector> group, long untilNanos) {
    Segments common = new Segments(List.of(window(untilNanos)));
    for (Detector detector : group) {
      common = common.intersection(liveOf(detector));
    }

    return common;
  }

  private SlideSchedule.Slides allSlides() {
    SlideSchedule schedule = significance.schedule();
    return schedule.slides(settings.eventWindowNanos(), significance.lookBackNanos());
  }

  private Segment window(long untilNanos) {
    return new Segment(untilNanos - significance.lookBackNanos(), untilNanos);
  }

  private Segments liveOf(Detector detector) {
    return Objects.requireNonNull(live.get(detector));
  }
}
