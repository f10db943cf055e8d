package org.chirpstream.search.conditioning;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.chirpstream.strain.StrainFrame;

/**
 * Finds whitened strain that has suddenly grown loud and still is. It may be a change in the noise,
 * which takes seconds to confirm and would give loud triggers meanwhile. Leaving it out for now
 * costs a signal nothing: a merger is over within the look-ahead, and its strain then counts again.
 */
final class Surge {
  private static final long SLOT = StrainFrame.SLOT_NANOS;

  /** 3.5 s, by when {@link NoiseMonitor} has confirmed a change. */
  private static final int LONGEST_SLOTS = 56;

  /** Half a second, which gives the level before a surge to 5%. */
  private static final int REFERENCE_SLOTS = 8;

  /** Four standard deviations of a slot's mean square at 2048 Hz. */
  private static final double LOUD_RATIO = 1.5;

  /** A merger's ringing is far below its peak, while noise varies much less from slot to slot. */
  private static final double FADED_RATIO = 8;

  private Surge() {}

  /**
   * Where the surge that reaches the buffer's end began. A gate counts as part of it.
   *
   * @param searchedNanos the first trigger time that is being searched
   */
  static OptionalLong startNanos(
      StrainBuffer buffer, double[] white, LongPredicate isGated, long searchedNanos) {
    double[] squares = buffer.slotMeanSquares(white, LONGEST_SLOTS + REFERENCE_SLOTS);
    long firstNanos = buffer.endNanos() - squares.length * SLOT;
    double loud = LOUD_RATIO * levelBefore(squares, REFERENCE_SLOTS);
    int start = squares.length;
    double sum = 0;
    double peak = 0;
    int measured = 0;
    // Noise in a narrow band can dip for one slot, so that does not end the search.
    for (int slot = start - 1; slot >= Math.max(0, start - 2); slot--) {
      if (isGated.test(firstNanos + slot * SLOT)) {
        start = slot;
      } else if (squares[slot] > loud) {
        start = slot;
        sum += squares[slot];
        measured++;
        peak = firstNanos + slot * SLOT < searchedNanos ? peak : Math.max(peak, squares[slot]);
      } else if (start == squares.length) {
        break;
      }
    }
    boolean isSudden =
        start >= REFERENCE_SLOTS
            && start < squares.length
            && sum >= LOUD_RATIO * levelBefore(squares, start) * measured;
    boolean hasFaded =
        !isGated.test(buffer.endNanos() - SLOT) && FADED_RATIO * squares[squares.length - 1] < peak;
    return isSudden && !hasFaded
        ? OptionalLong.of(firstNanos + start * SLOT)
        : OptionalLong.empty();
  }

  /** At least that of whitened noise, since gates and gaps hold nothing. */
  private static double levelBefore(double[] squares, int slot) {
    return Math.max(
        1, Arrays.stream(squares, slot - REFERENCE_SLOTS, slot).sum() / REFERENCE_SLOTS);
  }
}
