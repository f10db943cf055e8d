package org.chirpstream.aligned.filter;

import org.chirpstream.search.lanes.LaneTransform;
import org.chirpstream.search.lanes.Lanes;

/**
 * The coarse filter's hot loops, each run for several templates or reference chirps at once, one a
 * lane.
 */
public interface CoarseKernel extends LaneTransform {
  static CoarseKernel best() {
    return Lanes.hasVectors() ? new VectorCoarseKernel() : scalar();
  }

  static CoarseKernel scalar() {
    return new ScalarCoarseKernel();
  }

  /**
   * Multiplies one Hz of the data's bins by the chirps' points, and adds the products to four
   * neighbouring points of the grid.
   *
   * @param shares as {@link NonUniformFft#shares} gives them, which also say how many bins there
   *     are
   */
  void spread(
      float[] chirps,
      int from,
      float[] data,
      int firstBin,
      float[] shares,
      float[] grid,
      int gridFrom);

  /** Writes, for each lane, one over the weighted sum of its points' squared sizes. */
  void inverseNorms(float[] table, int from, float[] weights, float[] norms, int normsFrom);

  /**
   * Ends what {@link #transformHalves} began, for the first half of its outputs alone. Writes each
   * lane's largest squared size times its scale to {@code largest}, and returns the largest of
   * those.
   */
  float loudest(float[] halves, float[] twiddles, float[] scales, int scalesFrom, float[] largest);
}
