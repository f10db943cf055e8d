package org.chirpstream.search.conditioning;

/**
 * One detector's last minutes of strain, divided by its PSD.
 *
 * @param samples at 2048 Hz up to {@code endNanos}, as big-endian floats, which are quick to save
 * @param slotWeights how much each 1/16 s counts; 0 in a gap or a gate
 * @param weight the same for good data now
 * @param unit the first sigma seen; all is stored relative to it, to fit floats
 * @param gain the whitening filter as (re, im) at every 1/8 Hz, whose square gives the PSD
 */
public record StrainSnapshot(
    long endNanos, byte[] samples, float[] slotWeights, float weight, double unit, float[] gain) {
  public static final StrainSnapshot EMPTY =
      new StrainSnapshot(0, new byte[0], new float[0], 0, 0, new float[0]);
}
