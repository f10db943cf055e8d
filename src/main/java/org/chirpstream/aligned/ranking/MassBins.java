package org.chirpstream.aligned.ranking;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.filter.Thresholds;
import org.chirpstream.aligned.filter.WeightedTemplate;

/**
 * Bins of chirp mass, within which templates answer alike to glitches, and what a bank has in each.
 *
 * @param weights the templates' shares of the population
 * @param crossings the sum of ρ exp(-ρ²/2) at the templates' thresholds, to which the rate of
 *     Gaussian primary triggers is proportional
 */
public record MassBins(double[] weights, double[] crossings) {
  private static final double[] EDGES = {4, 8, 16, 32, 64};
  public static final int COUNT = EDGES.length + 1;

  /** The lightest bin's templates last many seconds, so the χ² tells them from glitches. */
  public static final int LONG = 0;

  public static MassBins none() {
    return new MassBins(new double[COUNT], new double[COUNT]);
  }

  public static MassBins of(List<WeightedTemplate> templates, Thresholds thresholds) {
    MassBins bins = none();
    for (WeightedTemplate one : templates) {
      int bin = binOf(one.template().source().chirpMass());
      double squaredSnr = thresholds.squaredSnr(one.logWeight());
      bins.weights[bin] += Math.exp(one.logWeight());
      bins.crossings[bin] += Math.sqrt(squaredSnr) * Math.exp(-squaredSnr / 2);
    }
    return bins;
  }

  public static int binOf(double chirpMass) {
    return (int) Arrays.stream(EDGES).filter(edge -> chirpMass >= edge).count();
  }

  public MassBins plus(MassBins other) {
    return new MassBins(
        MathArrays.ebeAdd(weights, other.weights), MathArrays.ebeAdd(crossings, other.crossings));
  }
}
