package org.chirpstream.coverage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.conditioning.Fourier;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.conditioning.MatchedSpectrum;
import org.chirpstream.waveform.Signal;

/** A whole noise-free signal of optimal SNR 1, in the form that the filter takes. */
final class TargetSpectrum {
  private final Geometry finest;
  private final double optimalSnr;

  /** (re, im) of the Fourier transform over the optimal SNR, with the signal's end at time 0. */
  private final float[] transform;

  /** Serves {@code finest} and every geometry of the same band with a shorter buffer. */
  TargetSpectrum(Signal signal, NoiseCurve noise, Geometry finest) {
    this.finest = finest;
    optimalSnr = signal.optimalSnr(noise, finest.lowHz());
    double[] samples = signal.samples();
    double[] buffer = new double[finest.bufferSeconds() * signal.sampleRateHz()];
    // Wrapping a long signal round leaves its transform at the buffer's frequencies exact.
    for (int i = 0; i < samples.length; i++) {
      buffer[Math.floorMod(i - samples.length, buffer.length)] +=
          samples[i] / (optimalSnr * signal.sampleRateHz());
    }
    Fourier.plan(buffer.length).realForward(buffer);
    transform = new float[2 * finest.bins()];
    for (int i = 0; i < transform.length; i++) {
      transform[i] = (float) buffer[2 * finest.firstBin() + i];
    }
  }

  double optimalSnr() {
    return optimalSnr;
  }

  /** The stride that starts {@code fromSeconds} after the signal's end, at the given SNR. */
  MatchedSpectrum stride(Band band, double fromSeconds, double snr) {
    Geometry geometry = band.geometry();
    int step = finest.bufferSeconds() / geometry.bufferSeconds();
    float[] data = new float[2 * geometry.bins()];
    for (int bin = 0; bin < geometry.bins(); bin++) {
      int at = 2 * ((geometry.firstBin() + bin) * step - finest.firstBin());
      double phase = 2 * Math.PI * geometry.frequencyHz(bin) * fromSeconds;
      double cos = snr * band.gains()[bin] * Math.cos(phase);
      double sin = snr * band.gains()[bin] * Math.sin(phase);
      data[2 * bin] = (float) (transform[at] * cos - transform[at + 1] * sin);
      data[2 * bin + 1] = (float) (transform[at] * sin + transform[at + 1] * cos);
    }
    return new MatchedSpectrum(Target.DETECTOR, 0, data, band.weights(), band.sigma());
  }

  /**
   * A noise curve on a geometry's bins, as {@link MatchedSpectrum} defines its parts.
   *
   * @param gains what turns a signal's transform into the spectrum's data
   */
  record Band(Geometry geometry, double[] gains, float[] weights, double sigma) {
    static Band of(Geometry geometry, NoiseCurve noise) {
      double[] hz =
          IntStream.range(0, geometry.bins()).mapToDouble(geometry::frequencyHz).toArray();
      double[] powers =
          Arrays.stream(hz)
              .map(f -> 4 * Math.pow(f, -7.0 / 3) / (noise.psd(f) * geometry.bufferSeconds()))
              .toArray();
      double sigma = Math.sqrt(Arrays.stream(powers).sum());
      double[] gains = new double[hz.length];
      float[] weights = new float[hz.length];
      for (int bin = 0; bin < hz.length; bin++) {
        gains[bin] = powers[bin] * Math.pow(hz[bin], 7.0 / 6) / sigma;
        weights[bin] = (float) (powers[bin] / (sigma * sigma));
      }
      return new Band(geometry, gains, weights, sigma);
    }
  }
}
