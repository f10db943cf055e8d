package org.chirpstream.search.conditioning;

import java.util.Arrays;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;

/**
 * A detector's noise as the search measured it.
 *
 * @param gpsNanos the end of the data behind the estimate
 * @param psd one-sided, in 1/Hz, at {@code firstHz + k * stepHz}
 * @param rangeMpc sky-averaged distance at which 1.4 + 1.4 solar masses give SNR 8 in this band
 * @param segments how many periodograms the median was taken over
 * @param variance the factor by which squared SNRs are being divided
 */
public record NoiseSpectrum(
    Detector detector,
    long gpsNanos,
    double firstHz,
    double stepHz,
    double[] psd,
    double rangeMpc,
    int segments,
    double variance) {
  /** Only the frequencies in a band. */
  public NoiseSpectrum between(double lowHz, double highHz) {
    int from = (int) Math.max(0, Math.min(psd.length, Math.ceil((lowHz - firstHz) / stepHz)));
    int to =
        (int) Math.max(from, Math.min(psd.length, Math.floor((highHz - firstHz) / stepHz) + 1));
    return new NoiseSpectrum(
        detector,
        gpsNanos,
        firstHz + from * stepHz,
        stepHz,
        Arrays.copyOfRange(psd, from, to),
        rangeMpc,
        segments,
        variance);
  }

  public NoiseCurve curve() {
    double[] frequenciesHz = new double[psd.length];
    Arrays.setAll(frequenciesHz, k -> firstHz + k * stepHz);
    return NoiseCurves.tabulated(frequenciesHz, psd);
  }
}
