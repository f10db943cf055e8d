package org.chirpstream.bcv2.coverage;

import org.chirpstream.bcv2.bank.Bcv2Template;
import org.jspecify.annotations.Nullable;

/**
 * The best that a bank does for one target.
 *
 * @param value the best template's SNR over the optimal SNR; NaN if the inspiral ends below the
 *     band
 * @param template that template, if there is one
 * @param optimalSnr of the whole signal above the bank's low frequency, from 1 Mpc
 */
record Match(Target target, double value, @Nullable Bcv2Template template, double optimalSnr) {
  static Match belowBand(Target target) {
    return new Match(target, Double.NaN, null, 0);
  }

  boolean isInBand() {
    return !Double.isNaN(value);
  }
}
