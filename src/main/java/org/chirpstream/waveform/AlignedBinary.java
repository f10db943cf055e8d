package org.chirpstream.waveform;

import org.chirpstream.astro.Constants;

/**
 * Two bodies whose spins lie along their orbit's axis.
 *
 * @param mass1 in solar masses in the detector's frame, as is {@code mass2}
 * @param spin1z S/m², negative against the orbit, as is {@code spin2z}
 */
public record AlignedBinary(double mass1, double mass2, double spin1z, double spin2z) {
  public double totalMass() {
    return mass1 + mass2;
  }

  /** The symmetric mass ratio. */
  public double eta() {
    return mass1 * mass2 / (totalMass() * totalMass());
  }

  public double chirpMass() {
    return totalMass() * Math.pow(eta(), 0.6);
  }

  /** The same binary in its own frame, were it at this redshift. */
  public AlignedBinary overRedshift(double redshift) {
    return new AlignedBinary(mass1 / (1 + redshift), mass2 / (1 + redshift), spin1z, spin2z);
  }

  /** The mean of the spins, weighted by mass. */
  public double effectiveSpin() {
    return (mass1 * spin1z + mass2 * spin2z) / totalMass();
  }

  double totalMassSeconds() {
    return totalMass() * Constants.SOLAR_MASS_SECONDS;
  }

  /** Σ χx (c0 + c1 x + ...) over both bodies, where x is a body's share of the mass. */
  double sumLinearInSpin(double... coefficients) {
    return spin1z * share(mass1, coefficients) + spin2z * share(mass2, coefficients);
  }

  /** Σ χ²x² (c0 + c1 x + ...). */
  double sumQuadraticInSpin(double... coefficients) {
    return (spin1z * spin1z * mass1 * share(mass1, coefficients)
            + spin2z * spin2z * mass2 * share(mass2, coefficients))
        / totalMass();
  }

  /** ηχ₁χ₂. */
  double spinProduct() {
    return eta() * spin1z * spin2z;
  }

  private double share(double mass, double[] coefficients) {
    double x = mass / totalMass();
    return x * Polynomials.at(x, coefficients);
  }
}
