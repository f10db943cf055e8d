package org.chirpstream.aligned.estimate;

import java.util.List;
import org.chirpstream.search.estimate.Sample;

/**
 * Widens the posterior for what the waveform gets wrong. Each allowance is about twice the mismatch
 * that a shift of the parameters can hide.
 */
final class ModelError {
  /** Below this SNR the noise outweighs any of them. */
  private static final double ONSET_SNR = 12;

  private static final double ALWAYS = 0.0014;

  /**
   * Times the share of the squared SNR in the lesser harmonics, which are the roughest part of the
   * model.
   */
  private static final double OF_HARMONICS = 0.011;

  /** Numerical relativity, to which all models are fitted, reaches this mass ratio. */
  private static final double FITTED_RATIO = 18;

  private ModelError() {}

  /** What all SNRs are multiplied by. */
  static double snrScale(double snr) {
    return 1 / Math.sqrt(1 + ALWAYS * excess(snr));
  }

  /**
   * The power of the likelihood that masses and spins are drawn from, given the SNR after that
   * scale.
   */
  static double likelihoodPower(double snr, double lesserShare) {
    return 1 / (1 + excess(snr) * OF_HARMONICS * lesserShare);
  }

  /** Whether over a twentieth of the samples lie where the model was never fitted. */
  static boolean isExtrapolated(List<Sample> samples) {
    return 20
            * samples.stream()
                .filter(one -> one.binary().mass1() > FITTED_RATIO * one.binary().mass2())
                .count()
        > samples.size();
  }

  private static double excess(double snr) {
    return Math.max(0, snr * snr - ONSET_SNR * ONSET_SNR);
  }
}
