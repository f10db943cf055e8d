package org.chirpstream.aligned.background;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.NoiseDensity;

/**
 * One detector's primary triggers in noise, for each bin of templates: a Gaussian part, and a tail
 * of glitches by grade and SNR. Each primary trigger is shared between the two by how well each
 * explains it.
 */
final class TriggerDensity implements NoiseDensity {
  /**
   * By Rice's formula a template crosses ρ at √(2π) σ_f ρ exp(-ρ²/2) Hz. Neighbours cross together,
   * so less is seen.
   */
  private static final double FIRST_CROSSING_HZ = 30;

  /** The prior above counts as this many triggers. */
  private static final double FIRST_TRIGGERS = 3;

  private static final double LOWEST_SNR = 4;
  private static final double SNR_STEP = 1.12;
  private static final int SNR_BINS = 32;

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

  /**
   * The Gaussian explanation is favoured by this factor. Without it, a chance excess in the tail of
   * glitches would attract later Gaussian triggers, and never fade.
   */
  private static final double GAUSSIAN_FAVOUR = 2;

  private static final double FIRST_SECONDS = 10;

  /**
   * What a checkpoint and a saved model keep. Older data counts for less.
   *
   * @param exposures each bin's crossings times seconds
   * @param glitches by bin, grade and SNR
   * @param sensitivitySum over the primary triggers that {@code primaries} counts
   */
  record State(
      double seconds,
      double[] exposures,
      double[] gaussians,
      double[][][] glitches,
      @JsonProperty("gainSum") double sensitivitySum,
      @JsonProperty("anchors") double primaries) {
    static State empty() {
      return new State(
          0,
          new double[MassBins.COUNT],
          new double[MassBins.COUNT],
          new double[MassBins.COUNT][SignalConsistency.values().length][SNR_BINS],
          0,
          0);
    }

    State plus(State other) {
      double[][][] sums = new double[MassBins.COUNT][SignalConsistency.values().length][];
      for (int bin = 0; bin < sums.length; bin++) {
        for (int grade = 0; grade < sums[bin].length; grade++) {
          sums[bin][grade] = MathArrays.ebeAdd(glitches[bin][grade], other.glitches[bin][grade]);
        }
      }
      return new State(
          seconds + other.seconds,
          MathArrays.ebeAdd(exposures, other.exposures),
          MathArrays.ebeAdd(gaussians, other.gaussians),
          sums,
          sensitivitySum + other.sensitivitySum,
          primaries + other.primaries);
    }

    boolean isWhole() {
      return exposures.length == MassBins.COUNT
          && gaussians.length == MassBins.COUNT
          && glitches.length == MassBins.COUNT
          && Stream.of(glitches)
              .allMatch(
                  bin ->
                      bin.length == SignalConsistency.values().length
                          && Stream.of(bin).allMatch(grade -> grade.length == SNR_BINS));
    }

    double meanSensitivity() {
      return sensitivitySum / primaries;
    }

    double loudGlitches() {
      return Stream.of(glitches)
          .flatMap(Stream::of)
          .flatMapToDouble(
              counts -> Arrays.stream(counts).skip((long) position(SingleTrigger.LOUD_SNR)))
          .sum();
    }
  }

  private final double[] exposures;
  private final double[] gaussians;
  private final double[][][] glitches;
  private double seconds;
  private double sensitivitySum;
  private double primaries;

  TriggerDensity(State state) {
    seconds = state.seconds();
    exposures = state.exposures();
    gaussians = state.gaussians();
    glitches = state.glitches();
    sensitivitySum = state.sensitivitySum();
    primaries = state.primaries();
  }

  State state() {
    return new State(seconds, exposures, gaussians, glitches, sensitivitySum, primaries);
  }

  @Override
  public double ofPrimary(CoincidentCandidate candidate, MassBins bins) {
    return gaussianDensity(candidate) + glitchDensity(candidate, bins);
  }

  /** A bin's templates are rung by its own glitches and by its neighbours'. */
  @Override
  public double ofGlitches(int bin, SignalConsistency grade, double snr) {
    double sum = 0;
    for (int near = Math.max(0, bin - 1); near <= Math.min(MassBins.COUNT - 1, bin + 1); near++) {
      sum += tail(near, grade, snr);
    }
    return sum;
  }

  void learn(CoincidentCandidate candidate, MassBins bins) {
    int bin = MassBins.binOf(candidate.chirpMass());
    double glitch = glitchDensity(candidate, bins);
    double glitchShare = glitch / (glitch + GAUSSIAN_FAVOUR * gaussianDensity(candidate));
    gaussians[bin] += 1 - glitchShare;
    sensitivitySum += candidate.primary().sensitivity();
    primaries++;
    int middle = (int) position(candidate.primary().snr());
    int own = candidate.primary().grade().ordinal();
    for (int grade = 0; grade <= own; grade++) {
      for (int i = 0; i < SNR_SPREAD.length; i++) {
        glitches[bin][grade][
                Math.max(0, Math.min(SNR_BINS - 1, middle + i - SNR_SPREAD.length / 2))] +=
            glitchShare * Math.pow(NEXT_GRADE_SHARE, own - grade) * SNR_SPREAD[i];
      }
    }
  }

  /**
   * Adds live time, and fades all that was learned so that it stands for no more than the
   * look-back.
   */
  void addLive(double more, MassBins bins, double lookBackSeconds) {
    seconds += more;
    Arrays.setAll(exposures, bin -> exposures[bin] + more * bins.crossings()[bin]);
    if (seconds > lookBackSeconds) {
      double kept = lookBackSeconds / seconds;
      Stream.concat(Stream.of(exposures, gaussians), Stream.of(glitches).flatMap(Stream::of))
          .forEach(counts -> MathArrays.scaleInPlace(kept, counts));
      sensitivitySum *= kept;
      primaries *= kept;
      seconds = lookBackSeconds;
    }
  }

  private double gaussianDensity(CoincidentCandidate candidate) {
    int bin = MassBins.binOf(candidate.chirpMass());
    double squaredSnr = Math.pow(candidate.primary().snr(), 2);
    return (gaussians[bin] + FIRST_TRIGGERS)
        / (exposures[bin] + FIRST_TRIGGERS / FIRST_CROSSING_HZ)
        * (squaredSnr - 1)
        * Math.exp(-squaredSnr / 2);
  }

  /**
   * Primary triggers are chosen by score, so a bin's glitches fall to its templates by their
   * weights.
   */
  private double glitchDensity(CoincidentCandidate candidate, MassBins bins) {
    int bin = MassBins.binOf(candidate.chirpMass());
    double weight = Math.exp(candidate.logWeight());
    SignalConsistency grade = candidate.primary().grade();
    return tail(bin, grade, candidate.primary().snr())
        / grade.share()
        * weight
        / Math.max(weight, bins.weights()[bin]);
  }

  private double tail(int bin, SignalConsistency grade, double snr) {
    double[] counts = glitches[bin][grade.ordinal()];
    double position = Math.max(0, position(snr) - 0.5);
    int below = (int) position;
    double seen =
        (counts[below] + (position - below) * (counts[below + 1] - counts[below]))
            / (snr * Math.log(SNR_STEP));
    double unseen =
        UNSEEN[grade.ordinal()]
            * (bin == MassBins.LONG ? UNSEEN_LONG_SHARE : 1)
            / 2
            * Math.pow(UNSEEN_KNEE_SNR / Math.max(snr, UNSEEN_KNEE_SNR), UNSEEN_POWER);
    return (seen + unseen) / (seconds + FIRST_SECONDS);
  }

  private static double position(double snr) {
    return Math.max(0, Math.min(SNR_BINS - 1, Math.log(snr / LOWEST_SNR) / Math.log(SNR_STEP)));
  }
}
