package org.chirpstream.coincidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.conditioning.StrideReport;
import org.chirpstream.conditioning.TimeUse;
import org.chirpstream.filter.Trigger;
import org.jspecify.annotations.Nullable;

/** Puts results that arrive in any order back in time order, with the detectors side by side. */
final class Timeline {
  /**
   * A stretch of time that every detector has reported on.
   *
   * @param span of no length when the producers have ended
   * @param reports one per detector; that of a long gap reaches beyond the span
   */
  record Slice(Segment span, Map<Detector, StrideReport> reports, List<Trigger> triggers) {
    boolean isEnd() {
      return span.durationNanos() == 0;
    }
  }

  /** What a checkpoint keeps. */
  record State(long doneNanos, Map<Detector, Long> nextSequence, List<StrideResult> waiting) {
    static final State EMPTY = new State(Long.MIN_VALUE, Map.of(), List.of());
  }

  private record Key(Detector detector, long sequence) {}

  private final List<Detector> detectors;
  private final Map<Detector, Long> nextSequence = new EnumMap<>(Detector.class);
  private final Map<Key, List<StrideResult>> waiting = new HashMap<>();
  private long doneNanos;

  Timeline(List<Detector> detectors, State state) {
    this.detectors = detectors;
    doneNanos = state.doneNanos();
    nextSequence.putAll(state.nextSequence());
    state.waiting().forEach(this::add);
  }

  State state() {
    return new State(
        doneNanos, nextSequence, waiting.values().stream().flatMap(List::stream).toList());
  }

  long doneNanos() {
    return doneNanos;
  }

  void add(StrideResult result) {
    waiting
        .computeIfAbsent(
            new Key(result.report().detector(), result.sequence()), key -> new ArrayList<>())
        .add(result);
  }

  /** The next slice, or null until every detector's next report is complete. */
  @Nullable Slice poll() {
    for (Map<Detector, StrideReport> heads = heads(); heads != null; heads = heads()) {
      if (heads.values().stream().noneMatch(StrideReport::marksEnd)) {
        return slice(heads);
      }
      heads.values().stream()
          .filter(StrideReport::marksEnd)
          .forEach(report -> take(report.detector()));
      // An end mark says nothing while another detector's data goes on.
      if (heads.values().stream().allMatch(report -> report.use() == TimeUse.GAP)) {
        return new Slice(new Segment(doneNanos, doneNanos), heads, List.of());
      }
    }
    return null;
  }

  private @Nullable Map<Detector, StrideReport> heads() {
    Map<Detector, StrideReport> heads = new EnumMap<>(Detector.class);
    for (Detector detector : detectors) {
      List<StrideResult> parts = waiting.get(nextKey(detector));
      if (parts == null || parts.size() < parts.get(0).parts()) {
        return null;
      }
      heads.put(detector, parts.get(0).report());
    }
    return heads;
  }

  private Slice slice(Map<Detector, StrideReport> heads) {
    long start = heads.values().stream().mapToLong(StrideReport::startNanos).max().orElseThrow();
    doneNanos = heads.values().stream().mapToLong(StrideReport::endNanos).min().orElseThrow();
    List<Trigger> triggers = new ArrayList<>();
    for (StrideReport report : heads.values()) {
      if (report.endNanos() == doneNanos) {
        take(report.detector()).stream()
            .sorted(Comparator.comparingInt(StrideResult::part))
            .forEach(part -> triggers.addAll(part.triggers()));
      }
    }
    return new Slice(new Segment(start, doneNanos), heads, triggers);
  }

  private Key nextKey(Detector detector) {
    return new Key(detector, nextSequence.getOrDefault(detector, 0L));
  }

  private List<StrideResult> take(Detector detector) {
    List<StrideResult> parts = Objects.requireNonNull(waiting.remove(nextKey(detector)));
    nextSequence.merge(detector, 1L, Long::sum);
    return parts;
  }
}
