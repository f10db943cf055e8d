package org.chirpstream.waveform;

import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;

/**
 * An inspiral made fit for injection: it fades in below its reference frequency, so that the band
 * above is whole, and fades out before it would alias. Not for use by two threads at once.
 */
public final class TargetWaveform {
  private static final double START_OVER_REFERENCE = 0.85;
  private static final double FULL_OVER_REFERENCE = 0.97;
  private static final double FADE_OVER_NYQUIST = 0.9;

  private final Inspiral inspiral;
  private final double startHz;
  private final double fullHz;

  public TargetWaveform(Binary binary) {
    startHz = START_OVER_REFERENCE * binary.referenceHz();
    fullHz = FULL_OVER_REFERENCE * binary.referenceHz();
    inspiral = new Inspiral(binary, startHz);
  }

  public long durationNanos() {
    return Gps.nanos(inspiral.endSeconds() - inspiral.startSeconds());
  }

  /** The strain from 1 Mpc. The orbit is read at each sample's own time, so nothing is rounded. */
  public Signal project(Detector detector, Arrival arrival, int sampleRateHz) {
    return project(arrival.antennaPattern(detector), arrival.endNanos(detector), sampleRateHz);
  }

  /** The same for any mixture of the two polarisations. */
  public Signal project(AntennaPattern pattern, long endNanos, int sampleRateHz) {
    double nyquistHz = sampleRateHz / 2.0;
    return Signal.sample(
        new Segment(endNanos - durationNanos(), endNanos),
        sampleRateHz,
        endNanos,
        secondsFromEnd -> {
          Inspiral.Wave wave = inspiral.at(inspiral.endSeconds() + secondsFromEnd);
          double taper =
              ramp(wave.frequencyHz(), startHz, fullHz)
                  * ramp(wave.frequencyHz(), nyquistHz, FADE_OVER_NYQUIST * nyquistHz);
          return taper * (pattern.plus() * wave.plus() + pattern.cross() * wave.cross());
        });
  }

  private static double ramp(double x, double zeroAt, double oneAt) {
    double part = (x - zeroAt) / (oneAt - zeroAt);
    return part >= 1 ? 1 : (1 - Math.cos(Math.PI * Math.max(0, part))) / 2;
  }
}
