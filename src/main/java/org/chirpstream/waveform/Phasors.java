package org.chirpstream.waveform;

import java.util.stream.IntStream;

/**
 * Sines and cosines to 1e-9, from a table and a short series. PhasorsBenchmark compares them with
 * Java's.
 */
public final class Phasors {
  private static final int STEPS = 4096;
  private static final double STEP = 2 * Math.PI / STEPS;
  private static final double[] COSINES =
      IntStream.range(0, STEPS).mapToDouble(step -> StrictMath.cos(step * STEP)).toArray();

  private Phasors() {}

  public static double cos(double angle) {
    return turned(angle, 0);
  }

  public static double sin(double angle) {
    return turned(angle, -STEPS / 4);
  }

  private static double turned(double angle, int moreSteps) {
    double steps = Math.rint(angle * (1 / STEP));
    double rest = angle - steps * STEP;
    int step = (int) (long) steps + moreSteps;
    return COSINES[step & (STEPS - 1)] * (1 - rest * rest / 2)
        + COSINES[(step + STEPS / 4) & (STEPS - 1)] * rest;
  }
}
