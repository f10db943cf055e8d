package org.chirpstream.report;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Trigger;

/**
 * Whitened strain around an event, per bin of the search's band, with time zero at the event.
 *
 * @param spectrum noise has a mean squared modulus of 2, and a signal's norm is its SNR
 * @param gain what the strain times f^(7/6) was multiplied by; 0 where the band has no data
 * @param fromSeconds with {@code toSeconds}, the times that hold data
 */
record WhiteStrain(
    StrideLayout layout, Complex[] spectrum, double[] gain, double fromSeconds, double toSeconds) {
  static WhiteStrain of(MatchedSpectrum matched, StrideLayout layout, long zeroNanos) {
    double zeroSeconds = Gps.seconds(zeroNanos - matched.startNanos());
    Complex[] spectrum = new Complex[layout.bins()];
    double[] gain = new double[spectrum.length];
    for (int k = 0; k < spectrum.length; k++) {
      double root = Math.sqrt(matched.weights()[k]);
      gain[k] = root * matched.sigma();
      Complex value =
          pair(
              matched.data()[2 * k],
              matched.data()[2 * k + 1],
              layout.frequencyHz(k) * zeroSeconds);
      spectrum[k] = root == 0 ? Complex.ZERO : value.divide(root);
    }
    double toSeconds = layout.strideSeconds() + layout.lookAheadSeconds() - zeroSeconds;
    double fromSeconds = toSeconds - layout.bufferSeconds() + layout.whiteningSeconds();
    return new WhiteStrain(layout, spectrum, gain, fromSeconds, toSeconds);
  }

  private static Complex pair(double re, double im, double turns) {
    return new Complex(re, im).multiply(new Complex(0, 2 * Math.PI * turns).exp());
  }

  /** A trigger's waveform, whitened in the same way. */
  WhiteStrain waveformOf(Trigger trigger, FamilySearch search, long zeroNanos) {
    double total = Arrays.stream(gain).map(g -> g * g).sum();
    float[] weights = new float[gain.length];
    for (int k = 0; k < gain.length; k++) {
      weights[k] = (float) (gain[k] * gain[k] / total);
    }
    double[] pairs = search.whitened(trigger, layout, weights);
    double zeroSeconds = Gps.seconds(zeroNanos - trigger.gpsNanos());
    Complex[] waveform = new Complex[gain.length];
    Arrays.setAll(
        waveform, k -> pair(pairs[2 * k], pairs[2 * k + 1], layout.frequencyHz(k) * zeroSeconds));
    return new WhiteStrain(layout, waveform, gain, fromSeconds, toSeconds);
  }

  /** A posterior sample's waveform, whitened in the same way. */
  WhiteStrain waveformOf(Sample sample, Detector detector, long zeroNanos) {
    DoubleFunction<Complex> strain =
        sample.strain(detector, zeroNanos, layout.bufferSeconds() / 2.0);
    Complex[] waveform = new Complex[gain.length];
    Arrays.setAll(
        waveform,
        k ->
            strain
                .apply(layout.frequencyHz(k))
                .multiply(gain[k] * Math.pow(layout.frequencyHz(k), 7.0 / 6)));
    return new WhiteStrain(layout, waveform, gain, fromSeconds, toSeconds);
  }

  /** The difference of the two strains themselves, whitened by the sum of their noise. */
  WhiteStrain minus(WhiteStrain other) {
    Complex[] difference = new Complex[gain.length];
    double[] joint = new double[gain.length];
    for (int k = 0; k < gain.length; k++) {
      double both = Math.hypot(gain[k], other.gain[k]);
      boolean empty = gain[k] == 0 || other.gain[k] == 0;
      joint[k] = empty ? 0 : gain[k] / both * other.gain[k];
      Complex own = spectrum[k].multiply(other.gain[k] / both);
      difference[k] =
          empty ? Complex.ZERO : own.subtract(other.spectrum[k].multiply(gain[k] / both));
    }
    double from = Math.max(fromSeconds, other.fromSeconds);
    return new WhiteStrain(layout, difference, joint, from, Math.min(toSeconds, other.toSeconds));
  }

  /** The band up to a cut-off, in standard deviations of its noise; NaN where there is no data. */
  double[] series(double cutoffHz, int rateHz, int firstSample, int samples) {
    Complex[] series = filtered(hz -> hz <= cutoffHz ? 1 : 0, rateHz, firstSample, samples);
    return Arrays.stream(series).mapToDouble(Complex::getReal).toArray();
  }

  /**
   * One row of a Q transform: the energy of sine-Gaussians of one frequency, for which noise has a
   * mean of 1.
   */
  double[] energies(double centreHz, double q, int rateHz, int firstSample, int samples) {
    DoubleUnaryOperator tile = hz -> Math.exp(-Math.pow(q * (hz / centreHz - 1) / 2, 2));
    Complex[] series = filtered(tile, rateHz, firstSample, samples);
    return Arrays.stream(series).mapToDouble(value -> Math.pow(value.abs(), 2) / 2).toArray();
  }

  /** Exact at any rate that is a power of two, since bins are folded, not cut off. */
  private Complex[] filtered(
      DoubleUnaryOperator response, int rateHz, int firstSample, int samples) {
    int length = rateHz * layout.bufferSeconds();
    double[] values = new double[2 * length];
    double power = 0;
    for (int k = 0; k < spectrum.length; k++) {
      double weight = gain[k] == 0 ? 0 : response.applyAsDouble(layout.frequencyHz(k));
      int at = 2 * ((layout.firstBin() + k) % length);
      values[at] += weight * spectrum[k].getReal();
      values[at + 1] += weight * spectrum[k].getImaginary();
      power += weight * weight;
    }
    Fourier.plan(length).complexInverse(values, false);
    Complex[] series = new Complex[samples];
    for (int n = 0; n < samples; n++) {
      double seconds = (double) (firstSample + n) / rateHz;
      int at = 2 * Math.floorMod(firstSample + n, length);
      series[n] =
          seconds < fromSeconds || seconds > toSeconds
              ? Complex.NaN
              : new Complex(values[at], values[at + 1]).divide(Math.sqrt(power));
    }
    return series;
  }
}
