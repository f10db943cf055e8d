package org.chirpstream.aligned.filter;

/**
 * What one stride adds to a detector's whitened strain. It ends with the newest sample. Near a
 * glitch it reaches further back, and there it holds corrections to what was sent before.
 *
 * @param samples of unit variance, then divided by the variance correction
 * @param slotWeights for each 1/16 s of them, one over the variance correction; 0 in a gate
 * @param weight the same for good data now
 * @param sigma the norm of f^(-7/6) in the noise that the whitening filter assumes
 * @param gain that filter's response over {@code sigma}, as (re, im) at every 1/8 Hz from 0; its
 *     squared size is one over the PSD. Empty while it is unchanged
 */
public record WhiteUpdate(
    int rateHz, float[] samples, float[] slotWeights, float weight, double sigma, float[] gain) {
  /** The length of every transform that whitens. */
  public static final int BUFFER_SECONDS = 8;

  public static final int FILTER_SECONDS = 3;

  /** Leaves room in the buffer for the filter, and for a second of the resampler's ringing. */
  public static final int LONGEST_SECONDS = BUFFER_SECONDS - FILTER_SECONDS - 1;
}
