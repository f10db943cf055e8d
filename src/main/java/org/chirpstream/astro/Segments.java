package org.chirpstream.astro;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A set of GPS times, kept as sorted segments that neither overlap nor touch. */
public final class Segments {
  private final NavigableMap<Long, Long> endByStart = new TreeMap<>();

  public Segments() {}

  public Segments(Collection<Segment> segments) {
    segments.forEach(this::add);
  }

  public void add(Segment segment) {
    if (segment.durationNanos() == 0) {
      return;
    }
    Map.Entry<Long, Long> before = endByStart.floorEntry(segment.startNanos());
    Map.Entry<Long, Long> last = endByStart.floorEntry(segment.endNanos());
    long from = segment.startNanos();
    long start = before != null && before.getValue() >= from ? before.getKey() : from;
    long end = last == null ? segment.endNanos() : Math.max(last.getValue(), segment.endNanos());
    endByStart.subMap(start, true, end, true).clear();
    endByStart.put(start, end);
  }

  public void remove(Segment segment) {
    Map.Entry<Long, Long> before = endByStart.lowerEntry(segment.startNanos());
    Map.Entry<Long, Long> last = endByStart.lowerEntry(segment.endNanos());
    if (last == null || segment.durationNanos() == 0) {
      return;
    }
    endByStart.subMap(segment.startNanos(), segment.endNanos()).clear();
    if (before != null && before.getValue() > segment.startNanos()) {
      endByStart.put(before.getKey(), segment.startNanos());
    }
    if (last.getValue() > segment.endNanos()) {
      endByStart.put(segment.endNanos(), last.getValue());
    }
  }

  public boolean contains(long gpsNanos) {
    Map.Entry<Long, Long> before = endByStart.floorEntry(gpsNanos);
    return before != null && gpsNanos < before.getValue();
  }

  /** The parts that lie inside a window, in order. */
  public List<Segment> within(Segment window) {
    Long first = endByStart.floorKey(window.startNanos());
    long from = window.startNanos();
    long to = window.endNanos();
    List<Segment> parts = new ArrayList<>();
    for (var span : endByStart.subMap(first == null ? from : first, to).entrySet()) {
      if (span.getValue() > from && to > from) {
        parts.add(new Segment(Math.max(span.getKey(), from), Math.min(span.getValue(), to)));
      }
    }
    return parts;
  }

  public Segments intersection(Segments other) {
    return new Segments(toList().stream().flatMap(own -> other.within(own).stream()).toList());
  }

  public List<Segment> toList() {
    return endByStart.entrySet().stream()
        .map(entry -> new Segment(entry.getKey(), entry.getValue()))
        .toList();
  }

  public long durationNanos() {
    return endByStart.entrySet().stream()
        .mapToLong(entry -> entry.getValue() - entry.getKey())
        .sum();
  }
}
