package org.chirpstream.data.archive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** One detector's recordings end to end, with one file open at a time and gaps around them. */
final class JoinedSource implements StrainSource {
  private final Detector detector;
  private final Segment span;
  private final boolean skipBad;
  private final Consumer<String> notices;
  private final Deque<StrainSource> parts = new ArrayDeque<>();
  private final Set<String> absentBits = new TreeSet<>();
  private final Optional<String> channel;
  private long positionNanos;

  /** Where recordings overlap, the one that starts first is used. */
  JoinedSource(
      Detector detector,
      List<Entry> entries,
      Segment span,
      boolean skipBad,
      Consumer<String> notices) {
    this.detector = detector;
    this.span = span;
    this.skipBad = skipBad;
    this.notices = notices;
    channel = entries.stream().findFirst().map(entry -> entry.sample().channel());
    positionNanos = span.startNanos();
    List<Entry> sorted = new ArrayList<>(entries);
    sorted.sort(
        Comparator.comparingLong((Entry entry) -> entry.span().startNanos())
            .thenComparingLong(entry -> -entry.span().endNanos())
            .thenComparing(Entry::fileName));
    Set<String> trimmed = new LinkedHashSet<>();
    long coveredNanos = span.startNanos();
    for (Entry entry : sorted) {
      Segment own = entry.span();
      long from = Math.max(own.startNanos(), coveredNanos);
      long to = Math.min(own.endNanos(), span.endNanos());
      if (from >= to) {
        trimmed.add(
            "skipping " + detector + " in " + entry.fileName() + ": other files cover its time");
        continue;
      }
      if (!parts.isEmpty() && from > own.startNanos()) {
        trimmed.add(
            "reading %s from GPS %s: another file covers its start"
                .formatted(entry.fileName(), Gps.decimal(from)));
      }
      parts.add(entry.open().apply(new Segment(from, to)));
      absentBits.addAll(entry.sample().quality().absentBits());
      coveredNanos = to;
    }
    trimmed.forEach(notices);
  }

  @Override
  public Detector detector() {
    return detector;
  }

  @Override
  public Segment span() {
    return span;
  }

  @Override
  public @Nullable StrainFrame next() {
    if (!parts.isEmpty() && parts.getFirst().span().endNanos() == positionNanos) {
      parts.removeFirst().close();
    }
    if (positionNanos == span.endNanos()) {
      return null;
    }
    long dataNanos = parts.isEmpty() ? span.endNanos() : parts.getFirst().span().startNanos();
    StrainFrame frame =
        positionNanos < dataNanos
            ? StrainFrame.gap(detector, positionNanos, dataNanos)
            : read(parts.getFirst());
    positionNanos = frame.endNanos();
    return frame;
  }

  @Override
  public void skipTo(long gpsNanos) {
    positionNanos = Math.max(positionNanos, Math.min(gpsNanos, span.endNanos()));
    while (!parts.isEmpty() && parts.getFirst().span().endNanos() <= positionNanos) {
      parts.removeFirst().close();
    }
    if (!parts.isEmpty()) {
      parts.getFirst().skipTo(positionNanos);
    }
  }

  private StrainFrame read(StrainSource part) {
    try {
      return Objects.requireNonNull(part.next());
    } catch (BadInputException e) {
      if (!skipBad || e instanceof Unskippable) {
        throw e;
      }
      notices.accept(
          "leaving a gap from GPS " + Gps.decimal(positionNanos) + " for " + e.getMessage());
      return StrainFrame.gap(detector, positionNanos, part.span().endNanos());
    }
  }

  @Override
  public void close() {
    if (!parts.isEmpty()) {
      parts.getFirst().close();
    }
  }

  @Override
  public Optional<String> channel() {
    return channel;
  }

  @Override
  public Set<String> absentBits() {
    return absentBits;
  }
}
