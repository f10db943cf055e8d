package org.chirpstream.burst.lisa;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Whitens a source's waves by LISA's noise PSD, so that they can be added to noise of unit
 * variance.
 */
public final class WhiteSignal {
  /** Whitening looks this far each way: a day and a half, far beyond its filter's memory. */
  private static final int MARGIN = Mission.SEGMENT_SAMPLES / 8;

  private static final int BLOCK = Mission.SEGMENT_SAMPLES;

  private WhiteSignal() {}

  /** Adds the signal to the mission's channels, and returns its optimal SNR over both. */
  public static double add(Source source, float[][] channels) {
    Waves waves = new Waves(source);
    DoubleFFT_1D fft = new DoubleFFT_1D(BLOCK);
    double[] gains = new double[BLOCK / 2];
    for (int bin = 1; bin < gains.length; bin++) {
      double hz = bin / (BLOCK * Mission.SAMPLE_SECONDS);
      gains[bin] = Math.sqrt(2 * Mission.SAMPLE_SECONDS / Mission.noisePsd(hz));
    }
    double energy = 0;
    for (int first = 0; first < channels[0].length; first += BLOCK - 2 * MARGIN) {
      double[][] strain = waves.strain(first - MARGIN, BLOCK);
      for (int channel = 0; channel < channels.length; channel++) {
        double[] block = whiten(strain[channel], gains, fft);
        for (int i = 0; i < Math.min(BLOCK - 2 * MARGIN, channels[channel].length - first); i++) {
          channels[channel][first + i] += (float) block[MARGIN + i];
          energy += block[MARGIN + i] * block[MARGIN + i];
        }
      }
    }
    return Math.sqrt(energy);
  }

  private static double[] whiten(double[] block, double[] gains, DoubleFFT_1D fft) {
    // Strain at low frequencies is strong, and would leak from a sudden edge into the quiet band.
    for (int i = 0; i < MARGIN / 2; i++) {
      double ramp = (1 - Math.cos(2 * Math.PI * i / MARGIN)) / 2;
      block[i] *= ramp;
      block[BLOCK - 1 - i] *= ramp;
    }
    fft.realForward(block);
    for (int i = 0; i < BLOCK; i++) {
      block[i] *= gains[i / 2];
    }
    fft.realInverse(block, true);
    return block;
  }
}
