package org.chirpstream.aligned.filter;

import java.util.Arrays;

/**
 * The grade that the signal-consistency tests give a trigger: the worse of its power χ² and its
 * sine-Gaussian test. It decides what may be an event or a warning; only background models of
 * release 0.2 rank by it.
 */
public enum SignalConsistency {
  CLEAN(0.88),
  FAIR(0.1),
  POOR(0.018),
  GLITCH(0.002);

  /** The χ², in standard deviations, at which each grade ends. */
  private static final double[] CHISQ_EDGES = {1.5, 3, 5};

  /** The same for the squared SNR by which a sine-Gaussian beats the template. */
  private static final double[] BLIP_EDGES = {1, 6, 14};

  private final double share;

  SignalConsistency(double share) {
    this.share = share;
  }

  /** Of signals, and of the peaks of Gaussian noise, roughly this share has the grade. */
  public double share() {
    return share;
  }

  public boolean isPlausible() {
    return compareTo(FAIR) <= 0;
  }

  static SignalConsistency ofChisq(Chisq chisq) {
    return at(chisq.standardDeviations(), CHISQ_EDGES);
  }

  static SignalConsistency ofChirpExcess(double chirpExcess) {
    return at(-chirpExcess, BLIP_EDGES);
  }

  private static SignalConsistency at(double value, double[] edges) {
    return values()[(int) Arrays.stream(edges).filter(edge -> value > edge).count()];
  }
}
