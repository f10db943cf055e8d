package org.chirpstream.search.sky;

import java.util.List;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.Ramp;

/**
 * What the map of a loud signal allows for. A template's mismatch biases time, phase and amplitude,
 * differently in each PSD, and these biases do not fall with the SNR as the noise's errors do.
 *
 * @param ceilingSnr the network SNR at which noise errs as much as a well-fitting template does
 * @param variancePerMismatch what a poorer fit adds, in units of 1/SNR²
 * @param flatPriorWeight of a prior that is flat in log distance, beside the one uniform in volume.
 *     That one all but rules out a source that is edge-on or in a blind spot.
 * @param distanceError as a share of the distance
 * @param tailShare of the probability, spread more widely for the few signals that err far more
 */
record LoudAllowance(
    double ceilingSnr,
    double variancePerMismatch,
    double flatPriorWeight,
    double distanceError,
    double tailShare) {
  /** From {@code mvn test -Dtest=LoudAllowanceFit}. */
  static final LoudAllowance FITTED = new LoudAllowance(50, 0.005, 1, 0.08, 0.03);

  /** Up to here a fixed scale on the SNR is enough. */
  private static final double QUIET_SNR = 32;

  private static final double LOUD_SNR = 45;

  /** Taken when there is no χ²: what a bank's minimal match usually allows. */
  private static final double USUAL_MISMATCH = 0.06;

  /** So that a glitch in one detector cannot scale the signal away. */
  private static final double WORST_MISMATCH = 0.5;

  /** How much of the allowance applies, from 0 to 1. */
  static double loudness(List<Trigger> triggers) {
    return Ramp.at(Trigger.networkSnr(triggers), QUIET_SNR, LOUD_SNR);
  }

  /** The factor on SNRs that adds the template's errors to the noise's, in quadrature. */
  double snrScale(List<Trigger> triggers) {
    double networkSquare = Math.pow(Trigger.networkSnr(triggers), 2);
    double mismatch =
        triggers.stream().mapToDouble(LoudAllowance::missedSquare).sum() / networkSquare;
    double variance =
        1 / (ceilingSnr * ceilingSnr)
            + variancePerMismatch * Math.max(0, Math.min(WORST_MISMATCH, mismatch));
    double loudness = loudness(triggers);
    return loudness == 0 ? 1 : 1 / Math.sqrt(1 + loudness * networkSquare * variance);
  }

  /** The squared SNR that the template leaves behind: the χ² above its degrees of freedom. */
  private static double missedSquare(Trigger trigger) {
    Double chisqReduced = trigger.chisqReduced();
    return chisqReduced == null
        ? USUAL_MISMATCH * trigger.snr() * trigger.snr()
        : (chisqReduced - 1) * trigger.chisqDof();
  }
}
