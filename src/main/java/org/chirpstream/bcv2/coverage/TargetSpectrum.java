package org.chirpstream.bcv2.coverage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.waveform.Signal;

/** A whole noise-free signal of optimal SNR 1, in the form that the filter takes. */
final class TargetSpectrum {
  private final StrideLayout finest;
  private final double optimalSnr;

  /** (re, im) of the Fourier transform over the optimal SNR, with the signal's end at time 0. */
  private final float[] transform;

  /** Serves {@code finest} and every layout of the same band with a shorter buffer. */
  TargetSpectrum(Signal signal, NoiseCurve noise, StrideLayout finest) {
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
    StrideLayout layout = band.layout();
    int step = finest.bufferSeconds() / layout.bufferSeconds();
    float[] data = new float[2 * layout.bins()];
    for (int bin = 0; bin < layout.bins(); bin++) {
      int at = 2 * ((layout.firstBin() + bin) * step - finest.firstBin());
      double phase = 2 * Math.PI * layout.frequencyHz(bin) * fromSeconds;
      double cos = snr * band.gains()[bin] * Math.cos(phase);
      double sin = snr * band.gains()[bin] * Math.sin(phase);
      data[2 * bin] = (float) (transform[at] * cos - transform[at + 1] * sin);
      data[2 * bin + 1] = (float) (transform[at] * sin + transform[at + 1] * cos);
    }
    return new MatchedSpectrum(Target.DETECTOR, 0, data, band.weights(), band.sigma());
  }

  /**
   * A noise curve on a layout's bins, as {@link MatchedSpectrum} defines its parts.
   *
   * @param gains what turns a signal's transform into the spectrum's data
   */
  record Band(StrideLayout layout, double[] gains, float[] weights, double sigma) {
    static Band of(StrideLayout layout, NoiseCurve noise) {
      double[] hz = IntStream.range(0, layout.bins()).mapToDouble(layout::frequencyHz).toArray();
      double[] powers =
          Arrays.stream(hz)
              .map(f -> 4 * Math.pow(f, -7.0 / 3) / (noise.psd(f) * layout.bufferSeconds()))
              .toArray();
      double sigma = Math.sqrt(Arrays.stream(powers).sum());
      double[] gains = new double[hz.length];
      float[] weights = new float[hz.length];
      for (int bin = 0; bin < hz.length; bin++) {
        gains[bin] = powers[bin] * Math.pow(hz[bin], 7.0 / 6) / sigma;
        weights[bin] = (float) (powers[bin] / (sigma * sigma));
      }
      return new Band(layout, gains, weights, sigma);
    }
  }
}
