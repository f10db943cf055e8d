package org.chirpstream.search.followup;

import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;

/**
 * A version of an event that has had a notice, on its way to be published.
 *
 * @param alert with the number that the event log reserved for it
 * @param notice false if a later version is known to have gone out
 * @param first the notices so far were all early warnings
 * @param doneNanos how far the search had come in the data
 * @param vetoed the detectors whose strain must be left out
 * @param isReplay its strain reached the broker faster than real time
 */
public record FollowUpRequest(
    Alert alert,
    FollowUpStage stage,
    boolean notice,
    boolean first,
    long doneNanos,
    List<Detector> vetoed,
    Map<Detector, StrainSnapshot> strain,
    boolean isReplay) {
  /** Without strain. */
  public FollowUpRequest(
      Alert alert,
      FollowUpStage stage,
      boolean notice,
      boolean first,
      long doneNanos,
      List<Detector> vetoed) {
    this(alert, stage, notice, first, doneNanos, vetoed, Map.of(), false);
  }
}
