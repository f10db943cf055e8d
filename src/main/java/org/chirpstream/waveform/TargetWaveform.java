package org.chirpstream.waveform;

import java.util.function.DoubleUnaryOperator;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;

/**
 * An inspiral made fit for injection: it fades in below its reference frequency, so that the band
 * above is whole, and fades out before it would alias. Not for use by two threads at once.
 */
public final class TargetWaveform implements Waveform {
  static final double START_OVER_REFERENCE = 0.85;
  static final double FULL_OVER_REFERENCE = 0.97;
  static final double FADE_OVER_NYQUIST = 0.9;

  private final Inspiral inspiral;
  private final double startHz;
  private final double fullHz;

  public TargetWaveform(Binary binary) {
    startHz = START_OVER_REFERENCE * binary.referenceHz();
    fullHz = FULL_OVER_REFERENCE * binary.referenceHz();
    inspiral = new Inspiral(binary, startHz);
  }

  @Override
  public long durationNanos() {
    return Gps.nanos(inspiral.endSeconds() - inspiral.startSeconds());
  }

  /** The orbit is read at each sample's own time, so nothing is rounded. */
  @Override
  public Signal project(AntennaPattern pattern, long endNanos, int sampleRateHz) {
    double nyquistHz = sampleRateHz / 2.0;
    DoubleUnaryOperator strain =
        secondsFromEnd -> {
          Inspiral.Wave wave = inspiral.at(inspiral.endSeconds() + secondsFromEnd);
          double taper =
              Ramp.at(wave.frequencyHz(), startHz, fullHz)
                  * Ramp.at(wave.frequencyHz(), nyquistHz, FADE_OVER_NYQUIST * nyquistHz);
          return taper * (pattern.plus() * wave.plus() + pattern.cross() * wave.cross());
        };
    return Signal.sample(
        new Segment(endNanos - durationNanos(), endNanos), sampleRateHz, endNanos, strain);
  }
}
