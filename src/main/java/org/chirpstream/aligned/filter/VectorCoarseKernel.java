package org.chirpstream.aligned.filter;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.chirpstream.search.lanes.VectorFft;

/** The coarse filter's kernel on the Vector API. */
final class VectorCoarseKernel extends VectorFft implements CoarseKernel {
  @Override
  public void spread(
      float[] chirps,
      int from,
      float[] data,
      int firstBin,
      float[] shares,
      float[] grid,
      int gridFrom) {
    // The four points stay in registers for all the bins.
    FloatVector re0 = FloatVector.fromArray(SPECIES, grid, gridFrom);
    FloatVector im0 = FloatVector.fromArray(SPECIES, grid, gridFrom + LANES);
    FloatVector re1 = FloatVector.fromArray(SPECIES, grid, gridFrom + POINT);
    FloatVector im1 = FloatVector.fromArray(SPECIES, grid, gridFrom + POINT + LANES);
    FloatVector re2 = FloatVector.fromArray(SPECIES, grid, gridFrom + 2 * POINT);
    FloatVector im2 = FloatVector.fromArray(SPECIES, grid, gridFrom + 2 * POINT + LANES);
    FloatVector re3 = FloatVector.fromArray(SPECIES, grid, gridFrom + 3 * POINT);
    FloatVector im3 = FloatVector.fromArray(SPECIES, grid, gridFrom + 3 * POINT + LANES);

    for (int bin = 0; bin < shares.length / 4; bin++) {
      FloatVector chirpRe = FloatVector.fromArray(SPECIES, chirps, from + bin * POINT);
      FloatVector chirpIm = FloatVector.fromArray(SPECIES, chirps, from + bin * POINT + LANES);
      FloatVector dataRe = FloatVector.broadcast(SPECIES, data[2 * (firstBin + bin)]);
      FloatVector dataIm = FloatVector.broadcast(SPECIES, data[2 * (firstBin + bin) + 1]);
      FloatVector re = chirpRe.mul(dataRe).sub(chirpIm.mul(dataIm));
      FloatVector im = chirpRe.fma(dataIm, chirpIm.mul(dataRe));
      FloatVector share = FloatVector.broadcast(SPECIES, shares[4 * bin]);
      re0 = re.fma(share, re0);
      im0 = im.fma(share, im0);
      share = FloatVector.broadcast(SPECIES, shares[4 * bin + 1]);
      re1 = re.fma(share, re1);
      im1 = im.fma(share, im1);
      share = FloatVector.broadcast(SPECIES, shares[4 * bin + 2]);
      re2 = re.fma(share, re2);
      im2 = im.fma(share, im2);
      share = FloatVector.broadcast(SPECIES, shares[4 * bin + 3]);
      re3 = re.fma(share, re3);
      im3 = im.fma(share, im3);
    }
    re0.intoArray(grid, gridFrom);
    im0.intoArray(grid, gridFrom + LANES);
    re1.intoArray(grid, gridFrom + POINT);
    im1.intoArray(grid, gridFrom + POINT + LANES);
    re2.intoArray(grid, gridFrom + 2 * POINT);
    im2.intoArray(grid, gridFrom + 2 * POINT + LANES);
    re3.intoArray(grid, gridFrom + 3 * POINT);
    im3.intoArray(grid, gridFrom + 3 * POINT + LANES);
  }

  @Override
  public void inverseNorms(float[] table, int from, float[] weights, float[] norms, int normsFrom) {
    FloatVector sum = FloatVector.broadcast(SPECIES, Float.MIN_NORMAL);
    for (int k = 0; k < weights.length; k++) {
      FloatVector re = FloatVector.fromArray(SPECIES, table, from + k * POINT);
      FloatVector im = FloatVector.fromArray(SPECIES, table, from + k * POINT + LANES);
      sum = re.fma(re, im.mul(im)).fma(FloatVector.broadcast(SPECIES, weights[k]), sum);
    }
    FloatVector.broadcast(SPECIES, 1).div(sum).intoArray(norms, normsFrom);
  }

  @Override
  public float loudest(
      float[] halves, float[] twiddles, float[] scales, int scalesFrom, float[] largest) {
    int odd = ORIGIN + twiddles.length * LANES;
    // Floats that are not negative order as their bits do, and an integer maximum is one
    // instruction.
    IntVector most = FloatVector.zero(SPECIES).reinterpretAsInts();
    for (int n = 0; n < twiddles.length / 2; n++) {
      FloatVector oddRe = FloatVector.fromArray(SPECIES, halves, odd + n * POINT);
      FloatVector oddIm = FloatVector.fromArray(SPECIES, halves, odd + n * POINT + LANES);
      FloatVector cos = FloatVector.broadcast(SPECIES, twiddles[2 * n]);
      FloatVector sin = FloatVector.broadcast(SPECIES, twiddles[2 * n + 1]);
      FloatVector re =
          oddRe
              .fma(cos, FloatVector.fromArray(SPECIES, halves, ORIGIN + n * POINT))
              .sub(oddIm.mul(sin));
      FloatVector im =
          oddRe.fma(
              sin,
              oddIm.fma(cos, FloatVector.fromArray(SPECIES, halves, ORIGIN + n * POINT + LANES)));
      most = most.max(re.fma(re, im.mul(im)).reinterpretAsInts());
    }
    FloatVector scaled =
        most.reinterpretAsFloats().mul(FloatVector.fromArray(SPECIES, scales, scalesFrom));
    scaled.intoArray(largest, 0);
    return Float.intBitsToFloat(scaled.reinterpretAsInts().reduceLanes(VectorOperators.MAX));
  }
}
