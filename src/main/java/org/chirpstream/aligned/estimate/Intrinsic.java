package org.chirpstream.aligned.estimate;

import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Harmonics;

/**
 * A binary's masses and spins.
 *
 * @param logChirpMass in solar masses in the detector's frame
 * @param logRatio of the heavier mass over the lighter
 * @param chiP the heavier body's spin in the plane of the orbit
 */
record Intrinsic(double logChirpMass, double chiEff, double logRatio, double spin2z, double chiP) {
  /** Without precession. */
  static Intrinsic of(AlignedBinary binary) {
    return new Intrinsic(
        Math.log(binary.chirpMass()),
        binary.effectiveSpin(),
        Math.abs(Math.log(binary.mass1() / binary.mass2())),
        binary.mass1() >= binary.mass2() ? binary.spin2z() : binary.spin1z(),
        0);
  }

  AlignedBinary binary() {
    double ratio = Math.exp(logRatio);
    double lighter = BankRegion.lighterMass(Math.exp(logChirpMass), ratio);
    return new AlignedBinary(ratio * lighter, lighter, chiEff + (chiEff - spin2z) / ratio, spin2z);
  }

  Harmonics harmonics() {
    return new Harmonics(binary(), chiP);
  }

  Intrinsic with(double newLogChirpMass, double newChiEff) {
    return new Intrinsic(newLogChirpMass, newChiEff, logRatio, spin2z, chiP);
  }
}
