package org.chirpstream.search.followup;

import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;

/**
 * Work that completes one version of an event, such as its sky map. The result must depend on the
 * request alone, so that a replay gives what the live search gave. Several may run at once.
 */
public interface FollowUp extends Serializable {
  /**
   * A version as the follow-ups so far have left it.
   *
   * @param files by their names within a run's folder
   * @param isNews false if it adds nothing that deserves a notice
   */
  record Result(Alert alert, Map<String, byte[]> files, boolean isNews) {}

  /** Names it in the log, and in the flag of a failure. */
  String name();

  /** The first stage at which it runs. */
  FollowUpStage stage();

  /** The detectors whose strain it needs, which the prompt stage lacks. */
  default List<Detector> strainNeeded() {
    return List.of();
  }

  /** After this long it is abandoned. A sky map takes under a second on an idle core. */
  default Duration timeLimit() {
    return Duration.ofSeconds(60);
  }

  /** The strain lacks the detectors that had no good data at the event's time. */
  Result run(Result before, Map<Detector, StrainSnapshot> strain) throws InterruptedException;

  /** The version as it goes out when this follow-up throws or runs too long. */
  default Result failed(Result before) {
    return new Result(before.alert().flagged(name() + "-failed"), before.files(), false);
  }

  static boolean hasFailed(Alert alert) {
    return alert.flags().stream().anyMatch(flag -> flag.endsWith("-failed"));
  }
}
