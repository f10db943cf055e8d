package org.chirpstream.aligned.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.GlitchTests;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.NoiseDensity;
import org.chirpstream.aligned.ranking.RankingStatistic;

/**
 * Glitches as a hypothesis: {@link Statistic#BAYES_FACTOR}. Each trigger has a Bayes factor B of a
 * signal to a glitch, which includes its template's weight. If the hypothesis is right, glitches
 * like it come at 1/B of the rate of all glitches. If it is not, those that were seen with such a B
 * add to that.
 */
final class BayesFactorGlitches implements GlitchDensity {
  /** Glitches are counted in steps of 1 in ln B, from here. */
  private static final int LOWEST = -12;

  static final int STEPS = 80;

  /**
   * A signal's misfit to its template grows with its squared SNR, so ln B to the shapes counts half
   * at this SNR.
   */
  private static final double TEMPERED_SNR = 20;

  /**
   * Signals fail the tests too, as when a glitch is near. Beyond this, a negative ln B grows only
   * as its logarithm.
   */
  private static final double SOFT_LOG = 4;

  /** The logarithm of the chance that a glitch is a burst along any one track: 1 in 400. */
  private static final double LOG_TRACK_CHANCE = -6;

  /** How many glitches of an unknown kind a bin is taken to have had, beyond those seen. */
  private static final double UNSEEN = 0.01;

  /** Unknown kinds of glitch are assumed to thin out by a factor of e for each so much of ln B. */
  private static final double UNSEEN_FALL = 4;

  /**
   * A template has one time and shape where the glitch hypothesis has many, which gains it about
   * this much.
   */
  private static final double LOG_OCCAM_FACTOR = 9;

  /** Below this SNR the densities of signals and of Gaussian peaks are not those of a tail. */
  private static final double QUIETEST_SNR = 5;

  /** A state's rate is drawn towards the mean as if it had been seen in this many glitches. */
  private static final double STATE_PRIOR_GLITCHES = 3;

  /** Three points and their shares stand for a normal distribution. */
  private static final double[] NODES = {-Math.sqrt(3), 0, Math.sqrt(3)};

  private static final double[] NODE_SHARES = {1 / 6.0, 2 / 3.0, 1 / 6.0};

  /**
   * How much a glitch counts for a trigger that is so many steps more like a signal, from -STEPS
   * on.
   */
  private static final double[] KERNEL =
      IntStream.range(-STEPS, STEPS).mapToDouble(steps -> 1 / (1 + Math.exp(steps))).toArray();

  private final double[][][] counts;
  private final double[] stateSeconds;
  private final DoubleSupplier seconds;
  private final IntToDoubleFunction crossingHz;

  /**
   * @param counts by bin of templates, state of the noise and ln B
   * @param crossingHz of each bin's Gaussian primary triggers
   */
  BayesFactorGlitches(
      double[][][] counts,
      double[] stateSeconds,
      DoubleSupplier seconds,
      IntToDoubleFunction crossingHz) {
    this.counts = counts;
    this.stateSeconds = stateSeconds;
    this.seconds = seconds;
    this.crossingHz = crossingHz;
  }

  @Override
  public double ofPrimary(CoincidentCandidate candidate, MassBins bins) {
    SingleTrigger primary = candidate.primary();
    Rates rates = new Rates(candidate, bins);
    return signals(candidate, primary.snr())
        * rates.hz(logBayes(candidate, primary))
        * rates.factor(primary.noiseState());
  }

  @Override
  public double hazard(
      CoincidentCandidate candidate,
      SingleTrigger followUp,
      MassBins bins,
      NoiseDensity.Window window) {
    Rates rates = new Rates(candidate, bins);
    return hazardPerHz(candidate, followUp.snr(), window)
        * rates.hz(logBayes(candidate, followUp))
        * rates.factor(followUp.noiseState());
  }

  /**
   * A signal's tests are taken to grow with its squared SNR as the primary trigger's did, in every
   * state of the noise.
   */
  @Override
  public List<NoiseDensity.Outcome> slid(
      CoincidentCandidate candidate, double snr, MassBins bins, NoiseDensity.Window window) {
    SingleTrigger primary = candidate.primary();
    double unlikeShapes =
        Math.max(0.05, Math.min(0.9, primary.chirpExcess() / Math.pow(primary.snr(), 2)));
    Rates rates = new Rates(candidate, bins);
    double allSeconds = Arrays.stream(stateSeconds).sum();
    List<NoiseDensity.Outcome> outcomes = new ArrayList<>();
    for (int node = 0; node < NODES.length; node++) {
      double overShapes =
          LOG_OCCAM_FACTOR
              + unlikeShapes * snr * snr / 2
              + NODES[node] * Math.sqrt(unlikeShapes) * snr;
      double hazard =
          hazardPerHz(candidate, snr, window)
              * rates.hz(
                  logBayes(
                      candidate,
                      snr,
                      overShapes,
                      GlitchTests.typicalOverBurst(snr, primary.trigger().chisqDof())));
      for (int state = 0; state < NoiseStates.COUNT; state++) {
        double share = allSeconds > 0 ? stateSeconds[state] / allSeconds : state == 0 ? 1 : 0;
        if (share > 0) {
          outcomes.add(
              new NoiseDensity.Outcome(
                  NODE_SHARES[node] * share, hazard * rates.factor(state), true));
        }
      }
    }
    return outcomes;
  }

  @Override
  public double newGlitchChance(CoincidentCandidate candidate) {
    return unseenChance(logBayes(candidate, candidate.primary()));
  }

  /** One glitch counts for all triggers of a lower Bayes factor, so a false one would cost much. */
  @Override
  public double gaussianFavour() {
    return 20;
  }

  @Override
  public void learn(CoincidentCandidate candidate, double share) {
    int step =
        (int)
            Math.max(
                0,
                Math.min(STEPS - 1, Math.round(logBayes(candidate, candidate.primary())) - LOWEST));
    counts[MassBins.binOf(candidate.chirpMass())][candidate.primary().noiseState()][step] += share;
  }

  private double logBayes(CoincidentCandidate candidate, SingleTrigger trigger) {
    return logBayes(
        candidate, trigger.snr(), trigger.tests().overShapes(), trigger.tests().overBurst());
  }

  private double logBayes(
      CoincidentCandidate candidate, double snr, double overShapes, double overBurst) {
    double tail = Math.max(QUIETEST_SNR, snr);
    // A template stands for the time and the neighbours that one of its Gaussian peaks does.
    double prior =
        Math.log(
            signals(candidate, snr)
                / (crossingHz.applyAsDouble(MassBins.binOf(candidate.chirpMass()))
                    * (tail * tail - 1)));
    double toShapes = (prior + overShapes) / (1 + Math.pow(snr / TEMPERED_SNR, 2));
    double toBurst = candidate.logWeight() + overBurst - LOG_TRACK_CHANCE;
    double log = Math.min(toShapes, toBurst) - Math.log1p(Math.exp(-Math.abs(toShapes - toBurst)));
    return log >= 0 ? log : -SOFT_LOG * Math.log1p(-log / SOFT_LOG);
  }

  private static double signals(CoincidentCandidate candidate, double snr) {
    return Math.exp(candidate.logWeight())
        * RankingStatistic.signalDensity(Math.max(QUIETEST_SNR, snr));
  }

  /** The odds of a glitch against Gaussian noise are those that a primary trigger would have. */
  private double hazardPerHz(
      CoincidentCandidate candidate, double snr, NoiseDensity.Window window) {
    return signals(candidate, snr)
        * window.crossings()
        / crossingHz.applyAsDouble(MassBins.binOf(candidate.chirpMass()));
  }

  private static double unseenChance(double logBayes) {
    return Math.exp(-Math.max(0, logBayes) / UNSEEN_FALL);
  }

  /** What has been counted, as it bears on one template. */
  private final class Rates {
    private final double[] inBin = new double[STEPS];
    private final double[] inState = new double[NoiseStates.COUNT];
    private final double binWeight;
    private final double all;

    Rates(CoincidentCandidate candidate, MassBins bins) {
      int own = MassBins.binOf(candidate.chirpMass());
      for (int bin = 0; bin < counts.length; bin++) {
        for (int state = 0; state < inState.length; state++) {
          for (int step = 0; step < STEPS; step++) {
            inState[state] += counts[bin][state][step];
            inBin[step] += bin == own ? counts[bin][state][step] : 0;
          }
        }
      }
      all = Arrays.stream(inState).sum();
      binWeight = Math.max(Math.exp(candidate.logWeight()), bins.weights()[own]);
    }

    /** Of glitches like a trigger, for each signal a second like it. */
    double hz(double logBayes) {
      double position = Math.max(0, Math.min(STEPS - 1.001, logBayes - LOWEST));
      int below = (int) position;
      double lower = 0;
      double upper = 0;
      for (int step = 0; step < STEPS; step++) {
        lower += inBin[step] * KERNEL[STEPS + below - step];
        upper += inBin[step] * KERNEL[STEPS + below + 1 - step];
      }
      double seen = lower > 0 ? lower * Math.pow(upper / lower, position - below) : 0;
      return ((all + 1) * Math.exp(-logBayes)
              + (seen + UNSEEN * unseenChance(logBayes)) / binWeight)
          / seconds.getAsDouble();
    }

    /** How many times their mean rate glitches have in a state. */
    double factor(int state) {

      return (inState[state] + STATE_PRIOR_GLITCHES)
          / (all * stateSeconds[state] / seconds.getAsDouble() + STATE_PRIOR_GLITCHES);
    }
  }
}
