package org.chirpstream.filter;

import java.util.Arrays;
import org.chirpstream.conditioning.Geometry;

/** The powers of frequency in a chirp's phase, per bin of the band. */
final class Chirps {
  private final double[] minusFiveThirds;
  private final double[] minusTwoThirds;

  Chirps(Geometry geometry) {
    minusFiveThirds = new double[geometry.bins()];
    minusTwoThirds = new double[geometry.bins()];
    Arrays.setAll(minusFiveThirds, k -> Math.pow(geometry.frequencyHz(k), -5.0 / 3));
    Arrays.setAll(minusTwoThirds, k -> Math.pow(geometry.frequencyHz(k), -2.0 / 3));
  }

  double phase(double psi0, double psi3, int bin) {
    return psi0 * minusFiveThirds[bin] + psi3 * minusTwoThirds[bin];
  }

  /** The angle βu of the amplitude's modulation. */
  double modulation(double beta, int bin) {
    return beta * minusTwoThirds[bin];
  }
}
