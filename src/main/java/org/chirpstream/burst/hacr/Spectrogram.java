package org.chirpstream.burst.hacr;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The power in segments of whitened data. Noise of unit variance gives each channel a χ² of two
 * degrees of freedom.
 */
public final class Spectrogram {
  private final double[] window;
  private final double[] work;
  private final DoubleFFT_1D fft;
  private final double scale;

  /** The window has a segment's length, which is even. */
  private Spectrogram(double[] window) {
    this.window = window;
    work = new double[window.length];
    fft = new DoubleFFT_1D(window.length);
    scale = 2 / Arrays.stream(window).map(weight -> weight * weight).sum();
  }

  /** Without a window, which makes all of the noise's pixels independent. */
  public static Spectrogram plain(int segmentSamples) {
    return new Spectrogram(DoubleStream.generate(() -> 1).limit(segmentSamples).toArray());
  }

  /** With a Hann window, for segments that overlap by half. */
  public static Spectrogram hann(int segmentSamples) {
    double[] window = new double[segmentSamples];
    Arrays.setAll(window, i -> Math.pow(Math.sin(Math.PI * i / segmentSamples), 2));
    return new Spectrogram(window);
  }

  /**
   * Adds one channel's segment to a map's row, whose first pixel is bin {@code firstBin}. Bin 0
   * holds the two real terms, of zero and of the Nyquist frequency.
   */
  public void add(double[] samples, int firstSample, float[] row, int firstBin) {
    for (int i = 0; i < work.length; i++) {
      work[i] = window[i] * samples[firstSample + i];
    }
    fft.realForward(work);
    for (int i = 0; i < row.length; i++) {
      int bin = firstBin + i;
      double power = work[2 * bin] * work[2 * bin] + work[2 * bin + 1] * work[2 * bin + 1];
      row[i] += (float) ((bin == 0 ? scale / 2 : scale) * power);
    }
  }
}
