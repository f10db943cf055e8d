package org.chirpstream.aligned.background;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.NoiseDensity;

/** Glitches counted by bin of templates, grade and SNR: {@link Statistic#GRADES}. */
final class GradedGlitches implements GlitchDensity {
  private static final double LOWEST_SNR = 4;
  private static final double SNR_STEP = 1.12;
  static final int SNR_BINS = 32;

  /** How many glitches of each grade a bin is taken to have had, beyond those seen. */
  private static final double[] UNSEEN = {0.01, 0.05, 0.25, 1};

  /** A glitch seldom passes for a long template. */
  private static final double UNSEEN_LONG_SHARE = 0.01;

  /**
   * Unseen glitches are level up to this SNR, and then fall faster than signals do, so that louder
   * always ranks higher.
   */
  private static final double UNSEEN_KNEE_SNR = 6;

  private static final double UNSEEN_POWER = 7;

  /** Each glitch also counts, by this share, in the next better grade. */
  private static final double NEXT_GRADE_SHARE = 0.1;

  /** It is spread over neighbouring SNR bins by these shares. */
  private static final double[] SNR_SPREAD = {0.06, 0.24, 0.4, 0.24, 0.06};

  /** How long a glitch rings a template. */
  private static final double RINGING_SECONDS = 0.05;

  /**
   * The chance that a clean trigger of a long template is a new kind of glitch. Any other may be.
   */
  private static final double LONG_GLITCH_CHANCE = 0.01;

  private final double[][][] counts;
  private final DoubleSupplier seconds;

  GradedGlitches(double[][][] counts, DoubleSupplier seconds) {
    this.counts = counts;
    this.seconds = seconds;
  }

  /**
   * Primary triggers are chosen by score, so a bin's glitches fall to its templates by their
   * weights.
   */
  @Override
  public double ofPrimary(CoincidentCandidate candidate, MassBins bins) {
    int bin = MassBins.binOf(candidate.chirpMass());
    double weight = Math.exp(candidate.logWeight());
    SignalConsistency grade = candidate.primary().grade();
    return tail(bin, grade, candidate.primary().snr())
        / grade.share()
        * weight
        / Math.max(weight, bins.weights()[bin]);
  }

  @Override
  public double hazard(
      CoincidentCandidate candidate,
      SingleTrigger followUp,
      MassBins bins,
      NoiseDensity.Window window) {
    return followUp.snr() < PartFilter.LEAST_JUDGED_SNR
        ? 0
        : hazard(candidate, followUp.grade(), followUp.snr(), window);
  }

  @Override
  public List<NoiseDensity.Outcome> slid(
      CoincidentCandidate candidate, double snr, MassBins bins, NoiseDensity.Window window) {
    return Stream.of(SignalConsistency.values())
        .map(
            grade ->
                new NoiseDensity.Outcome(
                    grade.share(), hazard(candidate, grade, snr, window), grade.isPlausible()))
        .toList();
  }

  /**
   * For a long template it falls with the SNR that no sine-Gaussian explains, as fast as the count
   * of signals does.
   */
  @Override
  public double newGlitchChance(CoincidentCandidate candidate) {
    SingleTrigger primary = candidate.primary();
    double overLoud =
        Math.max(1, primary.chirpExcess() / (SingleTrigger.LOUD_SNR * SingleTrigger.LOUD_SNR));
    return MassBins.binOf(candidate.chirpMass()) == MassBins.LONG && primary.grade().isPlausible()
        ? LONG_GLITCH_CHANCE * Math.pow(overLoud, -1.5)
        : 1;
  }

  @Override
  public double gaussianFavour() {
    return 2;
  }

  @Override
  public void learn(CoincidentCandidate candidate, double share) {
    int middle = (int) position(candidate.primary().snr());
    int own = candidate.primary().grade().ordinal();
    for (int grade = 0; grade <= own; grade++) {
      double[] bySnr = counts[MassBins.binOf(candidate.chirpMass())][grade];
      for (int i = 0; i < SNR_SPREAD.length; i++) {
        bySnr[Math.max(0, Math.min(SNR_BINS - 1, middle + i - SNR_SPREAD.length / 2))] +=
            share * Math.pow(NEXT_GRADE_SHARE, own - grade) * SNR_SPREAD[i];
      }
    }
  }

  /** A bin's templates are rung by its own glitches and by its neighbours'. */
  private double hazard(
      CoincidentCandidate candidate,
      SignalConsistency grade,
      double snr,
      NoiseDensity.Window window) {
    int bin = MassBins.binOf(candidate.chirpMass());
    double sum = 0;
    for (int near = Math.max(0, bin - 1); near <= Math.min(MassBins.COUNT - 1, bin + 1); near++) {
      sum += tail(near, grade, snr);
    }
    return (window.seconds() + RINGING_SECONDS) * sum / grade.share();
  }

  private double tail(int bin, SignalConsistency grade, double snr) {
    double[] bySnr = counts[bin][grade.ordinal()];
    double position = Math.max(0, position(snr) - 0.5);
    int below = (int) position;
    double seen =
        (bySnr[below] + (position - below) * (bySnr[below + 1] - bySnr[below]))
            / (snr * Math.log(SNR_STEP));
    double unseen =
        UNSEEN[grade.ordinal()]
            * (bin == MassBins.LONG ? UNSEEN_LONG_SHARE : 1)
            / 2
            * Math.pow(UNSEEN_KNEE_SNR / Math.max(snr, UNSEEN_KNEE_SNR), UNSEEN_POWER);
    return (seen + unseen) / seconds.getAsDouble();
  }

  private static double position(double snr) {
    return Math.max(0, Math.min(SNR_BINS - 1, Math.log(snr / LOWEST_SNR) / Math.log(SNR_STEP)));
  }
}
