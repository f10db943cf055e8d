package org.chirpstream.astro;

/** A one-sided power spectral density of strain noise. */
@FunctionalInterface
public interface NoiseCurve {
  /** The density in 1/Hz; infinite where the curve says nothing, so that such bins weigh zero. */
  double psd(double frequencyHz);
}
