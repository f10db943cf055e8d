package org.chirpstream.aligned.background;

import java.util.List;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.NoiseDensity;

/**
 * The part of one detector's triggers that Gaussian noise does not explain. Its counts live in a
 * {@link TriggerDensity}.
 */
interface GlitchDensity {
  /** In the units of {@link NoiseDensity#logOfPrimary}. */
  double ofPrimary(CoincidentCandidate candidate, MassBins bins);

  double hazard(
      CoincidentCandidate candidate,
      SingleTrigger followUp,
      MassBins bins,
      NoiseDensity.Window window);

  List<NoiseDensity.Outcome> slid(
      CoincidentCandidate candidate, double snr, MassBins bins, NoiseDensity.Window window);

  double newGlitchChance(CoincidentCandidate candidate);

  /** Counts a share of a primary trigger as a glitch. */
  void learn(CoincidentCandidate candidate, double share);

  /**
   * In learning, the Gaussian explanation is favoured by this factor. Without it, a chance excess
   * in the tail of glitches would attract later Gaussian triggers, and never fade.
   */
  double gaussianFavour();
}
