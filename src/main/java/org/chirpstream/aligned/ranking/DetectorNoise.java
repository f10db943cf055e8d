package org.chirpstream.aligned.ranking;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.aligned.filter.Shape;

/**
 * One detector's anchors in noise, for each bin of templates: a Gaussian part, and a tail of
 * glitches by shape and SNR. Each anchor is shared between the two by how well each explains it.
 */
final class DetectorNoise {
  /**
   * By Rice's formula a template crosses ρ at √(2π) σ_f ρ exp(-ρ²/2) Hz. Neighbours cross together,
   * so less is seen.
   */
  private static final double FIRST_CROSSING_HZ = 30;

  /** The anchors that the figure above is worth. */
  private static final double FIRST_ANCHORS = 3;

  /** Gaussian noise seldom gives an anchor this loud. */
  static final double GLITCH_SNR = 7.5;

  private static final double LOWEST_SNR = 4;
  private static final double SNR_STEP = 1.12;
  private static final int SNR_BINS = 32;

  /** How many glitches of each shape a bin is taken to have had, beyond those seen. */
  private static final double[] UNSEEN = {0.01, 0.05, 0.25, 1};

  /** A glitch seldom passes for a long template. */
  private static final double UNSEEN_LONG_SHARE = 0.01;

  /**
   * Unseen glitches are level up to this SNR, and then fall faster than signals do, so that louder
   * always ranks higher.
   */
  private static final double UNSEEN_KNEE_SNR = 6;

  private static final double UNSEEN_POWER = 7;

  /** A glitch also tells of others that look one step better, in this proportion. */
  private static final double NEXT_SHAPE_SHARE = 0.1;

  /** And of others at neighbouring SNRs. */
  private static final double[] SNR_SPREAD = {0.06, 0.24, 0.4, 0.24, 0.06};

  /**
   * How much an anchor's Gaussian explanation is favoured. At 1, what chance gives the tail of
   * glitches earns it as much again from later Gaussian anchors, and it never fades.
   */
  private static final double GAUSSIAN_FAVOUR = 2;

  private static final double FIRST_SECONDS = 10;

  /**
   * What a checkpoint and a saved model keep. Older data counts for less.
   *
   * @param exposures each bin's crossings times seconds
   * @param glitches by bin, shape and SNR
   * @param gainSum over the anchors that {@code anchors} counts
   */
  record State(
      double seconds,
      double[] exposures,
      double[] gaussians,
      double[][][] glitches,
      double gainSum,
      double anchors) {
    static State empty() {
      return new State(
          0,
          new double[MassBins.COUNT],
          new double[MassBins.COUNT],
          new double[MassBins.COUNT][Shape.values().length][SNR_BINS],
          0,
          0);
    }

    boolean isWhole() {
      return exposures.length == MassBins.COUNT
          && gaussians.length == MassBins.COUNT
          && glitches.length == MassBins.COUNT
          && Stream.of(glitches)
              .allMatch(
                  bin ->
                      bin.length == Shape.values().length
                          && Stream.of(bin).allMatch(shape -> shape.length == SNR_BINS));
    }

    double meanGain() {
      return gainSum / anchors;
    }

    double loudGlitches() {
      return Stream.of(glitches)
          .flatMap(Stream::of)
          .flatMapToDouble(counts -> Arrays.stream(counts).skip((long) position(GLITCH_SNR)))
          .sum();
    }
  }

  private final double[] exposures;
  private final double[] gaussians;
  private final double[][][] glitches;
  private double seconds;
  private double gainSum;
  private double anchors;

  DetectorNoise(State state) {
    seconds = state.seconds();
    exposures = state.exposures();
    gaussians = state.gaussians();
    glitches = state.glitches();
    gainSum = state.gainSum();
    anchors = state.anchors();
  }

  State state() {
    return new State(seconds, exposures, gaussians, glitches, gainSum, anchors);
  }

  /**
   * Anchors a second and per unit of SNR in one template, over the share of signals that have the
   * anchor's shape.
   */
  double density(NetworkPeak peak, MassBins bins) {
    return gaussianDensity(peak) + glitchDensity(peak, bins);
  }

  /**
   * Glitches a second and per unit of SNR that ring a bin's templates: its own and its neighbours'.
   */
  double ringingDensity(int bin, Shape shape, double snr) {
    double sum = 0;
    for (int near = Math.max(0, bin - 1); near <= Math.min(MassBins.COUNT - 1, bin + 1); near++) {
      sum += tail(near, shape, snr);
    }
    return sum;
  }

  void learn(NetworkPeak peak, MassBins bins) {
    int bin = MassBins.binOf(peak.chirpMass());
    double glitch = glitchDensity(peak, bins);
    double glitchShare = glitch / (glitch + GAUSSIAN_FAVOUR * gaussianDensity(peak));
    gaussians[bin] += 1 - glitchShare;
    gainSum += peak.anchor().gain();
    anchors++;
    int middle = (int) position(peak.anchor().snr());
    int own = peak.anchor().shape().ordinal();
    for (int shape = 0; shape <= own; shape++) {
      for (int i = 0; i < SNR_SPREAD.length; i++) {
        glitches[bin][shape][
                Math.max(0, Math.min(SNR_BINS - 1, middle + i - SNR_SPREAD.length / 2))] +=
            glitchShare * Math.pow(NEXT_SHAPE_SHARE, own - shape) * SNR_SPREAD[i];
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
      gainSum *= kept;
      anchors *= kept;
      seconds = lookBackSeconds;
    }
  }

  private double gaussianDensity(NetworkPeak peak) {
    int bin = MassBins.binOf(peak.chirpMass());
    double squaredSnr = Math.pow(peak.anchor().snr(), 2);
    return (gaussians[bin] + FIRST_ANCHORS)
        / (exposures[bin] + FIRST_ANCHORS / FIRST_CROSSING_HZ)
        * (squaredSnr - 1)
        * Math.exp(-squaredSnr / 2);
  }

  /** Anchors are chosen by score, so a bin's glitches fall to its templates by their weights. */
  private double glitchDensity(NetworkPeak peak, MassBins bins) {
    int bin = MassBins.binOf(peak.chirpMass());
    double weight = Math.exp(peak.logWeight());
    Shape shape = peak.anchor().shape();
    return tail(bin, shape, peak.anchor().snr())
        / shape.share()
        * weight
        / Math.max(weight, bins.weights()[bin]);
  }

  private double tail(int bin, Shape shape, double snr) {
    double[] counts = glitches[bin][shape.ordinal()];
    double position = Math.max(0, position(snr) - 0.5);
    int below = (int) position;
    double seen =
        (counts[below] + (position - below) * (counts[below + 1] - counts[below]))
            / (snr * Math.log(SNR_STEP));
    double unseen =
        UNSEEN[shape.ordinal()]
            * (bin == MassBins.LONG ? UNSEEN_LONG_SHARE : 1)
            / 2
            * Math.pow(UNSEEN_KNEE_SNR / Math.max(snr, UNSEEN_KNEE_SNR), UNSEEN_POWER);
    return (seen + unseen) / (seconds + FIRST_SECONDS);
  }

  private static double position(double snr) {
    return Math.max(0, Math.min(SNR_BINS - 1, Math.log(snr / LOWEST_SNR) / Math.log(SNR_STEP)));
  }
}
