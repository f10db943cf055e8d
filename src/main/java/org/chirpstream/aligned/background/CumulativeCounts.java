package org.chirpstream.aligned.background;

import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.ranking.RankDistribution;

/**
 * How many events at or above each rank one time slide of a set of detectors holds, on average.
 *
 * @param reaching at each point of {@link RankDistribution}' grid
 */
record CumulativeCounts(double seconds, double[] reaching) {
  /**
   * A search that has seen nothing takes noise to reach a rank r at exp(-r) Hz, on the strength of
   * this much data.
   */
  private static final double FIRST_SECONDS = 10;

  static CumulativeCounts empty() {
    return new CumulativeCounts(0, new double[RankDistribution.POINTS]);
  }

  /**
   * @param bankWeight the share of the population that the bank covers, to which ranks are
   *     proportional
   */
  double hz(double rank, double bankWeight) {
    return (RankDistribution.interpolate(reaching, rank)
            + FIRST_SECONDS * Math.min(1, bankWeight * Math.exp(-rank)))
        / effectiveSeconds();
  }

  double effectiveSeconds() {
    return seconds + FIRST_SECONDS;
  }

  /** Older data fades, so that the counts stand for no more than the look-back. */
  CumulativeCounts plus(CumulativeCounts more, double lookBackSeconds) {
    double kept = Math.min(1, lookBackSeconds / (seconds + more.seconds));
    return new CumulativeCounts(
        kept * (seconds + more.seconds),
        MathArrays.scale(kept, MathArrays.ebeAdd(reaching, more.reaching)));
  }
}
