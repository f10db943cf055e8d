package org.chirpstream.waveform;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.Segment;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A short stretch of strain that is zero before and after.
 *
 * @param firstIndex the first sample's number, counted from the GPS epoch at this rate
 */
public record Signal(long firstIndex, int sampleRateHz, double[] samples) {
  /**
   * Samples a function of the seconds since {@code originNanos}, at the GPS grid points in a span.
   */
  public static Signal sample(
      Segment span, int sampleRateHz, long originNanos, DoubleUnaryOperator strain) {
    long first = indexAtOrAfter(span.startNanos(), sampleRateHz);
    double[] samples =
        new double[Math.toIntExact(indexAtOrAfter(span.endNanos(), sampleRateHz) - first)];
    long wholeIndex = Math.floorDiv(originNanos, Gps.SECOND) * sampleRateHz;
    double fraction = Gps.seconds(Math.floorMod(originNanos, Gps.SECOND));
    for (int i = 0; i < samples.length; i++) {
      samples[i] =
          strain.applyAsDouble((double) (first + i - wholeIndex) / sampleRateHz - fraction);
    }
    return new Signal(first, sampleRateHz, samples);
  }

  public Signal times(double factor) {
    return new Signal(
        firstIndex, sampleRateHz, Arrays.stream(samples).map(x -> x * factor).toArray());
  }

  /** Adds the part that overlaps strain of the same rate starting at {@code startNanos}. */
  public void addTo(double[] strain, long startNanos) {
    long offset = firstIndex - indexAtOrAfter(startNanos, sampleRateHz);
    long end = Math.min(strain.length, offset + samples.length);
    for (long i = Math.max(0, offset); i < end; i++) {
      strain[(int) i] += samples[(int) (i - offset)];
    }
  }

  /** √(4 ∫ |h(f)|² / S(f) df) from {@code lowHz} to the Nyquist frequency. */
  public double optimalSnr(NoiseCurve noise, double lowHz) {
    // At least 2 s, so that the bins resolve the noise curve however short the signal is.
    int length = Math.max(2 * sampleRateHz, 2 * Integer.highestOneBit(samples.length));
    double[] spectrum = Arrays.copyOf(samples, length);
    new DoubleFFT_1D(length).realForward(spectrum);
    double stepHz = (double) sampleRateHz / length;
    double sum = 0;
    for (int k = Math.max(1, (int) Math.round(lowHz / stepHz)); k < length / 2; k++) {
      double shareAboveLow = Math.min(1, k + 0.5 - lowHz / stepHz);
      double power = spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
      sum += shareAboveLow * power / noise.psd(k * stepHz);
    }
    return Math.sqrt(4 * sum * stepHz) / sampleRateHz;
  }

  private static long indexAtOrAfter(long gpsNanos, int rateHz) {
    return Math.floorDiv(gpsNanos, Gps.SECOND) * rateHz
        + (Math.floorMod(gpsNanos, Gps.SECOND) * rateHz + Gps.SECOND - 1) / Gps.SECOND;
  }
}
