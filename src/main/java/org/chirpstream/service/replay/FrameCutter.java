package org.chirpstream.service.replay;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/** Cuts one source at the times asked for, padding it with gaps to a span that may be longer. */
final class FrameCutter {
  private final StrainSource source;
  private final long endNanos;
  private long positionNanos;

  /** The source's frame that holds the position, once it has been read. */
  private StrainFrame held;

  FrameCutter(StrainSource source, Segment span) {
    this.source = source;
    endNanos = span.endNanos();
    positionNanos = span.startNanos();
    held = StrainFrame.gap(source.detector(), positionNanos, source.span().startNanos());
  }

  /** Where data next starts, or the span ends: the present position unless that is in a gap. */
  long nextDataNanos() {
    // Passes over gaps without moving: the time before the held frame is then known to be gap.
    while (held.endNanos() <= positionNanos || held.isGap()) {
      if (held.endNanos() == endNanos) {
        return endNanos;
      }
      readNext();
    }
    return Math.max(positionNanos, held.startNanos());
  }

  /** The frames from the position up to a time: one, unless a gap or another rate intervenes. */
  List<StrainFrame> cutTo(long toNanos) {
    List<StrainFrame> frames = new ArrayList<>();
    while (positionNanos < toNanos) {
      StrainFrame piece = nextPiece(toNanos);
      positionNanos = piece.endNanos();
      int last = frames.size() - 1;
      if (last >= 0 && areAlike(frames.get(last), piece)) {
        frames.set(last, join(frames.get(last), piece));
      } else {
        frames.add(piece);
      }
    }
    return frames;
  }

  private StrainFrame nextPiece(long toNanos) {
    while (held.endNanos() <= positionNanos) {
      readNext();
    }
    return positionNanos < held.startNanos()
        ? StrainFrame.gap(source.detector(), positionNanos, Math.min(held.startNanos(), toNanos))
        : held.slice(positionNanos, Math.min(held.endNanos(), toNanos));
  }

  private void readNext() {
    StrainFrame frame = source.next();
    if (frame != null && frame.startNanos() != held.endNanos()) {
      throw new IllegalStateException(
          "%s jumps from %s to %s ns"
              .formatted(source.detector(), held.endNanos(), frame.startNanos()));
    }
    held = frame == null ? StrainFrame.gap(source.detector(), held.endNanos(), endNanos) : frame;
  }

  private static boolean areAlike(StrainFrame a, StrainFrame b) {
    return a.sampleRateHz() == b.sampleRateHz() && a.scheme() == b.scheme();
  }

  private static StrainFrame join(StrainFrame a, StrainFrame b) {
    double[] samples = ArrayUtils.addAll(a.samples(), b.samples());
    int[] state = ArrayUtils.addAll(a.state(), b.state());
    long nanos = a.durationNanos() + b.durationNanos();
    return new StrainFrame(
        a.detector(), a.startNanos(), nanos, a.sampleRateHz(), samples, a.scheme(), state);
  }
}
