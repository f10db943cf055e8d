package org.chirpstream.service.replay;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** Every detector's frames in the order of their ends, cut on the GPS grid; then the end marks. */
public final class FrameSequence {
  private final List<StrainSource> sources;
  private final List<FrameCutter> cutters;
  private final Segment span;
  private final long frameNanos;
  private final boolean collapseGaps;
  private final Deque<StrainFrame> ready = new ArrayDeque<>();
  private long positionNanos;

  /**
   * With {@code collapseGaps}, time in which no detector has data takes one frame each. One
   * detector's gap is never collapsed: the others' coincidences would have to wait for its end.
   */
  public FrameSequence(List<StrainSource> sources, long frameNanos, boolean collapseGaps) {
    this.sources = sources;
    this.frameNanos = frameNanos;
    this.collapseGaps = collapseGaps;
    span = Segment.hull(sources.stream().map(StrainSource::span).toList());
    cutters = sources.stream().map(source -> new FrameCutter(source, span)).toList();
    positionNanos = span.startNanos();
  }

  public Segment span() {
    return span;
  }

  /** Null after the last end mark. */
  public @Nullable StrainFrame next() {
    if (ready.isEmpty() && positionNanos < span.endNanos()) {
      long toNanos = nextCutNanos();
      cutters.stream()
          .flatMap(cutter -> cutter.cutTo(toNanos).stream())
          .sorted(Comparator.comparingLong(StrainFrame::endNanos))
          .forEachOrdered(ready::add);
      positionNanos = toNanos;
      if (toNanos == span.endNanos()) {
        sources.forEach(source -> ready.add(StrainFrame.endMark(source.detector(), toNanos)));
      }
    }
    return ready.poll();
  }

  private long nextCutNanos() {
    long cutNanos = gridFloor(positionNanos) + frameNanos;
    if (collapseGaps) {
      long dataNanos = cutters.stream().mapToLong(FrameCutter::nextDataNanos).min().orElseThrow();
      cutNanos = Math.max(cutNanos, gridFloor(dataNanos));
    }
    return Math.min(cutNanos, span.endNanos());
  }

  private long gridFloor(long gpsNanos) {
    return gpsNanos - gpsNanos % frameNanos;
  }
}
