package org.chirpstream.data.simulation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Normal variates that are the same on every JDK. In the far tail, later JDKs sometimes take fewer
 * random bits than JDK 17, which would change every variate that follows. So the tail's rejection
 * loop is run again here, on the same bits, and takes any that were left.
 */
final class Gaussians {
  /** Where the JDK's ziggurat ends. */
  private static final double TAIL = 3.6360066255009456;

  /** The draws that choose the sign and the tail, before its loop begins. */
  private static final int DRAWS_BEFORE_LOOP = 2;

  private final SplittableRandom random;
  private final RandomGenerator recording = this::nextBits;
  private long[] drawn = new long[16];
  private int count;
  private int position;

  Gaussians(SplittableRandom random) {
    this.random = random;
  }

  double next() {
    count = 0;
    position = 0;
    double value = recording.nextGaussian();
    if (Math.abs(value) > TAIL) {
      position = DRAWS_BEFORE_LOOP;
      double excess;
      do {
        excess = recording.nextExponential() / TAIL;
      } while (recording.nextExponential() < excess * excess / 2);
    }
    return value;
  }

  private long nextBits() {
    if (position == count) {
      drawn = count < drawn.length ? drawn : Arrays.copyOf(drawn, 2 * count);
      drawn[count++] = random.nextLong();
    }
    return drawn[position++];
  }
}
