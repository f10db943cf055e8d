package org.chirpstream.aligned.background;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.template.Loudest;

/**
 * The newest primary triggers and live time, held back from the background model until it is known
 * that no confident signal made them.
 */
final class PendingBackground {
  /** They are handed on in blocks of this length, of which noise makes one event at most. */
  private static final long BLOCK_NANOS = 4 * Gps.SECOND;

  /** A peak on the edge of a stride or of a part is found on both sides, within this time. */
  static final long SAME_PEAK_NANOS = 40_000_000;

  /** Near a signal, a trigger above this is likelier its side peak than noise. */
  private static final double SIDE_PEAK_SNR = 6;

  /** What a checkpoint keeps. */
  record State(
      @JsonProperty("anchors") List<CoincidentCandidate> primaries,
      Map<Detector, List<Segment>> live) {
    static final State EMPTY = new State(List.of(), Map.of());
  }

  private final List<CoincidentCandidate> primaries;
  private final Map<Detector, Segments> live = new EnumMap<>(Detector.class);

  PendingBackground(State state) {
    primaries = new ArrayList<>(state.primaries());
    state.live().forEach((detector, time) -> live.put(detector, new Segments(time)));
  }

  State state() {
    Map<Detector, List<Segment>> lists = new EnumMap<>(Detector.class);
    live.forEach((detector, time) -> lists.put(detector, time.toList()));
    return new State(primaries, lists);
  }

  /** One of each peak, in time order for each detector. */
  static List<CoincidentCandidate> distinct(Collection<CoincidentCandidate> peaks) {
    return Loudest.withinEach(
        peak -> peak.primary().detector(),
        SAME_PEAK_NANOS,
        peaks,
        CoincidentCandidate::gpsNanos,
        CoincidentCandidate::score);
  }

  void add(Map<Detector, Segments> analysed, List<CoincidentCandidate> more) {
    analysed.forEach(
        (detector, time) ->
            time.toList().forEach(live.computeIfAbsent(detector, unused -> new Segments())::add));
    primaries.addAll(more);
  }

  /** Takes out a detector's primary triggers and live time alike. */
  void remove(Detector detector, Segment span) {
    live.getOrDefault(detector, new Segments()).remove(span);
    primaries.removeIf(
        peak -> peak.primary().detector() == detector && span.contains(peak.gpsNanos()));
  }

  /**
   * Takes out a detector's loud triggers. The quiet ones are noise, so they stay with their live
   * time.
   */
  void removeLoud(Detector detector, Segment span) {
    primaries.removeIf(
        one ->
            one.primary().detector() == detector
                && span.contains(one.gpsNanos())
                && one.primary().snr() > SIDE_PEAK_SNR);
  }

  /** Hands on every block that has ended by a time. */
  void release(
      long untilNanos, BiConsumer<Map<Detector, Segments>, List<CoincidentCandidate>> model) {
    for (OptionalLong first = firstNanos(); first.isPresent(); first = firstNanos()) {
      long endNanos = (first.getAsLong() / BLOCK_NANOS + 1) * BLOCK_NANOS;
      if (endNanos > untilNanos) {
        return;
      }
      Segment block = new Segment(0, endNanos);
      Map<Detector, Segments> time = new EnumMap<>(Detector.class);
      live.forEach((detector, own) -> time.put(detector, new Segments(own.within(block))));
      model.accept(
          time,
          distinct(primaries.stream().filter(peak -> block.contains(peak.gpsNanos())).toList()));
      live.keySet().forEach(detector -> remove(detector, block));
    }
  }

  private OptionalLong firstNanos() {
    return live.values().stream()
        .flatMap(time -> time.toList().stream())
        .mapToLong(Segment::startNanos)
        .min();
  }
}
