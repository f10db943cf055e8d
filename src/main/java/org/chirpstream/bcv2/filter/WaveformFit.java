package org.chirpstream.bcv2.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.template.Trigger;

/**
 * One template fitted to the data at one time, in double precision and without approximation: the
 * SNR, the α, the power χ² and the SNR series that a trigger carries.
 */
final class WaveformFit {
  /** 47 ms each side: twice the light travel time across the Earth, and the width of the peak. */
  private static final int SERIES_HALF_LENGTH = 48;

  private static final double NEGLIGIBLE = 1e-12;

  private final StrideLayout layout;
  private final MatchedSpectrum spectrum;
  private final Bcv2Template template;
  private final long offsetNanos;
  private final int bins;
  private final double totalWeight;

  /**
   * Per bin: the data times the conjugate chirp, as (re, im), and the three orthonormal amplitudes.
   */
  private final double[] dechirped;

  private final double[][] amplitudes;
  private final double[] outputRe = new double[3];
  private final double[] outputIm = new double[3];
  private final double snr;

  WaveformFit(
      StrideLayout layout,
      Chirps chirps,
      MatchedSpectrum spectrum,
      Bcv2Template template,
      long offsetNanos) {
    this.layout = layout;
    this.spectrum = spectrum;
    this.template = template;
    this.offsetNanos = offsetNanos;
    bins = layout.binsUpTo(template.cutoffHz());
    dechirped = new double[2 * bins];
    amplitudes = orthonormalAmplitudes(chirps, template, spectrum.weights(), bins);
    totalWeight =
        IntStream.range(0, bins).mapToDouble(k -> spectrum.weights()[k]).reduce(0, Double::sum);
    float[] data = spectrum.data();
    double radiansPerHz = 2 * Math.PI * Gps.seconds(offsetNanos);
    for (int k = 0; k < bins; k++) {
      double phase =
          chirps.phase(template.psi0(), template.psi3(), k) + radiansPerHz * layout.frequencyHz(k);
      double cos = Math.cos(phase);
      double sin = Math.sin(phase);
      dechirped[2 * k] = data[2 * k] * cos - data[2 * k + 1] * sin;
      dechirped[2 * k + 1] = data[2 * k] * sin + data[2 * k + 1] * cos;
      for (int j = 0; j < 3; j++) {
        outputRe[j] += amplitudes[j][k] * dechirped[2 * k];
        outputIm[j] += amplitudes[j][k] * dechirped[2 * k + 1];
      }
    }
    double[] squares = new double[3];
    Arrays.setAll(squares, j -> outputRe[j] * outputRe[j] + outputIm[j] * outputIm[j]);
    snr = Math.sqrt(Arrays.stream(squares).sum());
  }

  /** The three amplitudes that the α refer to, over the band's first bins. */
  static double[][] orthonormalAmplitudes(
      Chirps chirps, Bcv2Template template, float[] weights, int bins) {
    double[][] amplitudes = new double[3][bins];
    AmplitudeBasis basis = new AmplitudeBasis(NEGLIGIBLE);
    for (int k = 0; k < bins; k++) {
      amplitudes[1][k] = Math.cos(chirps.modulation(template.beta(), k));
      amplitudes[2][k] = Math.sin(chirps.modulation(template.beta(), k));
      basis.add(weights[k], amplitudes[1][k], amplitudes[2][k]);
    }
    double[] c = new double[Kernel.COEFFICIENTS];
    basis.solve(c);
    for (int k = 0; k < bins; k++) {
      amplitudes[2][k] = c[3] + c[4] * amplitudes[1][k] + c[5] * amplitudes[2][k];
      amplitudes[1][k] = c[1] + c[2] * amplitudes[1][k];
      amplitudes[0][k] = c[0];
    }
    return amplitudes;
  }

  double snr() {
    return snr;
  }

  Trigger toTrigger(int chisqBins) {
    double[] alpha =
        Arrays.stream(ArrayUtils.addAll(outputRe, outputIm)).map(q -> q / snr).toArray();
    double[] waveform = new double[2 * bins];
    double[] products = new double[2 * bins];
    for (int k = 0; k < bins; k++) {
      for (int j = 0; j < 3; j++) {
        waveform[2 * k] += alpha[j] * amplitudes[j][k];
        waveform[2 * k + 1] += alpha[3 + j] * amplitudes[j][k];
      }
      products[2 * k] =
          dechirped[2 * k] * waveform[2 * k] + dechirped[2 * k + 1] * waveform[2 * k + 1];
      products[2 * k + 1] =
          dechirped[2 * k + 1] * waveform[2 * k] - dechirped[2 * k] * waveform[2 * k + 1];
    }
    PowerChisq chisq =
        chisqBins == 0
            ? null
            : PowerChisq.of(chisqBins, spectrum.weights(), amplitudes, waveform, products);
    return new Trigger(
        spectrum.detector(),
        spectrum.startNanos() + offsetNanos,
        snr,
        template,
        alpha,
        chisq == null ? null : chisq.reduced(),
        chisq == null ? 0 : chisq.degreesOfFreedom(),
        spectrum.sigma() * Math.sqrt(totalWeight),
        series(products));
  }

  /** Its phase at the peak is that of the unmodulated amplitude, as for a template without spin. */
  private float[] series(double[] products) {
    int length = Trigger.SERIES_RATE_HZ * layout.bufferSeconds();
    double[] values = new double[2 * length];
    for (int k = 0; k < bins; k++) {
      int at = 2 * ((layout.firstBin() + k) % length);
      values[at] += products[2 * k];
      values[at + 1] += products[2 * k + 1];
    }
    Fourier.plan(length).complexInverse(values, false);
    Complex turn = new Complex(0, Math.atan2(outputIm[0], outputRe[0])).exp();
    float[] series = new float[2 * (2 * SERIES_HALF_LENGTH + 1)];
    for (int n = 0; 2 * n < series.length; n++) {
      int at = 2 * Math.floorMod(n - SERIES_HALF_LENGTH, length);
      Complex value = new Complex(values[at], values[at + 1]).multiply(turn);
      series[2 * n] = (float) value.getReal();
      series[2 * n + 1] = (float) value.getImaginary();
    }
    return series;
  }
}
