package org.chirpstream.bcv2.bank;

import java.util.function.IntToDoubleFunction;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;

/**
 * The match lost to small errors in a template, maximised over time and phase, where the three
 * amplitudes are nearly orthogonal. It is the same all over the parameter space.
 *
 * @param g00 with {@code g03} and {@code g33}, the components in ψ0 and ψ3
 * @param gBeta the component in β. An error in β moves the two outer carriers opposite ways, so no
 *     shift in time absorbs it: this is ψ3's component at a fixed time, times their share of power
 * @param secondsPerPsi0 with {@code secondsPerPsi3}, the time shift that a change of phase mimics
 */
public record Metric(
    double g00,
    double g03,
    double g33,
    double gBeta,
    double secondsPerPsi0,
    double secondsPerPsi3) {
  private static final int SAMPLES = 1 << 14;
  private static final double OUTER_CARRIERS_POWER = 2.0 / 3;

  /** From the moments of f^(-7/3) / S(f) over a band. */
  public static Metric of(NoiseCurve noise, double lowHz, double highHz) {
    double[] weight = new double[SAMPLES];
    double[] time = new double[SAMPLES];
    double[] psi0 = new double[SAMPLES];
    double[] psi3 = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      double hz = lowHz + (i + 0.5) * (highHz - lowHz) / SAMPLES;
      weight[i] = Math.pow(hz, -7.0 / 3) / noise.psd(hz);
      time[i] = 2 * Math.PI * hz;
      psi0[i] = Math.pow(hz, -5.0 / 3);
      psi3[i] = Math.pow(hz, -2.0 / 3);
    }
    double tt = halfCovariance(weight, time, time);
    double t0 = halfCovariance(weight, time, psi0);
    double t3 = halfCovariance(weight, time, psi3);
    double fixedTime33 = halfCovariance(weight, psi3, psi3);
    double g00 = halfCovariance(weight, psi0, psi0) - t0 * t0 / tt;
    double g03 = halfCovariance(weight, psi0, psi3) - t0 * t3 / tt;
    double g33 = fixedTime33 - t3 * t3 / tt;
    Metric metric = new Metric(g00, g03, g33, OUTER_CARRIERS_POWER * fixedTime33, t0 / tt, t3 / tt);
    if (!(metric.g33 > 0 && metric.alongValley() > 0)) {
      throw new BadInputException(
          "the noise curve has too little sensitivity from " + lowHz + " to " + highHz + " Hz");
    }
    return metric;
  }

  /**
   * For small differences, the match lost; for large ones, half the variance of the phase between
   * them.
   */
  public double mismatch(double psi0Apart, double psi3Apart) {
    return g00 * psi0Apart * psi0Apart
        + 2 * g03 * psi0Apart * psi3Apart
        + g33 * psi3Apart * psi3Apart;
  }

  /**
   * From a chirp's coalescence time to the time of it whose error does not follow those in ψ0 and
   * ψ3.
   */
  public double timeShiftSeconds(double psi0, double psi3) {
    return secondsPerPsi0 * psi0 + secondsPerPsi3 * psi3;
  }

  /** The change of ψ3 that best makes up for a unit change of ψ0. */
  double valleySlope() {
    return -g03 / g33;
  }

  /** The component in ψ0 when ψ3 follows the valley. */
  double alongValley() {
    return g00 - g03 * g03 / g33;
  }

  private static double halfCovariance(double[] weight, double[] a, double[] b) {
    double meanA = mean(weight, i -> a[i]);
    double meanB = mean(weight, i -> b[i]);
    return mean(weight, i -> (a[i] - meanA) * (b[i] - meanB)) / 2;
  }

  private static double mean(double[] weight, IntToDoubleFunction value) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < weight.length; i++) {
      sum += weight[i] * value.applyAsDouble(i);
      total += weight[i];
    }
    return sum / total;
  }
}
