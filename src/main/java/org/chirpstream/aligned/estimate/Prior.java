package org.chirpstream.aligned.estimate;

import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.waveform.AlignedBinary;

/**
 * Masses uniform in the detector's frame but for a power of the chirp mass, and spins uniform in
 * size. They are isotropic, but the heavier body's is in some pairs nearly along the orbit.
 *
 * @param lightest the least mass of a body, in solar masses
 */
record Prior(double lightest) {
  static final double MOST_RATIO = 30;
  static final double MOST_SPIN = 0.99;

  /**
   * Heavy pairs are rare. Without this, the volume in which they are seen would pull every heavy
   * estimate up and away.
   */
  static final double CHIRP_MASS_POWER = -3;

  /**
   * Stars that were born as a pair keep their spins nearly aligned. An isotropic prior all but
   * rules that out, and would give a pair with a large aligned spin the wrong masses.
   */
  static final double ALIGNED_SHARE = 0.25;

  /** Their mean of one less the cosine of the tilt: about 14 degrees. */
  static final double ALIGNED_SPREAD = 0.03;

  private static final double HEAVIEST = 1000;

  /** One solar mass, unless that would leave a light template too little room. */
  static Prior near(double chirpMass) {
    return new Prior(Math.min(1, 0.8 * chirpMass));
  }

  /** The widest ratio at about this chirp mass. */
  double mostLogRatio(double chirpMass) {
    double logRatio = Math.log(MOST_RATIO);
    while (BankRegion.lighterMass(1.1 * chirpMass, Math.exp(logRatio)) < lightest) {
      logRatio -= 0.02;
    }
    return logRatio;
  }

  /** Up to a constant, in the coordinates of {@link Intrinsic}; minus infinity outside. */
  double logDensity(Intrinsic point) {
    AlignedBinary binary = point.binary();
    double squaredSpin = binary.spin1z() * binary.spin1z() + point.chiP() * point.chiP();
    boolean isInside =
        point.logRatio() >= 0
            && point.logRatio() <= Math.log(MOST_RATIO)
            && binary.mass2() >= lightest
            && binary.mass1() <= HEAVIEST
            && point.chiP() > 0
            && squaredSpin < MOST_SPIN * MOST_SPIN
            && Math.abs(point.spin2z()) < MOST_SPIN;
    return isInside
        ? CHIRP_MASS_POWER * point.logChirpMass()
            + Math.log(
                binary.totalMass()
                    * binary.mass2()
                    * point.chiP()
                    / squaredSpin
                    * tiltDensity(binary.spin1z() / Math.sqrt(squaredSpin))
                    * Math.log(MOST_SPIN / Math.max(1e-9, Math.abs(point.spin2z()))))
        : Double.NEGATIVE_INFINITY;
  }

  private static double tiltDensity(double cosine) {
    return (1 - ALIGNED_SHARE) / 2
        + ALIGNED_SHARE * Math.exp((cosine - 1) / ALIGNED_SPREAD) / ALIGNED_SPREAD;
  }
}
