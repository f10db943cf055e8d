package org.chirpstream.archive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** One detector's recordings end to end, with one file open at a time and gaps between them. */
final class JoinedSource implements StrainSource {
  private final Detector detector;
  private final Deque<Part> parts = new ArrayDeque<>();
  private final Segment span;
  private @Nullable StrainSource open;
  private long positionNanos;

  private record Part(Recording recording, Segment span) {}

  /**
   * Where recordings overlap, the one that starts first is used.
   *
   * @param recordings at least one, each overlapping the window
   */
  JoinedSource(
      Detector detector, List<Recording> recordings, Segment window, Consumer<String> notices) {
    this.detector = detector;
    List<Recording> sorted = new ArrayList<>(recordings);
    sorted.sort(
        Comparator.comparingLong((Recording r) -> r.span().startNanos())
            .thenComparingLong(r -> -r.span().endNanos())
            .thenComparing(Recording::file));
    long coveredNanos = window.startNanos();
    for (Recording recording : sorted) {
      long from = Math.max(recording.span().startNanos(), coveredNanos);
      long to = Math.min(recording.span().endNanos(), window.endNanos());
      if (from >= to) {
        notices.accept("skipping " + recording.file() + ": other files cover its time");
        continue;
      }
      if (!parts.isEmpty() && from > recording.span().startNanos()) {
        notices.accept(
            "reading "
                + recording.file()
                + " from GPS "
                + Gps.decimal(from)
                + ": another file covers its start");
      }
      parts.add(new Part(recording, new Segment(from, to)));
      coveredNanos = to;
    }
    positionNanos = parts.getFirst().span().startNanos();
    span = new Segment(positionNanos, coveredNanos);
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
    StrainFrame frame = open == null ? null : open.next();
    if (frame == null) {
      close();
      frame = startNextPart();
    }
    if (frame != null) {
      positionNanos = frame.endNanos();
    }
    return frame;
  }

  private @Nullable StrainFrame startNextPart() {
    Part part = parts.peek();
    if (part == null) {
      return null;
    }
    if (positionNanos < part.span().startNanos()) {
      return StrainFrame.gap(detector, positionNanos, part.span().startNanos());
    }
    parts.remove();
    open = part.recording().opener().apply(part.span());
    return open.next();
  }

  @Override
  public void close() {
    if (open != null) {
      open.close();
      open = null;
    }
  }
}
