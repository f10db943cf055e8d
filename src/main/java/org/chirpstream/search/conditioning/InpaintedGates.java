package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/**
 * Inpaints the gate around a glitch. That can be done only once some data has followed it; until
 * then the whitened strain is silent from the gate's start.
 */
final class InpaintedGates extends Autogating {
  private static final long SLOT = StrainFrame.SLOT_NANOS;
  private static final long WAIT_NANOS = 2 * SLOT;
  private static final long LONGEST_NANOS = Gps.SECOND;

  /** So much of a buffer is whitened, which leaves the rest to the filter's ringing. */
  private static final long WHITENED_NANOS = 4 * Gps.SECOND;

  /** Later data goes on improving the inpainting for this long. */
  private static final long REFILL_NANOS = 2 * Gps.SECOND;

  private double[] repaired;
  private boolean waiting;

  InpaintedGates(double threshold, Segments listed, State state) {
    super(threshold, listed, state);
    repaired = state.repaired();
    waiting = state.waiting();
  }

  @Override
  State state() {
    return new State(gates, waiting, repaired);
  }

  @Override
  void append(double[] resampled, int bufferLength, boolean isAfterGap) {
    if (isAfterGap) {
      repaired = new double[bufferLength];
      gates.clear();
      waiting = false;
    }
    StrainBuffer.shiftIn(repaired, resampled);
  }

  @Override
  @Nullable Gated whiten(StrainBuffer raw, Segment fresh, long whitenedNanos) {
    if (raw.endNanos() <= raw.validNanos()) {
      return null;
    }
    StrainBuffer buffer =
        new StrainBuffer(
            repaired,
            raw.endNanos(),
            Math.max(raw.validNanos(), raw.endNanos() - WHITENED_NANOS),
            raw.whitener());
    long fromNanos = Math.max(buffer.validNanos(), whitenedNanos);
    List<Segment> found = new ArrayList<>();
    double[] white = inpaint(buffer, fromNanos, found);
    long changedNanos =
        Stream.concat(
                found.stream(),
                gates.stream().filter(gate -> gate.endNanos() + REFILL_NANOS > buffer.endNanos()))
            .mapToLong(Segment::startNanos)
            .reduce(fromNanos, Math::min);
    return new Gated(white, found, Math.max(buffer.validNanos(), changedNanos));
  }

  @Override
  boolean isSilent(long gpsNanos) {
    return (waiting && gpsNanos >= last().startNanos())
        || gates.stream().anyMatch(gate -> gate.contains(gpsNanos));
  }

  /** Whitens the buffer without the glitches from a time on, and adds their gates to the list. */
  private double[] inpaint(StrainBuffer buffer, long fromNanos, List<Segment> found) {
    gates.removeIf(gate -> gate.endNanos() < buffer.startNanos());
    double[] white = buffer.whitened();
    if (!waiting
        && !openGate(buffer, white, fromNanos, found)
        && !gates.isEmpty()
        && last().endNanos() + REFILL_NANOS > buffer.endNanos()) {
      return fill(buffer);
    }
    while (waiting && last().endNanos() + WAIT_NANOS <= buffer.endNanos()) {
      white = fill(buffer);
      waiting =
          lengthenGate(buffer, white, found) || openGate(buffer, white, last().endNanos(), found);
    }
    if (waiting) {
      Arrays.fill(white, buffer.indexOf(last().startNanos()), white.length, 0);
    }
    return white;
  }

  private boolean openGate(
      StrainBuffer buffer, double[] white, long fromNanos, List<Segment> found) {
    OptionalInt glitch =
        IntStream.concat(
                findGlitch(white, buffer.indexOf(fromNanos), buffer.rateHz()).stream(),
                listedStarts(buffer, fromNanos, buffer.endNanos()))
            .min();
    waiting = glitch.isPresent();
    if (waiting) {
      long slot = buffer.slotOf(glitch.getAsInt());
      gates.add(new Segment(Math.max(buffer.validNanos(), slot - SLOT), slot + 3 * SLOT));
      found.add(last());
    }
    return waiting;
  }

  /**
   * Does so if the glitch goes on after the gate. One that outlasts the longest gate gets another.
   */
  private boolean lengthenGate(StrainBuffer buffer, double[] white, List<Segment> found) {
    Segment gate = last();
    long untilNanos = gate.endNanos() + WAIT_NANOS;
    OptionalInt loud =
        IntStream.concat(
                IntStream.range(buffer.indexOf(gate.endNanos()), buffer.indexOf(untilNanos))
                    .filter(n -> Math.abs(white[n]) > threshold),
                listedStarts(buffer, gate.endNanos(), untilNanos))
            .min();
    if (loud.isPresent()) {
      Segment more = new Segment(gate.endNanos(), buffer.slotOf(loud.getAsInt()) + 3 * SLOT);
      found.add(more);
      if (more.endNanos() - gate.startNanos() <= LONGEST_NANOS) {
        gates.set(gates.size() - 1, new Segment(gate.startNanos(), more.endNanos()));
      } else {
        gates.add(more);
      }
    }
    return loud.isPresent();
  }

  private double[] fill(StrainBuffer buffer) {
    Inpainting.fill(
        buffer.strain(),
        buffer.indexOf(last().startNanos()),
        buffer.indexOf(last().endNanos()),
        buffer.whitener(),
        buffer::whitened);
    return buffer.whitened();
  }

  private Segment last() {
    return gates.get(gates.size() - 1);
  }

  private IntStream listedStarts(StrainBuffer buffer, long fromNanos, long toNanos) {
    return listed.within(new Segment(Math.min(fromNanos, toNanos), toNanos)).stream()
        .mapToInt(gate -> Math.min(buffer.strain().length - 1, buffer.indexOf(gate.startNanos())));
  }
}
