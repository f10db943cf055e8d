package org.chirpstream.search.event;

import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.template.Trigger;

/** Where the search's results go. */
public interface Publisher {
  default void trigger(Trigger trigger) {}

  void alert(Alert alert);

  /**
   * This version of an event is also news for the public; {@code first} unless an earlier one was.
   */
  default void notice(Alert alert, boolean first) {}

  /**
   * A version of an event that has had a notice, to be completed by the follow-ups of a stage.
   *
   * @param first the notices so far were all early warnings
   * @param vetoed the detectors whose strain follow-ups must not use
   */
  default void update(Alert alert, FollowUpStage stage, boolean first, List<Detector> vetoed) {
    alert(alert);
    notice(alert, first);
  }

  /** Whether any follow-up begins at this stage. */
  default boolean followsUp(FollowUpStage stage) {
    return false;
  }

  /** The search is done up to one time, and no follow-up will want strain from before the other. */
  default void reached(long doneNanos, long settledNanos) {}

  default void spectrum(NoiseSpectrum spectrum) {}

  default void background(SavedBackground background) {}

  default void heartbeat(Heartbeat heartbeat) {}
}
