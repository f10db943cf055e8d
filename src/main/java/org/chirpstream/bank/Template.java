package org.chirpstream.bank;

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
}
