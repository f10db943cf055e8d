package org.chirpstream.waveform;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.Constants;
import org.jspecify.annotations.Nullable;

/**
 * A spinning binary at the moment when its waves pass {@code referenceHz}. The source frame then
 * has z along the orbital angular momentum and x along the separation, and the observer lies
 * towards (sin i sin p, sin i cos p, cos i), where i is the inclination and p the phase, in
 * radians.
 *
 * @param mass1 in solar masses, as is {@code mass2}
 * @param spin1 S/m² in the source frame, as is {@code spin2}
 * @param model one of aligned spins, which takes their z parts; null for the precessing inspiral
 * @param hasHarmonics the model gains {@link Harmonics}. The inclination is then to the total
 *     angular momentum, about which the heavier body's spin in the plane drives the orbit
 */
public record Binary(
    double mass1,
    double mass2,
    Vector3D spin1,
    Vector3D spin2,
    double inclination,
    double phase,
    double referenceHz,
    @Nullable Approximant model,
    boolean hasHarmonics) {
  /** A precessing inspiral. */
  public Binary(
      double mass1,
      double mass2,
      Vector3D spin1,
      Vector3D spin2,
      double inclination,
      double phase,
      double referenceHz) {
    this(mass1, mass2, spin1, spin2, inclination, phase, referenceHz, null, false);
  }

  Binary heavierFirst() {
    return mass1 >= mass2
        ? this
        : new Binary(
            mass2, mass1, spin2, spin1, inclination, phase, referenceHz, model, hasHarmonics);
  }

  public double totalMass() {
    return mass1 + mass2;
  }

  public double symmetricMassRatio() {
    return mass1 * mass2 / (totalMass() * totalMass());
  }

  public double chirpMass() {
    return totalMass() * Math.pow(symmetricMassRatio(), 0.6);
  }

  double totalMassSeconds() {
    return totalMass() * Constants.SOLAR_MASS_SECONDS;
  }

  /** The orbital speed, in units of c, at which the waves have the given frequency. */
  double speedAt(double frequencyHz) {
    return StrictMath.cbrt(Math.PI * totalMassSeconds() * frequencyHz);
  }
}
