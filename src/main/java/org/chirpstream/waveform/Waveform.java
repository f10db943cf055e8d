package org.chirpstream.waveform;

import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;

/** A binary's strain from 1 Mpc, fit for injection. */
public interface Waveform {
  /** A merger's ringing has died away this long after the end time. */
  long TAIL_NANOS = Gps.SECOND / 2;

  static Waveform of(Binary binary) {
    return binary.model() == null
        ? new TargetWaveform(binary)
        : new SpectralWaveform(binary, binary.model());
  }

  /** From the start of its taper to its end time. */
  long durationNanos();

  Signal project(AntennaPattern pattern, long endNanos, int sampleRateHz);

  default Signal project(Detector detector, Arrival arrival, int sampleRateHz) {
    return project(arrival.antennaPattern(detector), arrival.endNanos(detector), sampleRateHz);
  }

  default double optimalSnr(
      AntennaPattern pattern, long endNanos, int sampleRateHz, NoiseCurve noise, double lowHz) {
    return project(pattern, endNanos, sampleRateHz).optimalSnr(noise, lowHz);
  }
}
