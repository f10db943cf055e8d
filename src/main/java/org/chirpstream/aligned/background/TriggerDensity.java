package org.chirpstream.aligned.background;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.NoiseDensity;
import org.chirpstream.study.campaign.Outcome;

/**
 * One detector's primary triggers in noise, for each bin of templates: a Gaussian part, and
 * glitches. Each primary trigger is shared between the two by how well each explains it.
 */
final class TriggerDensity implements NoiseDensity {
  /**
   * By Rice's formula a template crosses ρ at √(2π) σ_f ρ exp(-ρ²/2) Hz. Neighbours cross together,
   * so less is seen.
   */
  private static final double FIRST_CROSSING_HZ = 30;

  /** The prior above counts as this many triggers. */
  private static final double FIRST_TRIGGERS = 3;

  private static final double FIRST_SECONDS = 10;

  /**
   * What a checkpoint and a saved model keep. Older data counts for less.
   *
   * @param exposures each bin's crossings times seconds
   * @param glitches by bin, and then as its {@link GlitchDensity} counts them
   * @param stateSeconds in each of the {@link NoiseStates}
   * @param loudGlitches how many were above {@link SingleTrigger#LOUD_SNR}
   * @param sensitivitySum over the primary triggers that {@code primaries} counts
   */
  record State(
      double seconds,
      double[] exposures,
      double[] gaussians,
      double[][][] glitches,
      double[] stateSeconds,
      double loudGlitches,
      @JsonProperty("gainSum") double sensitivitySum,
      @JsonProperty("anchors") double primaries) {
    static State empty(Statistic statistic) {
      double[][][] glitches =
          statistic == Statistic.GRADES
              ? new double[MassBins.COUNT][SignalConsistency.values().length]
                  [GradedGlitches.SNR_BINS]
              : new double[MassBins.COUNT][NoiseStates.COUNT][BayesFactorGlitches.STEPS];
      return new State(
          0,
          new double[MassBins.COUNT],
          new double[MassBins.COUNT],
          glitches,
          new double[NoiseStates.COUNT],
          0,
          0,
          0);
    }

    State plus(State other) {
      double[][][] sums = new double[MassBins.COUNT][glitches[0].length][];
      for (int bin = 0; bin < sums.length; bin++) {
        for (int row = 0; row < sums[bin].length; row++) {
          sums[bin][row] = MathArrays.ebeAdd(glitches[bin][row], other.glitches[bin][row]);
        }
      }
      return new State(
          seconds + other.seconds,
          MathArrays.ebeAdd(exposures, other.exposures),
          MathArrays.ebeAdd(gaussians, other.gaussians),
          sums,
          MathArrays.ebeAdd(stateSeconds, other.stateSeconds),
          loudGlitches + other.loudGlitches,
          sensitivitySum + other.sensitivitySum,
          primaries + other.primaries);
    }

    boolean isWhole(Statistic statistic) {
      return lengths().equals(empty(statistic).lengths());
    }

    double meanSensitivity() {
      return sensitivitySum / primaries;
    }

    private Stream<double[]> arrays() {
      return Stream.concat(
          Stream.of(exposures, gaussians, stateSeconds), Stream.of(glitches).flatMap(Stream::of));
    }

    private List<Integer> lengths() {
      return Stream.concat(
              Stream.of(glitches).map(bin -> bin.length), arrays().map(array -> array.length))
          .toList();
    }
  }

  private final double[] exposures;
  private final double[] gaussians;
  private final double[][][] glitchCounts;
  private final double[] stateSeconds;
  private final GlitchDensity glitches;
  private double seconds;
  private double loudGlitches;
  private double sensitivitySum;
  private double primaries;

  TriggerDensity(State state, Statistic statistic) {
    seconds = state.seconds();
    exposures = state.exposures();
    gaussians = state.gaussians();
    glitchCounts = state.glitches();
    stateSeconds = state.stateSeconds();
    loudGlitches = state.loudGlitches();
    sensitivitySum = state.sensitivitySum();
    primaries = state.primaries();
    DoubleSupplier effectiveSeconds = () -> seconds + FIRST_SECONDS;
    glitches =
        statistic == Statistic.GRADES
            ? new GradedGlitches(glitchCounts, effectiveSeconds)
            : new BayesFactorGlitches(
                glitchCounts, stateSeconds, effectiveSeconds, this::crossingHz);
  }

  State state() {
    return new State(
        seconds,
        exposures,
        gaussians,
        glitchCounts,
        stateSeconds,
        loudGlitches,
        sensitivitySum,
        primaries);
  }

  @Override
  public double logOfPrimary(CoincidentCandidate candidate, MassBins bins) {
    return Math.log(gaussianDensity(candidate) + glitches.ofPrimary(candidate, bins));
  }

  @Override
  public double glitchHazard(
      CoincidentCandidate candidate, SingleTrigger followUp, MassBins bins, Window window) {
    return glitches.hazard(candidate, followUp, bins, window);
  }

  @Override
  public List<Outcome> slid(
      CoincidentCandidate candidate, double snr, MassBins bins, Window window) {
    return glitches.slid(candidate, snr, bins, window);
  }

  @Override
  public double newGlitchChance(CoincidentCandidate candidate) {
    return glitches.newGlitchChance(candidate);
  }

  /** The chance that a primary trigger in noise is a glitch. */
  double glitchShare(CoincidentCandidate candidate, MassBins bins) {
    double glitch = glitches.ofPrimary(candidate, bins);
    return glitch / (glitch + glitches.gaussianFavour() * gaussianDensity(candidate));
  }

  void learn(CoincidentCandidate candidate, MassBins bins) {
    double share = glitchShare(candidate, bins);
    glitches.learn(candidate, share);
    gaussians[MassBins.binOf(candidate.chirpMass())] += 1 - share;
    loudGlitches += candidate.primary().snr() > SingleTrigger.LOUD_SNR ? share : 0;
    sensitivitySum += candidate.primary().sensitivity();
    primaries++;
  }

  /**
   * Adds live time, and fades all that was learned so that it stands for no more than the
   * look-back.
   */
  void addLive(double more, int noiseState, MassBins bins, double lookBackSeconds) {
    seconds += more;
    stateSeconds[noiseState] += more;
    Arrays.setAll(exposures, bin -> exposures[bin] + more * bins.crossings()[bin]);
    if (seconds > lookBackSeconds) {
      double kept = lookBackSeconds / seconds;
      state().arrays().forEach(counts -> MathArrays.scaleInPlace(kept, counts));
      loudGlitches *= kept;
      sensitivitySum *= kept;
      primaries *= kept;
      seconds = lookBackSeconds;
    }
  }

  private double gaussianDensity(CoincidentCandidate candidate) {
    double squaredSnr = Math.pow(candidate.primary().snr(), 2);
    return crossingHz(MassBins.binOf(candidate.chirpMass()))
        * (squaredSnr - 1)
        * Math.exp(-squaredSnr / 2);
  }

  private double crossingHz(int bin) {
    return (gaussians[bin] + FIRST_TRIGGERS)
        / (exposures[bin] + FIRST_TRIGGERS / FIRST_CROSSING_HZ);
  }
}
