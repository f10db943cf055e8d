package org.chirpstream.search.conditioning;

import java.util.Arrays;

/** Takes Hann-windowed periodograms of one length. */
final class HannWindow {
  private final double[] window;

  HannWindow(int length) {
    window = new double[length];
    Arrays.setAll(window, n -> 0.5 - 0.5 * Math.cos(2 * Math.PI * n / length));
  }

  int length() {
    return window.length;
  }

  /**
   * One-sided, from 0 Hz to the Nyquist frequency. At a rate of 2, white noise gives its variance.
   */
  double[] periodogram(double[] samples, int from, int rateHz) {
    int length = window.length;
    double[] spectrum = new double[length];
    Arrays.setAll(spectrum, n -> samples[from + n] * window[n]);
    Fourier.plan(length).realForward(spectrum);
    // A Hann window's mean square is 3/8.
    double scale = 2 / (0.375 * length * rateHz);
    double[] periodogram = new double[length / 2 + 1];
    periodogram[0] = scale * spectrum[0] * spectrum[0];
    periodogram[length / 2] = scale * spectrum[1] * spectrum[1];
    for (int k = 1; k < length / 2; k++) {
      periodogram[k] =
          scale * (spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
    }
    return periodogram;
  }
}
