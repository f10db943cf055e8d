package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.jspecify.annotations.Nullable;

/** Puts results that arrive in any order back in time order, with the detectors side by side. */
public final class Timeline<R extends Timeline.Entry> {
  /** One of the parts in which a detector's stride arrives. Each detector has its own sequence. */
  public interface Entry extends ReorderBuffer.Entry {
    StrideReport report();
  }

  /**
   * A stretch of time that every detector has reported on.
   *
   * @param span of no length when the producers have ended
   * @param reports one per detector; that of a long gap reaches beyond the span
   * @param results of the reports that end with the span, by detector and part
   */
  public record Slice<R>(Segment span, Map<Detector, StrideReport> reports, List<R> results) {
    public boolean isEnd() {
      return span.durationNanos() == 0;
    }
  }

  /** What a checkpoint keeps. */
  public record State<R>(long doneNanos, Map<Detector, Long> nextSequence, List<R> waiting) {
    public static <R> State<R> empty() {
      return new State<>(Long.MIN_VALUE, Map.of(), List.of());
    }
  }

  private final Map<Detector, ReorderBuffer<R>> buffers = new EnumMap<>(Detector.class);
  private long doneNanos;

  public Timeline(List<Detector> detectors, State<R> state) {

    doneNanos = state.doneNanos();
    detectors.forEach(
        detector ->
            buffers.put(
                detector, new ReorderBuffer<>(state.nextSequence().getOrDefault(detector, 0L))));
    state.waiting().stream()
        .filter(one -> detectors.contains(one.report().detector()))
        .forEach(this::add);
  }

  public State<R> state() {
    Map<Detector, Long> nextSequence = new EnumMap<>(Detector.class);
    buffers.forEach((detector, buffer) -> nextSequence.put(detector, buffer.nextSequence()));
    return new State<>(
        doneNanos,
        nextSequence,
        buffers.values().stream().flatMap(buffer -> buffer.waiting().stream()).toList());
  }

  public long doneNanos() {
    return doneNanos;
  }

  public void add(R result) {
    bufferOf(result.report()).add(result);
  }

  /** For results that come in order, so that a detector may join in the middle of a run. */
  public void addNext(R result) {
    bufferOf(result.report()).skipIfEmpty(result.sequence());
    add(result);
  }

  /** The next slice, or null until every detector's next report is complete. */
  public @Nullable Slice<R> poll() {
    for (Map<Detector, StrideReport> heads = heads(); heads != null; heads = heads()) {
      if (heads.values().stream().noneMatch(StrideReport::marksEnd)) {
        return slice(heads);
      }
      heads.values().stream()
          .filter(StrideReport::marksEnd)
          .forEach(report -> bufferOf(report).take());
      // An end mark says nothing while another detector's data goes on.
      if (heads.values().stream().allMatch(report -> report.use() == TimeUse.GAP)) {
        return new Slice<>(new Segment(doneNanos, doneNanos), heads, List.of());
      }
    }
    return null;
  }

  private @Nullable Map<Detector, StrideReport> heads() {
    Map<Detector, StrideReport> heads = new EnumMap<>(Detector.class);
    for (ReorderBuffer<R> buffer : buffers.values()) {
      R head = buffer.peek();
      if (head == null) {
        return null;
      }
      heads.put(head.report().detector(), head.report());
    }
    return heads;
  }

  private Slice<R> slice(Map<Detector, StrideReport> heads) {
    doneNanos = heads.values().stream().mapToLong(StrideReport::endNanos).min().orElseThrow();
    long start =
        heads.values().stream()
            .mapToLong(StrideReport::startNanos)
            .filter(nanos -> nanos < doneNanos)
            .max()
            .orElse(doneNanos);
    List<R> results = new ArrayList<>();
    for (StrideReport report : heads.values()) {
      if (report.endNanos() == doneNanos) {
        results.addAll(bufferOf(report).take());
      }
    }
    return new Slice<>(new Segment(start, doneNanos), heads, results);
  }

  private ReorderBuffer<R> bufferOf(StrideReport report) {
    return Objects.requireNonNull(buffers.get(report.detector()));
  }
}
