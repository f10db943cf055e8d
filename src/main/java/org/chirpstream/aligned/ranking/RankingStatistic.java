package org.chirpstream.aligned.ranking;

import java.util.List;
import java.util.function.Function;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.population.DetectablePopulation;
import org.chirpstream.astro.Detector;

/**
 * The logarithm of the density of signals over that of noise, were there one signal a second above
 * SNR 8 in the reference noise. The primary trigger gives one term, and each other site another.
 *
 * @param sensitivityUnit the relative sensitivity that counts as the reference noise's
 */
public record RankingStatistic(
    Function<Detector, NoiseDensity> noise, MassBins bins, double sensitivityUnit) {
  /** Choosing the best of many templates, times and phases adds about this to a squared SNR. */
  private static final double SELECTION_BIAS = 8;

  /** Other sites support a signal when they make it this much likelier. */
  private static final double SUPPORT_RATIO = 10;

  /**
   * Whether another site is louder. Its trigger then stands for the event, which is counted once.
   */
  public static boolean isLeftToAnotherSite(CoincidentCandidate candidate) {
    return otherSites(candidate).stream()
        .anyMatch(
            other ->
                FollowUpTerm.takesOver(
                    candidate.primary(), other.snr(), other.grade().isPlausible()));
  }

  public RankedCandidate rank(CoincidentCandidate candidate) {
    double support =
        otherSites(candidate).stream()
            .mapToDouble(other -> followUpTerm(candidate, other).value())
            .sum();
    return new RankedCandidate(
        candidate, primaryTerm(candidate) + support, support < Math.log(SUPPORT_RATIO));
  }

  public double primaryTerm(CoincidentCandidate candidate) {
    SingleTrigger primary = candidate.primary();
    return candidate.logWeight()
        + Math.log(signalDensity(primary.snr()))
        + 3 * Math.log(primary.sensitivity() / sensitivityUnit)
        - noise.apply(primary.detector()).logOfPrimary(candidate, bins);
  }

  /** Of the signals that the rank assumes, for each unit of a primary trigger's SNR. */
  public static double signalDensity(double snr) {
    return 3 * Math.pow(DetectablePopulation.SNR, 3) / Math.pow(snr * snr - SELECTION_BIAS, 2);
  }

  public FollowUpTerm followUpTerm(CoincidentCandidate candidate, SingleTrigger followUp) {
    return new FollowUpTerm(candidate, followUp, noise.apply(followUp.detector()), bins);
  }

  /** Detectors at one site share their glitches, so they lend each other nothing. */
  public static List<SingleTrigger> otherSites(CoincidentCandidate candidate) {
    return candidate
        .withFollowUps(other -> !other.detector().sharesSiteWith(candidate.primary().detector()))
        .followUps();
  }
}
