package org.chirpstream.aligned.filter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The grade that the signal-consistency tests give a trigger: the worse of its power χ² and its
 * sine-Gaussian test.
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

  /**
   * The share of a signal's squared SNR that a short template may miss. Waveform models drift apart
   * with every cycle, so a long one may miss up to five times as much.
   */
  private static final double MISSED_SHARE = 0.05;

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

  static SignalConsistency ofChisq(
      double snr, @Nullable Double chisqReduced, int dof, double lengthFactor) {
    return chisqReduced == null
        ? CLEAN
        : at(
            (chisqReduced / (1 + MISSED_SHARE * lengthFactor * snr * snr / dof) - 1)
                / Math.sqrt(2.0 / dof),
            CHISQ_EDGES);
  }

  static SignalConsistency ofChirpExcess(double chirpExcess) {
    return at(-chirpExcess, BLIP_EDGES);
  }

  private static SignalConsistency at(double value, double[] edges) {
    return values()[(int) Arrays.stream(edges).filter(edge -> value > edge).count()];
  }
}
