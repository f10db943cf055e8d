package org.chirpstream.aligned.filter;

import org.jspecify.annotations.Nullable;

/** A power χ². It has no degrees of freedom if it is turned off, or has too little data. */
record Chisq(double value, int dof) {
  /**
   * The share of a signal's squared SNR that a short template may miss. Waveform models drift apart
   * with every cycle, so a long one may miss up to five times as much.
   */
  private static final double MISSED_SHARE = 0.05;

  @Nullable Double reduced() {
    return dof == 0 ? null : value / dof;
  }

  /** Scaled down by what an honest mismatch would add to it. */
  Chisq allowingMismatch(double snr, double lengthFactor) {
    return dof == 0
        ? this
        : new Chisq(value / (1 + MISSED_SHARE * lengthFactor * snr * snr / dof), dof);
  }

  /** From its mean in Gaussian noise. */
  double standardDeviations() {
    return dof == 0 ? 0 : (value - dof) / Math.sqrt(2.0 * dof);
  }

  /**
   * The log likelihood ratio of the template to a burst of noise along its track, which has a
   * random amplitude in each bin.
   */
  double logRatioToBurst(double snr) {
    double bins = dof / 2.0 + 1;
    double power = snr * snr + value;
    return power < 2 * bins ? snr * snr / 2 : bins * (1 + Math.log(power / (2 * bins))) - value / 2;
  }
}
