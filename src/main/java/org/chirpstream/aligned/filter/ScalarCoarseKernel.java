package org.chirpstream.aligned.filter;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import org.chirpstream.search.lanes.ScalarFft;

/** The vector kernel's twin in plain Java, with one lane. */
final class ScalarCoarseKernel extends ScalarFft implements CoarseKernel {
  @Override
  public void spread(
      float[] chirps,
      int from,
      float[] data,
      int firstBin,
      float[] shares,
      float[] grid,
      int gridFrom) {
    for (int bin = 0; NonUniformFft.WIDTH * bin < shares.length; bin++) {
      float dataRe = data[2 * (firstBin + bin)];
      float dataIm = data[2 * (firstBin + bin) + 1];
      float re = chirps[from + 2 * bin] * dataRe - chirps[from + 2 * bin + 1] * dataIm;
      float im = chirps[from + 2 * bin] * dataIm + chirps[from + 2 * bin + 1] * dataRe;
      for (int point = 0; point < NonUniformFft.WIDTH; point++) {
        grid[gridFrom + 2 * point] += shares[NonUniformFft.WIDTH * bin + point] * re;
        grid[gridFrom + 2 * point + 1] += shares[NonUniformFft.WIDTH * bin + point] * im;
      }
    }
  }

  @Override
  public void inverseNorms(float[] table, int from, float[] weights, float[] norms, int normsFrom) {
    float sum = Float.MIN_NORMAL;
    for (int k = 0; k < weights.length; k++) {
      sum +=
          weights[k]
              * (table[from + 2 * k] * table[from + 2 * k]
                  + table[from + 2 * k + 1] * table[from + 2 * k + 1]);
    }
    norms[normsFrom] = 1 / sum;
  }

  @Override
  public float loudest(
      float[] halves, float[] twiddles, float[] scales, int scalesFrom, float[] largest) {
    float most = 0;
    for (int n = 0; 2 * n < twiddles.length; n++) {
      most = Math.max(most, squareAt(halves, twiddles, n, 0, 1));
    }
    largest[0] = most * scales[scalesFrom];
    return largest[0];
  }

  /** One of the squared sizes that {@link #loudest} compares, before its scale. */
  static float squareAt(float[] halves, float[] twiddles, int n, int lane, int lanes) {
    int even = ORIGIN + 2 * n * lanes + lane;
    int odd = even + twiddles.length * lanes;
    float re =
        halves[even] + halves[odd] * twiddles[2 * n] - halves[odd + lanes] * twiddles[2 * n + 1];
    float im =
        halves[even + lanes]
            + halves[odd] * twiddles[2 * n + 1]
            + halves[odd + lanes] * twiddles[2 * n];
    return re * re + im * im;
  }
}
