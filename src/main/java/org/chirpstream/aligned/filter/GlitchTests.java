package org.chirpstream.aligned.filter;

/**
 * How much better a trigger's template fits the data than glitches do.
 *
 * @param chirpExcess its squared SNR less that of the best sine-Gaussian; 0 if too quiet to test
 * @param overShapes the log likelihood ratio of the template to {@link GlitchShapes}
 * @param overBurst the same to a burst of noise along its track, from the χ²
 */
public record GlitchTests(double chirpExcess, double overShapes, double overBurst) {
  /**
   * Stands for a test that was not made, since the trigger is too quiet for a glitch to explain it.
   */
  public static final double UNTESTED = 50;

  /** What a signal of this SNR gets from a χ² at its mean. */
  public static double typicalOverBurst(double snr, double chisqDof) {
    return new Chisq(chisqDof, (int) chisqDof).allowingMismatch(snr, 1).logRatioToBurst(snr);
  }
}
