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
   * The chance that a clean trigger of a long template is a new kind of glitch. Any other may be.
   */
  private static final double LONG_GLITCH_CHANCE = 0.01;

  /** A single-detector candidate that could be a blip gets at least this, which earns no notice. */
  private static final double LEAST_SHORT_SINGLE_HZ = 3e-5;

  public static FalseAlarmRate of(RankedCandidate ranked, BackgroundModel model, MassBins bins) {
    RankingStatistic statistic = model.statistic(bins);
    SingleTrigger primary = ranked.candidate().primary();
    double seconds = model.countsOf(ranked.detectors()).effectiveSeconds();
    double ownHz =
        glitchChance(ranked)
            * RankDistribution.interpolate(
                TimeSlides.of(statistic, ranked.candidate()).reaching(),
                ranked.rank() - RankDistribution.STEP)
            / seconds;
    double slidHz = model.slidHz(ranked.rank(), ranked.detectors());
    double leastHz = ranked.isSingle() && !ranked.isLong() ? LEAST_SHORT_SINGLE_HZ : 0;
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
   * The chance that its primary trigger is a new kind of glitch. For a long template, that falls
   * with the SNR that no sine-Gaussian explains, as fast as the count of signals does.
   */
  private static double glitchChance(RankedCandidate ranked) {
    SingleTrigger primary = ranked.candidate().primary();
    double overLoud =
        Math.max(1, primary.chirpExcess() / (SingleTrigger.LOUD_SNR * SingleTrigger.LOUD_SNR));
    return ranked.isLong() && primary.grade().isPlausible()
        ? LONG_GLITCH_CHANCE * Math.pow(overLoud, -1.5)
        : 1;
  }

  /** With a trials factor, for data that is searched in several ways. */
  public FalseAlarmRate times(int trials) {
    return new FalseAlarmRate(trials * hz, ownRatio, isLimit, isExtrapolated);
  }
}
