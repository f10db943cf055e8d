package org.chirpstream.search.lanes;

/**
 * Transforms several series at once, one a lane.
 *
 * <p>Series lie in {@link Lanes} arrays: per point, the lanes' real parts, then their imaginary
 * parts. Every lane does the same arithmetic with the same factors, so nothing is shuffled.
 */
public interface LaneTransform {

  int lanes();

  /**
   * An unscaled inverse Fourier transform of products. Input {@code plan.order()[i]} is the point
   * {@code sources[i]} after index {@code from}, times the complex number {@code factors[2i]}.
   */
  void transform(
      float[] source, int from, int[] sources, float[] factors, FftPlan plan, float[] target);

  /**
   * The same without the plan's pass of radix 2: the even inputs' transform, then the odd ones'.
   */
  void transformHalves(
      float[] source, int from, int[] sources, float[] factors, FftPlan plan, float[] target);
}
