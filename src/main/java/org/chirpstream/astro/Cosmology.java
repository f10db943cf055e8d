package org.chirpstream.astro;

import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * Planck15: flat, with H₀ = 67.74 km/s/Mpc and Ωm = 0.3089 (Planck Collaboration, A&A 594, A13).
 */
public final class Cosmology {
  private static final double HUBBLE_MPC = Constants.SPEED_OF_LIGHT / 67_740;
  private static final double MATTER = 0.3089;
  private static final int STEPS = 5000;

  /** In ln(1 + z), so that the table reaches a redshift of 147. */
  private static final double STEP = 0.001;

  private static final PolynomialSplineFunction REDSHIFTS = redshifts();

  private Cosmology() {}

  public static double redshift(double luminosityMpc) {
    return REDSHIFTS.isValidPoint(luminosityMpc)
        ? REDSHIFTS.value(luminosityMpc)
        : Math.expm1(STEPS * STEP);
  }

  private static PolynomialSplineFunction redshifts() {
    double[] redshifts = new double[STEPS + 1];
    double[] distances = new double[STEPS + 1];
    double comoving = 0;
    for (int step = 1; step <= STEPS; step++) {
      double stretch = Math.exp((step - 0.5) * STEP);
      comoving +=
          HUBBLE_MPC * STEP * stretch / Math.sqrt(MATTER * Math.pow(stretch, 3) + 1 - MATTER);
      redshifts[step] = Math.expm1(step * STEP);
      distances[step] = (1 + redshifts[step]) * comoving;
    }
    return new SplineInterpolator().interpolate(distances, redshifts);
  }
}
