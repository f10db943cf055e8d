package org.chirpstream.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Bank;

/** What shared code needs to know from a family's own keys. */
public interface FamilySettings {
  /** Refuses values that are each in range, but do not go together. */
  void check();

  /** Making it takes some milliseconds. */
  FamilySearch search();

  Bank readBank(Path file, Consumer<String> notices);

  /** Changes to the settings, as key=value, that a bank from a file implies. */
  default List<String> impliedBy(Bank bank) {
    return List.of();
  }

  /**
   * Changes that rank by a saved background model and leave out all that injections do not need.
   */
  default List<String> forInjections() {
    return List.of();
  }

  default boolean hasFrozenBackground() {
    return false;
  }

  default boolean hasSkyMaps() {
    return false;
  }

  /** Those that alerts do not wait for, and whose data only follow-ups use. */
  default List<Detector> lateDetectors() {
    return List.of();
  }

  /** How far a late detector may be behind the others. */
  default long lateWaitNanos() {
    return 0;
  }

  /** The name that coinc.xml gives. */
  default String programName() {
    return "chirpstream";
  }
}
