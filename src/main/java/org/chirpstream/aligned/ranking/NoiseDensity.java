package org.chirpstream.aligned.ranking;

import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SignalConsistency;

/** How often one detector's noise gives triggers: per second and per unit of SNR. */
public interface NoiseDensity {
  /**
   * Of primary triggers like this one in its template, over the share of signals with its grade.
   */
  double ofPrimary(CoincidentCandidate candidate, MassBins bins);

  /** Of glitches that ring the templates of a mass bin. */
  double ofGlitches(int bin, SignalConsistency grade, double snr);
}
