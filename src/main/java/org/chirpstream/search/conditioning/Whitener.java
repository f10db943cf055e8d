package org.chirpstream.search.conditioning;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The minimum-phase whitening filter of one noise estimate, and the weights that go with it.
 *
 * <p>Minimum phase needs no future samples. The conjugate filter that completes the division by the
 * PSD is applied to the zero-padded white data, so templates stay independent of the noise.
 */
public final class Whitener {
  /**
   * What does not change with the noise: the resampler's response at each bin from 0 Hz, and
   * f^(-7/6) at each bin of the band.
   */
  record Band(StrideLayout layout, Resampler resampler, Complex[] response, double[] amplitude) {
    static Band of(StrideLayout layout, Resampler resampler) {
      Complex[] response = new Complex[layout.bufferSeconds() * resampler.rateHz() / 2];
      Arrays.setAll(response, k -> resampler.response((double) k / layout.bufferSeconds()));
      double[] amplitude =
          new double
              [Math.max(0, layout.binsUpTo(Math.min(layout.highHz(), resampler.trustedUpToHz())))];
      Arrays.setAll(amplitude, k -> Math.pow(layout.frequencyHz(k), -7.0 / 6));
      return new Band(layout, resampler, response, amplitude);
    }
  }

  private final Band band;

  private final StrideLayout layout;
  private final int length;
  private final double[] filter;
  private final double[] toMatched;
  private final float[] weights;
  private final double sigma;

  /** From the PSD of the resampled data, given from 0 Hz to the Nyquist frequency. */
  Whitener(Band band, double[] psd) {
    this.band = band;
    layout = band.layout();
    int rateHz = rateHz();
    length = layout.bufferSeconds() * rateHz;
    filter = minimumPhase(logGain(psd, rateHz));
    truncate(filter, (int) (layout.whiteningSeconds() * rateHz));

    int bins = band.amplitude().length;
    Complex[] gain = new Complex[bins];
    double[] power = new double[bins];
    for (int k = 0; k < bins; k++) {
      int at = 2 * (layout.firstBin() + k);
      gain[k] =
          band.response()[layout.firstBin() + k]
              .multiply(new Complex(filter[at], filter[at + 1]))
              .multiply(band.amplitude()[k]);
      // 4 df A²/S, where the PSD that this filter whitens exactly is S = 2 / (rate |gain|²).
      power[k] = 2.0 * rateHz / layout.bufferSeconds() * Math.pow(gain[k].abs(), 2);
    }
    double total = Arrays.stream(power).sum();
    sigma = Math.sqrt(total);
    weights = new float[layout.bins()];
    toMatched = new double[2 * bins];
    double fromBufferStartSeconds =
        layout.bufferSeconds() - layout.lookAheadSeconds() - layout.strideSeconds();
    for (int k = 0; k < bins; k++) {
      weights[k] = (float) (power[k] / total);
      // The phase moves time zero from the buffer's start to the stride's.
      Complex factor =
          new Complex(0, 2 * Math.PI * layout.frequencyHz(k) * fromBufferStartSeconds)
              .exp()
              .multiply(gain[k].conjugate())
              .multiply(2 / (layout.bufferSeconds() * sigma));
      toMatched[2 * k] = factor.getReal();
      toMatched[2 * k + 1] = factor.getImaginary();
    }
  }

  float[] weights() {
    return weights;
  }

  public double sigma() {
    return sigma;
  }

  /**
   * Whitens a buffer in place, to unit variance. Its first {@code whiteningSeconds} are invalid.
   */
  void whiten(double[] buffer) {
    apply(buffer, 1);
  }

  /** Applies the conjugate filter, which takes each sample to the times before it. */
  void whitenBackwards(double[] buffer) {
    apply(buffer, -1);
  }

  public int rateHz() {
    return band.resampler().rateHz();
  }

  /** The highest frequency of the band that is whole at this sample rate. */
  public double topHz() {
    return Math.min(layout.highHz(), band.resampler().trustedUpToHz());
  }

  /**
   * The response from the input strain to the whitened one, over {@link #sigma}, as (re, im) at
   * each bin from 0 Hz.
   */
  public float[] gain() {
    float[] gain = new float[length];
    double scale = Math.sqrt(rateHz() / 2.0) / sigma;
    for (int k = 1; k < length / 2; k++) {
      Complex value = band.response()[k].multiply(new Complex(filter[2 * k], filter[2 * k + 1]));
      gain[2 * k] = (float) (scale * value.getReal());
      gain[2 * k + 1] = (float) (scale * value.getImaginary());
    }
    return gain;
  }

  private void apply(double[] buffer, int direction) {
    DoubleFFT_1D fft = Fourier.plan(length);
    fft.realForward(buffer);
    buffer[0] *= filter[0];
    buffer[1] *= filter[1];
    for (int at = 2; at < length; at += 2) {
      double re = buffer[at];
      double filterIm = direction * filter[at + 1];
      buffer[at] = re * filter[at] - buffer[at + 1] * filterIm;
      buffer[at + 1] = re * filterIm + buffer[at + 1] * filter[at];
    }
    fft.realInverse(buffer, true);
  }

  /**
   * What {@link MatchedSpectrum#data} describes, before the variance correction. Overwrites the
   * buffer.
   */
  double[] matchedSpectrum(double[] white) {
    Fourier.plan(length).realForward(white);
    double[] matched = new double[2 * layout.bins()];
    int offset = 2 * layout.firstBin();
    for (int at = 0; at < toMatched.length; at += 2) {
      double re = white[offset + at];
      double im = white[offset + at + 1];
      matched[at] = re * toMatched[at] - im * toMatched[at + 1];
      matched[at + 1] = re * toMatched[at + 1] + im * toMatched[at];
    }
    return matched;
  }

  /** The logarithm of the wanted gain, as a packed real spectrum of the buffer's length. */
  private double[] logGain(double[] psd, int rateHz) {
    double binsPerHz = 2.0 * (psd.length - 1) / rateHz;
    int first = (int) (layout.lowHz() * binsPerHz);
    int last =
        Math.min((int) Math.ceil(layout.highHz() * binsPerHz), (int) (0.9 * (psd.length - 1)));
    double[] inBand = Arrays.copyOfRange(psd, Math.min(first, last), last + 1);
    Arrays.sort(inBand);
    double typical = inBand[inBand.length / 2];
    double[] coarse = new double[psd.length];
    for (int k = 0; k < psd.length; k++) {
      // Outside the band the filter must not lift what the resampler has removed.
      double floor = k < first || k > last ? typical : 1e-6 * typical;
      coarse[k] = -0.5 * Math.log(Math.max(psd[k], Math.max(floor, 1e-200)) * rateHz / 2);
    }
    double[] packed = new double[length];
    int finer = length / 2 / (psd.length - 1);
    for (int k = 0; k < length / 2; k++) {
      double fraction = (double) (k % finer) / finer;
      packed[2 * k] = (1 - fraction) * coarse[k / finer] + fraction * coarse[k / finer + 1];
    }
    packed[1] = coarse[psd.length - 1];
    return packed;
  }

  /** Folds the real cepstrum onto positive times and exponentiates, in place. */
  private double[] minimumPhase(double[] packed) {
    DoubleFFT_1D fft = Fourier.plan(length);
    fft.realInverse(packed, true);
    for (int n = 1; n < length / 2; n++) {
      packed[n] *= 2;
      packed[length - n] = 0;
    }
    fft.realForward(packed);
    packed[0] = Math.exp(packed[0]);
    packed[1] = Math.exp(packed[1]);
    for (int at = 2; at < length; at += 2) {
      double magnitude = Math.exp(packed[at]);
      packed[at] = magnitude * Math.cos(packed[at + 1]);
      packed[at + 1] = magnitude * Math.sin(packed[at + 1]);
    }
    return packed;
  }

  /**
   * Ends the impulse response smoothly, so that the circular transform spoils only the buffer's
   * start.
   */
  private void truncate(double[] packed, int taps) {
    DoubleFFT_1D fft = Fourier.plan(length);
    fft.realInverse(packed, true);
    for (int n = taps / 2; n < length; n++) {
      packed[n] *= n < taps ? Math.pow(Math.sin(Math.PI * n / taps), 2) : 0;
    }
    fft.realForward(packed);
  }
}
