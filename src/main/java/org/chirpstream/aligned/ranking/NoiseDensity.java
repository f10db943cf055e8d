package org.chirpstream.aligned.ranking;

import java.util.List;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;

/** How often one detector's noise gives triggers: per second and per unit of SNR. */
public interface NoiseDensity {
  /**
   * Where a follow-up trigger is looked for.
   *
   * @param crossings of the SNR through ρ in that time, over ρ exp(-ρ²/2), by Rice's formula
   */
  record Window(double seconds, double crossings) {}

  /**
   * One outcome of the glitch tests, for a follow-up trigger of some SNR in the time slides.
   *
   * @param share of signals, and of Gaussian noise
   * @param glitchHazard as {@link #glitchHazard} would give
   */
  record Outcome(double share, double glitchHazard, boolean isPlausible) {}

  /**
   * The logarithm, for primary triggers like this one in its template, over the share of signals
   * that pass the tests so.
   */
  double logOfPrimary(CoincidentCandidate candidate, MassBins bins);

  /**
   * The chance for each unit of SNR that a glitch gives this follow-up trigger, over that same
   * share.
   */
  double glitchHazard(
      CoincidentCandidate candidate, SingleTrigger followUp, MassBins bins, Window window);

  /** All outcomes at a follow-up trigger's SNR, whose shares add up to 1. */
  List<Outcome> slid(CoincidentCandidate candidate, double snr, MassBins bins, Window window);

  /** The chance that a primary trigger is matched by a glitch of a kind not yet seen. */
  double newGlitchChance(CoincidentCandidate candidate);
}
