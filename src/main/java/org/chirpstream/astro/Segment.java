package org.chirpstream.astro;

import java.io.Serializable;
import java.util.List;

/** The GPS times from {@code startNanos} up to, but without, {@code endNanos}. */
public record Segment(long startNanos, long endNanos) implements Serializable {
  public Segment {
    if (endNanos < startNanos) {
      throw new IllegalArgumentException("segment ends at " + endNanos + ", before " + startNanos);
    }
  }

  /** From the earliest start to the latest end. There must be at least one span. */
  public static Segment hull(List<Segment> spans) {
    return new Segment(
        spans.stream().mapToLong(Segment::startNanos).min().orElseThrow(),
        spans.stream().mapToLong(Segment::endNanos).max().orElseThrow());
  }

  public long durationNanos() {
    return endNanos - startNanos;
  }

  public boolean contains(long gpsNanos) {
    return startNanos <= gpsNanos && gpsNanos < endNanos;
  }

  public boolean overlaps(Segment other) {
    return startNanos < other.endNanos && other.startNanos < endNanos;
  }
}
