package org.chirpstream.aligned.background;

import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.RankDistribution;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.aligned.ranking.RankingStatistic;

/**
 * A candidate's false-alarm rate.
 *
 * @param ownRatio the part that comes from counting its own primary trigger as noise, over the rate
 *     of signals that the rank assumes in that detector
 * @param isLimit the background model gives less than half of it
 */
public record FalseAlarmRate(double hz, double ownRatio, boolean isLimit, boolean isExtrapolated) {
  /** Time slides of this step are independent. A rate that they could not show is extrapolated. */
  private static final double SLIDE_SECONDS = 0.1;

  /**
   * A short single-detector candidate gets at least this, which earns no notice. The floor gives
   * way only if it is unlike a glitch and another site sees more than noise usually shows.
   */
  private static final double LEAST_SHORT_SINGLE_HZ = 3e-5;

  /**
   * Gaussian noise gives peaks above a score at about 100 Hz times exp(-score). This leaves a wide
   * margin.
   */
  private static final double MOST_PEAKS_HZ = 1e4;

  public static FalseAlarmRate of(RankedCandidate ranked, BackgroundModel model, MassBins bins) {
    RankingStatistic statistic = model.statistic(bins);
    SingleTrigger primary = ranked.candidate().primary();
    double seconds = model.countsOf(ranked.detectors()).effectiveSeconds();
    double glitchChance =
        statistic.noise().apply(primary.detector()).newGlitchChance(ranked.candidate());
    double[] reaching = TimeSlides.of(statistic, ranked.candidate()).reaching();
    double ownHz =
        Math.max(glitchChance, gaussianChance(ranked, model, seconds))
            * RankDistribution.interpolate(reaching, ranked.rank() - RankDistribution.STEP)
            / seconds;
    // From 0, if half of all slides come within half a unit of its rank, to 1 if none does.
    double hint = Math.max(0, 1 - 2 * RankDistribution.interpolate(reaching, ranked.rank() - 0.5));
    double slidHz = model.slidHz(ranked.rank(), ranked.detectors());
    double leastHz =
        ranked.isSingle() && !ranked.isLong()
            ? LEAST_SHORT_SINGLE_HZ * Math.pow(glitchChance, 2 * hint)
            : 0;
    double hz =
        Math.max(
            slidHz + ownHz + BackgroundModel.FINEST_SLIDE_SECONDS / (seconds * seconds), leastHz);
    return new FalseAlarmRate(
        hz,
        Math.max(ownHz, leastHz) / Math.pow(primary.sensitivity() / statistic.sensitivityUnit(), 3),
        hz > 2 * slidHz,
        hz * (ranked.isSingle() ? seconds : seconds * seconds / SLIDE_SECONDS) < 1);
  }

  /**
   * One detector has no time slides to reach beyond the loudest noise so far. So a trigger that
   * Gaussian noise could make counts in full, or each new loudest one would get a rate near zero.
   */
  private static double gaussianChance(
      RankedCandidate ranked, BackgroundModel model, double seconds) {
    return ranked.candidate().followUps().isEmpty()
            && model.state().statistic() == Statistic.BAYES_FACTOR
        ? Math.min(1, seconds * MOST_PEAKS_HZ * Math.exp(-ranked.candidate().score()))
        : 0;
  }

  /** With a trials factor, for data that is searched in several ways. */
  public FalseAlarmRate times(int trials) {
    return new FalseAlarmRate(trials * hz, ownRatio, isLimit, isExtrapolated);
  }
}
