package org.chirpstream.study.campaign;

import java.util.function.ToDoubleFunction;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.waveform.Waveform;

/**
 * A binary's two polarisations from 1 Mpc, as inner products in one detector's noise. They give its
 * optimal SNR from any direction.
 */
public record Response(double plusPlus, double plusCross, double crossCross) {
  private static final int SAMPLE_RATE_HZ = 2048;

  /** Where the signals that this rate can hold start to fade out. */
  static final double HIGHEST_HZ = 900;

  static Response of(Waveform waveform, NoiseCurve noise, double lowHz) {
    long endNanos = waveform.durationNanos();
    ToDoubleFunction<AntennaPattern> square =
        one -> Math.pow(waveform.optimalSnr(one, endNanos, SAMPLE_RATE_HZ, noise, lowHz), 2);
    double plusPlus = square.applyAsDouble(new AntennaPattern(1, 0));
    double crossCross = square.applyAsDouble(new AntennaPattern(0, 1));
    double both = square.applyAsDouble(new AntennaPattern(1, 1));
    return new Response(plusPlus, (both - plusPlus - crossCross) / 2, crossCross);
  }

  double snrAtOneMpc(AntennaPattern pattern) {
    double plus = pattern.plus();
    double cross = pattern.cross();
    return Math.sqrt(
        Math.max(
            0, plus * plus * plusPlus + 2 * plus * cross * plusCross + cross * cross * crossCross));
  }
}
