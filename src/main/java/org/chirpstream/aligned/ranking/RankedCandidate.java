package org.chirpstream.aligned.ranking;

import java.util.List;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.template.Trigger;

/**
 * A candidate with its ranking statistic.
 *
 * @param isSingle no other site supports the primary trigger
 */
public record RankedCandidate(CoincidentCandidate candidate, double rank, boolean isSingle) {
  public List<Detector> detectors() {
    return candidate.triggers().stream().map(Trigger::detector).toList();
  }

  /** Whether its template lasts long enough for the χ² to tell it from a blip. */
  public boolean isLong() {
    return MassBins.binOf(candidate.chirpMass()) == MassBins.LONG;
  }
}
