package org.chirpstream.bcv2.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One detector's {@link Kernel#squaredSnr} coefficients for some row groups, renewed with its PSD.
 */
final class Coefficients {
  /** Single precision cannot resolve a weaker direction among the carriers. */
  private static final double NEGLIGIBLE = 1e-7;

  private final List<RowGroup> groups;
  private final int lanes;
  private final Chirps chirps;
  private final float[][] byGroup;
  private final double[] betas;
  private final float[] weights;
  private final double[] solvedByBin;
  private final double[] solved = new double[Kernel.COEFFICIENTS];
  private final AmplitudeBasis basis = new AmplitudeBasis(NEGLIGIBLE);
  private final boolean[] endsBand;

  Coefficients(List<RowGroup> groups, int lanes, Chirps chirps, int bins) {
    this.groups = groups;
    this.lanes = lanes;
    this.chirps = chirps;
    byGroup = new float[groups.size()][];
    Arrays.setAll(
        byGroup, g -> new float[groups.get(g).betas().length * Kernel.COEFFICIENTS * lanes]);
    betas = groups.stream().flatMapToDouble(g -> Arrays.stream(g.betas())).distinct().toArray();
    weights = new float[bins];
    solvedByBin = new double[bins * Kernel.COEFFICIENTS];
    endsBand = new boolean[bins];
    groups.forEach(
        g -> IntStream.range(0, g.rows()).forEach(lane -> endsBand[g.bins(lane) - 1] = true));
  }

  float[] ofGroup(int group) {
    return byGroup[group];
  }

  void update(float[] newWeights) {
    if (Arrays.equals(weights, newWeights)) {
      return;
    }
    System.arraycopy(newWeights, 0, weights, 0, weights.length);
    for (double beta : betas) {
      solveEveryCutoff(beta);
      for (int g = 0; g < groups.size(); g++) {
        int betaIndex = Arrays.binarySearch(groups.get(g).betas(), beta);
        if (betaIndex >= 0) {
          spread(groups.get(g), byGroup[g], betaIndex * Kernel.COEFFICIENTS * lanes);
        }
      }
    }
  }

  private void solveEveryCutoff(double beta) {
    basis.clear();
    for (int bin = 0; bin < weights.length; bin++) {
      double angle = chirps.modulation(beta, bin);
      basis.add(weights[bin], Math.cos(angle), Math.sin(angle));
      if (endsBand[bin]) {
        basis.solve(solved);
        // The outer carriers' sum and difference are twice the cosine and sine.
        solved[2] /= 2;
        solved[4] /= 2;
        solved[5] /= 2;
        System.arraycopy(solved, 0, solvedByBin, bin * solved.length, solved.length);
      }
    }
  }

  private void spread(RowGroup group, float[] target, int from) {
    for (int lane = 0; lane < group.rows(); lane++) {
      for (int i = 0; i < Kernel.COEFFICIENTS; i++) {
        target[from + i * lanes + lane] =
            (float) solvedByBin[(group.bins(lane) - 1) * Kernel.COEFFICIENTS + i];
      }
    }
  }
}
