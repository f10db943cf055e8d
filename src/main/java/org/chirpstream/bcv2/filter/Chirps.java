package org.chirpstream.bcv2.filter;

import java.util.Arrays;
import org.chirpstream.search.conditioning.StrideLayout;

/** The powers of frequency in a chirp's phase, per bin of the band. */
record Chirps(double[] minusFiveThirds, double[] minusTwoThirds) {
  Chirps(StrideLayout layout) {
    this(new double[layout.bins()], new double[layout.bins()]);
    Arrays.setAll(minusFiveThirds, k -> Math.pow(layout.frequencyHz(k), -5.0 / 3));
    Arrays.setAll(minusTwoThirds, k -> Math.pow(layout.frequencyHz(k), -2.0 / 3));
  }

  double phase(double psi0, double psi3, int bin) {
    return psi0 * minusFiveThirds[bin] + psi3 * minusTwoThirds[bin];
  }

  /** The angle βu of the amplitude's modulation. */
  double modulation(double beta, int bin) {
    return beta * minusTwoThirds[bin];
  }
}
