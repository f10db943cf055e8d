package org.chirpstream.filter;

import org.chirpstream.astro.Detector;
import org.chirpstream.bank.Template;
import org.jspecify.annotations.Nullable;

/**
 * A peak of one template's SNR in one detector.
 *
 * @param gpsNanos the template's coalescence time
 * @param alpha the unit vector α1…α6: the real parts of the three orthonormal filter outputs, then
 *     their imaginary parts, each over the SNR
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
    double[] alpha,
    @Nullable Double chisqReduced,
    double chisqDof,
    double sigma,
    float[] snrSeries) {
  public static final int SERIES_RATE_HZ = 1024;
}
