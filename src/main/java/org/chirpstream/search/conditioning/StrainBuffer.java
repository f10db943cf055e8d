package org.chirpstream.search.conditioning;

import java.util.Arrays;
import org.chirpstream.astro.Gps;
import org.chirpstream.strain.StrainFrame;

/**
 * The last seconds of one detector's resampled strain.
 *
 * @param validNanos from here on it can be whitened
 */
record StrainBuffer(double[] strain, long endNanos, long validNanos, Whitener whitener) {
  /** Drops the oldest samples of a buffer to make room for these. */
  static void shiftIn(double[] buffer, double[] newest) {
    System.arraycopy(buffer, newest.length, buffer, 0, buffer.length - newest.length);
    System.arraycopy(newest, 0, buffer, buffer.length - newest.length, newest.length);
  }

  int rateHz() {
    return whitener.rateHz();
  }

  long startNanos() {
    return endNanos - strain.length / rateHz() * Gps.SECOND;
  }

  int indexOf(long gpsNanos) {
    return strain.length - (int) ((endNanos - gpsNanos) * rateHz() / Gps.SECOND);
  }

  /** The start of the 1/16 s that holds a sample. */
  long slotOf(int index) {
    return endNanos
        - (Math.floorDiv(strain.length - 1 - index, rateHz() / StrainFrame.SLOTS_PER_SECOND) + 1)
            * StrainFrame.SLOT_NANOS;
  }

  /** The mean square of each of the last so many sixteenths of a second, oldest first. */
  double[] slotMeanSquares(double[] white, int slots) {
    int perSlot = rateHz() / StrainFrame.SLOTS_PER_SECOND;
    double[] squares = new double[slots];
    for (int slot = 0, n = white.length - slots * perSlot; slot < slots; slot++) {
      double sum = 0;
      for (int end = n + perSlot; n < end; n++) {
        sum += white[n] * white[n];
      }
      squares[slot] = sum / perSlot;
    }
    return squares;
  }

  double[] whitened() {
    return whiten(strain.clone());
  }

  /** In place. What is not valid becomes zero. */
  double[] whiten(double[] samples) {
    whitener.whiten(samples);
    Arrays.fill(samples, 0, Math.min(samples.length, indexOf(validNanos)), 0);
    return samples;
  }
}
