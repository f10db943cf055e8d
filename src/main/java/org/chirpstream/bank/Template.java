package org.chirpstream.bank;

import java.util.Optional;

/**
 * A BCV2 template: the span of f^(-7/6) {1, cos βu, sin βu} exp(-i(ψ0 f^(-5/3) + ψ3 u)) up to a
 * cut-off, where u = f^(-2/3) and f is in Hz.
 *
 * @param psi0 in Hz^(5/3)
 * @param psi3 in Hz^(2/3)
 * @param beta in Hz^(2/3); at 0 only the first of the three amplitudes is kept
 */
public record Template(double psi0, double psi3, double beta, double cutoffHz) {
  /** How long before its coalescence time a plain chirp passes the given frequency. */
  public static double leadSeconds(double psi0, double psi3, double frequencyHz) {
    return (5 * psi0 / frequencyHz + 2 * psi3) * Math.pow(frequencyHz, -5.0 / 3) / (6 * Math.PI);
  }

  public boolean isModulated() {
    return beta != 0;
  }

  /** Why this template cannot be filtered from the given frequency, if it cannot. */
  Optional<String> fault(double lowFrequencyHz) {
    if (!(Double.isFinite(psi0) && psi0 > 0)) {
      return Optional.of("psi0 must be finite and positive, got " + psi0);
    }
    if (!Double.isFinite(psi3)) {
      return Optional.of("psi3 must be finite, got " + psi3);
    }
    // Below 1 the three amplitudes are too alike to tell apart.
    if (!(beta == 0 || (Double.isFinite(beta) && beta >= 1))) {
      return Optional.of("beta must be 0, or finite and at least 1, got " + beta);
    }
    if (!(cutoffHz > lowFrequencyHz && cutoffHz <= Bank.MAX_CUTOFF_HZ)) {
      return Optional.of(
          "f_cut must be above "
              + lowFrequencyHz
              + " Hz and at most "
              + Bank.MAX_CUTOFF_HZ
              + " Hz, got "
              + cutoffHz);
    }
    return Optional.empty();
  }
}
