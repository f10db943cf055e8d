package org.chirpstream.aligned.filter;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A template's product with the data at one time, summed in narrow cells of frequency.
 *
 * @param sums (re, im) for each cell
 * @param powers each cell's share of the squared norm, for the data that is there
 * @param leastPower the squared norm is taken as no less, however much data is missing
 */
record CellSums(double[] sums, double[] powers, double leastPower) {
  double norm() {
    return Math.sqrt(Math.max(power(), leastPower));
  }

  Complex snr() {
    double re = 0;
    double im = 0;
    for (int cell = 0; cell < powers.length; cell++) {
      re += sums[2 * cell];
      im += sums[2 * cell + 1];
    }
    return new Complex(re / norm(), im / norm());
  }

  /** As if the PSD in each cell were so many times what the search took it for. */
  CellSums inNoise(double[] variances) {
    double[] scaled = new double[sums.length];
    Arrays.setAll(scaled, at -> sums[at] / variances[at / 2]);
    double[] shares = MathArrays.ebeDivide(powers, variances);
    return new CellSums(
        scaled,
        shares,
        leastPower
            * Math.min(1, (sum(shares) + Double.MIN_NORMAL) / (power() + Double.MIN_NORMAL)));
  }

  /** The power χ² (B. Allen, Phys. Rev. D 71, 062001), in runs of cells of nearly equal power. */
  Chisq chisq(int bins) {
    double power = power();
    if (bins == 0 || !(power > 0)) {
      return new Chisq(0, 0);
    }
    double norm = norm();
    Complex snr = snr();
    double[][] parts = new double[bins][3];
    double below = 0;
    for (int cell = 0; cell < powers.length; cell++) {
      double[] part = parts[Math.min(bins - 1, (int) ((below + powers[cell] / 2) / power * bins))];
      below += powers[cell];
      part[0] += powers[cell] / power;
      part[1] += sums[2 * cell] / norm;
      part[2] += sums[2 * cell + 1] / norm;
    }
    double[] terms =
        Stream.of(parts)
            .filter(part -> part[0] > 0)
            .mapToDouble(
                part ->
                    (Math.pow(part[1] - part[0] * snr.getReal(), 2)
                            + Math.pow(part[2] - part[0] * snr.getImaginary(), 2))
                        / part[0])
            .toArray();
    return new Chisq(Arrays.stream(terms).sum(), 2 * terms.length - 2);
  }

  private double power() {
    return sum(powers);
  }

  private static double sum(double[] values) {
    return StatUtils.sum(values);
  }
}
