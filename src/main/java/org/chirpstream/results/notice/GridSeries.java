package org.chirpstream.results.notice;

import org.apache.commons.math3.complex.Complex;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.template.SnrSeries;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * A trigger's SNR series on the GPS sample grid, where coinc.xml wants it. BAYESTAR sums over these
 * samples alone, so they are finer than the trigger's own.
 *
 * @param values (re, im) pairs, the middle one within half a sample of the trigger
 */
record GridSeries(long startNanos, float[] values) {
  static final int RATE_HZ = 4096;

  private static final int FINER = RATE_HZ / Trigger.SERIES_RATE_HZ;

  /** Below this SNR a detector's highest peak is as likely noise as the signal. */
  private static final double QUIET_SNR = 4.5;

  /** A detector's entry: the series, and its time and value at the middle. */
  record Centred(GridSeries series, long gpsNanos, double snr, @Nullable Double phase) {}

  /** A quiet detector's series is centred on the event, so that it covers every arrival time. */
  static Centred of(Trigger trigger, long eventNanos) {
    if (trigger.snr() >= QUIET_SNR || trigger.snrSeries().length == 0) {
      return new Centred(
          around(trigger, trigger.gpsNanos()), trigger.gpsNanos(), trigger.snr(), null);
    }
    SnrSeries source = new SnrSeries(trigger);
    Complex value =
        source.at(
            source.middle()
                + Gps.seconds(eventNanos - trigger.gpsNanos()) * Trigger.SERIES_RATE_HZ);
    return new Centred(around(trigger, eventNanos), eventNanos, value.abs(), value.getArgument());
  }

  /** It is zero beyond the trigger's own series, whose last few samples cannot be interpolated. */
  private static GridSeries around(Trigger trigger, long middleNanos) {
    SnrSeries source = new SnrSeries(trigger);
    int half = FINER * Math.max(0, source.middle() - SnrSeries.KERNEL_HALF_WIDTH);
    long secondNanos = middleNanos - middleNanos % Gps.SECOND;
    long firstSample = Math.round(Gps.seconds(middleNanos - secondNanos) * RATE_HZ) - half;
    double peakSample = Gps.seconds(trigger.gpsNanos() - secondNanos) * RATE_HZ;
    float[] values = new float[2 * (2 * half + 1)];
    for (int k = 0; 2 * k < values.length; k++) {
      double fromPeak = firstSample + k - peakSample;
      Complex value =
          Math.abs(fromPeak) > half + 1
              ? Complex.ZERO
              : source.at(source.middle() + fromPeak / FINER);
      values[2 * k] = (float) value.getReal();
      values[2 * k + 1] = (float) value.getImaginary();
    }
    return new GridSeries(secondNanos + Gps.nanos((double) firstSample / RATE_HZ), values);
  }
}
