package org.chirpstream.bcv2.coverage;

import java.util.Locale;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The four spin configurations of G. Jones, PhD thesis, Cardiff, 2008, which names no angles. Ours
 * hold at the bank's low frequency.
 */
enum Spins {
  NONE("no spin", Vector3D.ZERO, Vector3D.ZERO),
  ONE("m1 spins, tilted 20 deg", maximal(20, 0), Vector3D.ZERO),
  BOTH_FORWARD("both spin, tilted 45 and 90 deg", maximal(45, 0), maximal(90, 120)),
  BOTH_BACKWARD("both spin, tilted 120 and 60 deg", maximal(120, 0), maximal(60, 240));

  final String title;
  final Vector3D spin1;
  final Vector3D spin2;

  Spins(String title, Vector3D spin1, Vector3D spin2) {
    this.title = title;
    this.spin1 = spin1;
    this.spin2 = spin2;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The tilt is from the orbital angular momentum. */
  private static Vector3D maximal(double tiltDegrees, double azimuthDegrees) {
    return new Vector3D(Math.toRadians(azimuthDegrees), Math.toRadians(90 - tiltDegrees));
  }
}
