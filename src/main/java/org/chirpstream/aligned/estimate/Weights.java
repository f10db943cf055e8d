package org.chirpstream.aligned.estimate;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** The arithmetic of importance weights. */
final class Weights {
  private Weights() {}

  /** Weights that add up to 1, or zeros if none has a chance. */
  static double[] fromLogs(double[] logs) {
    double top = StatUtils.max(logs);
    double[] weights = new double[logs.length];
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      weights[i] = logs[i] > top - 40 ? Math.exp(logs[i] - top) : 0;
      sum += weights[i];
    }
    return sum > 0 ? MathArrays.scale(1 / sum, weights) : weights;
  }

  static double logSum(double one, double other) {
    double top = Math.max(one, other);
    double gap = Math.abs(one - other);
    return gap < 30 ? top + Math.log1p(Math.exp(-gap)) : top;
  }

  /** How many equally weighted samples they are worth. */
  static double effectiveCount(double[] weights) {
    double squares = StatUtils.sumSq(weights);
    return squares > 0 ? Math.pow(StatUtils.sum(weights), 2) / squares : 0;
  }

  /**
   * So many indices in rising order, each as often as its weight says (systematic resampling). The
   * weights add up to 1.
   */
  static int[] resample(double[] weights, int count, RandomGenerator random) {
    int[] drawn = new int[count];
    double offset = random.nextDouble();
    double below = weights[0];
    for (int at = 0, index = 0; at < count; at++) {
      while (below < (at + offset) / count && index < weights.length - 1) {
        below += weights[++index];
      }
      drawn[at] = index;
    }
    return drawn;
  }
}
