package org.chirpstream.aligned.filter;

import java.util.Arrays;
import org.chirpstream.search.conditioning.Fourier;

/**
 * A long series at 2048 Hz, with copies at half that rate, a quarter and so on. Samples are counted
 * from the GPS epoch.
 */
final class MultirateSeries {
  static final int TOP_RATE_HZ = 2048;
  private static final int LEVELS = 5;

  /** A copy is faithful up to this share of its rate. */
  private static final double FAITHFUL_SHARE = 0.35;

  /** The odd taps of a half-band filter, on each side of its middle tap of a half. */
  private static final float[] TAPS = taps(9);

  /** The halving filters spread the newest samples less than this far into the future. */
  private static final int FUTURE_SAMPLES = TOP_RATE_HZ / 2;

  private final float[][] rings = new float[LEVELS][];
  private long endIndex;

  MultirateSeries(int seconds) {
    Arrays.setAll(
        rings, level -> new float[Fourier.powerOfTwoAtLeast(seconds + 1) * (TOP_RATE_HZ >> level)]);
  }

  /** The coarsest level that holds a frequency. */
  static int levelFor(double hz) {
    int level = 0;
    while (level + 1 < LEVELS && hz <= FAITHFUL_SHARE * (TOP_RATE_HZ >> (level + 1))) {
      level++;
    }
    return level;
  }

  /** The series goes on in zeros up to here. */
  void extendTo(long index) {
    for (int level = 0; level < LEVELS; level++) {
      float[] ring = rings[level];
      long to = (index + FUTURE_SAMPLES) >> level;
      for (long n = Math.max(to - ring.length, (endIndex + FUTURE_SAMPLES) >> level); n < to; n++) {
        ring[(int) n & (ring.length - 1)] = 0;
      }
    }
    endIndex = index;
  }

  /** Adds these to the newest samples. */
  void addAtEnd(float[] samples, int from, int count) {
    long first = endIndex - count;
    for (int n = 0; n < count; n++) {
      rings[0][(int) (first + n) & (rings[0].length - 1)] += samples[from + n];
    }
    long last = endIndex;
    for (int level = 1; level < LEVELS; level++) {
      first = first / 2 - TAPS.length;
      last = last / 2 + TAPS.length + 1;
      halve(rings[level - 1], rings[level], (int) first, (int) (last - first));
    }
  }

  /**
   * Copies a level's samples to the places that a circular transform with time zero at {@code
   * origin} gives them. Indices are at the top rate.
   */
  void read(int level, long from, long to, long origin, float[] target) {
    float[] ring = rings[level];
    int first = (int) (from >> level);
    int shifted = (int) ((from - origin) >> level);
    for (int n = 0, count = (int) ((to - from) >> level); n < count; n++) {
      target[(shifted + n) & (target.length - 1)] = ring[(first + n) & (ring.length - 1)];
    }
  }

  float[] newest(int count) {
    float[] samples = new float[count];
    for (int n = 0; n < count; n++) {
      samples[n] = rings[0][(int) (endIndex - count + n) & (rings[0].length - 1)];
    }
    return samples;
  }

  private static void halve(float[] fine, float[] coarse, int first, int count) {
    int mask = fine.length - 1;
    for (int n = 0; n < count; n++) {
      int middle = 2 * (first + n);
      float sum = fine[middle & mask] / 2;
      for (int tap = 0; tap < TAPS.length; tap++) {
        sum +=
            TAPS[tap] * (fine[(middle - 2 * tap - 1) & mask] + fine[(middle + 2 * tap + 1) & mask]);
      }
      coarse[(first + n) & (coarse.length - 1)] = sum;
    }
  }

  /** A sinc under a Blackman window, good to 3e-4. */
  private static float[] taps(int count) {
    float[] taps = new float[count];
    for (int tap = 0; tap < count; tap++) {
      double lag = 2 * tap + 1;
      double angle = Math.PI * lag / (2 * count + 1);
      taps[tap] =
          (float)
              (Math.sin(Math.PI * lag / 2)
                  / (Math.PI * lag)
                  * (0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle)));
    }
    return taps;
  }
}
