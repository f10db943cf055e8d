package org.chirpstream.data.simulation;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.Segment;

/**
 * One simulated detector.
 *
 * @param gaps its lock losses
 */
record Instrument(
    Detector detector,
    Segment span,
    int sampleRateHz,
    NoiseCurve noise,
    Drift drift,
    List<Line> lines,
    List<Segment> gaps,
    List<Segment> storms,
    List<Breathing> breathing,
    Seed seed) {
  /** A steady sinusoid, with its phase at the scenario's start. */
  record Line(double frequencyHz, double amplitude, double phase) {}

  /** A slow swing of the noise's level and, a quarter of a period behind, of its slope. */
  record Drift(double periodSeconds, double level, double tilt) {
    static final Drift NONE = new Drift(1, 0, 0);
    static final double PIVOT_HZ = 150;

    /** Keeps a tilt from blowing up towards 0 Hz. */
    static final double FLAT_BELOW_HZ = 10;
  }

  NoiseCurve noiseAt(long gpsNanos) {
    double angle = 2 * Math.PI * Gps.seconds(gpsNanos - span.startNanos()) / drift.periodSeconds();
    double gain = 1 + drift.level() * Math.sin(angle);
    double slope = -drift.tilt() * Math.cos(angle);
    if (slope == 0) {
      return hz -> gain * gain * noise.psd(hz);
    }
    DoubleUnaryOperator tilt =
        hz -> Math.pow(Math.max(hz, Drift.FLAT_BELOW_HZ) / Drift.PIVOT_HZ, 2 * slope);
    return hz -> gain * gain * noise.psd(hz) * tilt.applyAsDouble(hz);
  }

  boolean isStormyAt(long gpsNanos) {
    return storms.stream().anyMatch(storm -> storm.contains(gpsNanos));
  }

  boolean isLockedAt(long gpsNanos) {
    return span.contains(gpsNanos) && gaps.stream().noneMatch(gap -> gap.contains(gpsNanos));
  }
}
