package org.chirpstream.aligned.filter;

import org.chirpstream.search.template.Trigger;

/** Glitch tests to suit a made-up trigger's grade and mass. */
public final class MadeUpTests {
  /** From this mass of each body on, a sine-Gaussian fits as well as the template. */
  private static final double BLIP_LIKE_MASS = 50;

  private MadeUpTests() {}

  public static SingleTrigger withTests(
      Trigger trigger, SignalConsistency grade, double sensitivity) {
    double snr = trigger.snr();
    double mass = trigger.template().source().mass1();
    double excess =
        snr
            * snr
            * (!grade.isPlausible() ? -0.25 : mass < 3 ? 0.9 : mass < BLIP_LIKE_MASS ? 0.5 : 0);
    return new SingleTrigger(
        trigger,
        grade,
        50,
        sensitivity,
        snr,
        new GlitchTests(
            excess, 11 + excess / 2, GlitchTests.typicalOverBurst(snr, trigger.chisqDof())),
        0);
  }
}
