package org.chirpstream.cli.console;

import java.util.HashSet;
import java.util.Set;
import org.chirpstream.search.event.SavedBackground;

/** Warns once for each detector whose noise does not fit the initial background model. */
public final class NoiseWarnings {
  private final Set<String> told = new HashSet<>();

  public void tell(SavedBackground background) {
    for (String warning : background.warnings()) {
      // The figures in a warning change as the run goes on.
      if (told.add(warning.replaceAll(" [0-9][-+.0-9e]*", ""))) {
        Terminal.tell(warning + ", so false-alarm rates may be wrong");
      }
    }
  }
}
