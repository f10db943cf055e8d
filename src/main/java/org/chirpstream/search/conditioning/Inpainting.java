package org.chirpstream.search.conditioning;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Replaces the strain in a gate with the values that leave the least whitened power (B. Zackay et
 * al., Phys. Rev. D 104, 063034). Zeros would make the lines and the low-frequency wall ring for
 * seconds, in the middle of every long signal.
 */
final class Inpainting {
  private static final int MOST_ROUNDS = 12;

  /** In squared SNR: a round that gains less is the last. */
  private static final double NEGLIGIBLE = 0.1;

  private Inpainting() {}

  /**
   * Changes {@code strain} from one index up to another. Each round solves as if the future were
   * known, which makes the equations Toeplitz; the next corrects for its absence.
   *
   * @param white gives the strain whitened, as it then stands
   */
  static void fill(double[] strain, int from, int to, Whitener whitener, Supplier<double[]> white) {
    double[] correlation = new double[strain.length];
    correlation[0] = 1;
    whitener.whiten(correlation);
    whitener.whitenBackwards(correlation);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] pull = white.get();
      whitener.whitenBackwards(pull);
      double[] excess = solveToeplitz(correlation, Arrays.copyOfRange(pull, from, to));
      double gained = 0;
      for (int n = from; n < to; n++) {
        strain[n] -= excess[n - from];
        gained += excess[n - from] * pull[n];
      }
      if (gained < NEGLIGIBLE) {
        return;
      }
    }
  }

  /**
   * Levinson's recursion, for a symmetric matrix given by its first row: n² steps, where a
   * library's general solver takes n³, and n reaches 2048.
   */
  static double[] solveToeplitz(double[] row, double[] wanted) {
    double[] solution = new double[wanted.length];
    double[] predictor = new double[wanted.length + 1];
    predictor[0] = 1;
    double error = row[0];
    for (int n = 0; n < wanted.length; n++) {
      double missing = wanted[n];
      double overshoot = 0;
      for (int i = 0; i < n; i++) {
        missing -= row[n - i] * solution[i];
      }
      for (int i = 0; i <= n; i++) {
        solution[i] += missing / error * predictor[n - i];
        overshoot += row[n + 1 - i] * predictor[i];
      }
      double reflection = -overshoot / error;
      for (int i = 0, j = n + 1; i <= j; i++, j--) {
        double low = predictor[i];
        double high = predictor[j];
        predictor[i] = low + reflection * high;
        predictor[j] = high + reflection * low;
      }
      error *= 1 - reflection * reflection;
    }
    return solution;
  }
}
