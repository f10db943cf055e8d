package org.chirpstream.search.conditioning;

/**
 * Recognises one detector's strain under another's name, even if rescaled. However loud a signal
 * is, two real detectors still differ by their noise.
 */
public final class IdenticalStrain {
  private static final int SAMPLE_RATE_HZ = 64;

  /** The whole sample outlasts a gate, and its last quarter shows at once when a copy begins. */
  private static final int SAMPLES = 2 * SAMPLE_RATE_HZ;

  /** With this many samples, independent noise leaves so little power once in 10^10 tries. */
  private static final int FEWEST_SAMPLES = 20;

  private static final double MOST_RESIDUAL_POWER = 0.08;

  private IdenticalStrain() {}

  /** The stride, with a sample of its whitened strain in its report. */
  static ConditionedStride sampled(ConditionedStride stride) {
    ConditionedStride.White white = stride.white();
    if (white == null) {
      return stride;
    }
    int step = white.whitener().rateHz() / SAMPLE_RATE_HZ;
    float[] sample = new float[SAMPLES];
    for (int n = 0; n < SAMPLES; n++) {
      sample[n] = (float) white.samples()[white.samples().length - (SAMPLES - n) * step];
    }
    return new ConditionedStride(stride.report().withSample(sample), white);
  }

  public static boolean isCopy(StrideReport one, StrideReport other) {
    return one.sample().length == SAMPLES
        && other.sample().length == SAMPLES
        && (isCopy(one.sample(), other.sample(), 0)
            || isCopy(one.sample(), other.sample(), SAMPLES * 3 / 4));
  }

  private static boolean isCopy(float[] one, float[] other, int from) {
    double ones = 0;
    double others = 0;
    double products = 0;
    int count = 0;
    for (int n = from; n < SAMPLES; n++) {
      if (one[n] != 0 && other[n] != 0) {
        ones += (double) one[n] * one[n];
        others += (double) other[n] * other[n];
        products += (double) one[n] * other[n];
        count++;
      }
    }
    double residual = others - products * products / ones;
    return count >= FEWEST_SAMPLES && residual < MOST_RESIDUAL_POWER * Math.min(others, count);
  }
}
