package org.chirpstream.search.template;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.jspecify.annotations.Nullable;

/**
 * A peak of one template's SNR in one detector.
 *
 * @param gpsNanos the template's coalescence time
 * @param fit the amplitudes or phase that were fitted, as {@link Family#fitColumns} names them
 * @param chisqReduced the power χ² over its degrees of freedom, or null when it is switched off
 * @param chisqDof those degrees of freedom, or 0
 * @param sigma the norm of f^(-7/6) over the template's band: the detector's sensitivity just then
 * @param snrSeries the best-fit waveform's complex SNR as (re, im) pairs, an odd number of them,
 *     {@link #SERIES_RATE_HZ} a second, the middle one at {@code gpsNanos}
 */
public record Trigger(
    Detector detector,
    long gpsNanos,
    double snr,
    Template template,
    double[] fit,
    @Nullable Double chisqReduced,
    double chisqDof,
    double sigma,
    float[] snrSeries) {
  public static final int SERIES_RATE_HZ = 1024;

  /** The SNR, lowered when the χ² shows that the data does not look like the template. */
  public static double reweighted(double snr, @Nullable Double chisqReduced) {
    return chisqReduced != null && chisqReduced > 1
        ? snr * Math.pow((1 + Math.pow(chisqReduced, 3)) / 2, -1.0 / 6)
        : snr;
  }

  public static Trigger loudest(Collection<Trigger> triggers) {
    return Collections.max(triggers, Comparator.comparingDouble(Trigger::snr));
  }

  /** Equal for the same triggers, which their arrays are not. */
  public static List<Object> identities(List<Trigger> triggers) {
    return triggers.stream()
        .<Object>map(one -> List.of(one.detector(), one.gpsNanos(), one.snr(), one.template()))
        .toList();
  }

  public static double networkSnr(Collection<Trigger> triggers) {
    return triggers.stream().mapToDouble(Trigger::snr).reduce(0, Math::hypot);
  }

  /**
   * Where its data ends. An early warning's trigger is dated by a merger that its data did not
   * reach.
   */
  public long dataNanos() {
    return gpsNanos - template.leadNanos();
  }

  public Trigger later(long nanos) {
    return new Trigger(
        detector, gpsNanos + nanos, snr, template, fit, chisqReduced, chisqDof, sigma, snrSeries);
  }
}
