package org.chirpstream.aligned.filter;

import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.waveform.Ramp;

/**
 * What counts as a primary trigger, and how it is measured.
 *
 * @param snr no primary trigger is quieter, whatever its template's weight
 * @param chisqBins the power χ²'s number of bins; 0 turns it off
 * @param reference the noise that sensitivities are compared with
 */
public record Thresholds(double snr, int chisqBins, NoiseCurve reference) {
  /** Gaussian noise passes this score about once a second in a whole bank, of whatever size. */
  private static final double LEAST_SCORE = 5.5;

  /** The squared SNR that a primary trigger of this weight needs. */
  public double squaredSnr(double logWeight) {
    return Math.max(snr * snr, 2 * (LEAST_SCORE - logWeight));
  }

  /**
   * The same in the coarse filter, whose band holds less of a light pair's SNR than of a heavy
   * one's.
   */
  double coarseSquaredSnr(WeightedTemplate weighted) {
    return squaredSnr(weighted.logWeight())
        * (0.82 + 0.13 * Ramp.at(weighted.template().source().chirpMass(), 5, 25));
  }
}
