package org.chirpstream.cli.console;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.event.DataWarning;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;

/**
 * Tells the user where the data is not what the search, or the model that it started from, assumes.
 */
public final class NoiseWarnings {
  private static final long REPEAT_NANOS = 600 * Gps.SECOND;

  private final Map<String, Long> lastSeenNanos = new HashMap<>();
  private final Set<String> told = new HashSet<>();

  public void tell(SavedBackground background) {
    for (String warning : background.warnings()) {
      // The figures in a warning change as the run goes on.
      if (told.add(warning.replaceAll(" [0-9][-+.0-9e]*", ""))) {
        Terminal.tell(warning);
      }
    }
  }

  /** A warning is repeated only after the data has been free of it for some minutes. */
  public void tell(Heartbeat heartbeat) {
    for (DataWarning warning : DataWarning.in(heartbeat.spans())) {
      Long before = lastSeenNanos.put(warning.message(), warning.span().endNanos());
      if (before == null || warning.span().startNanos() - before > REPEAT_NANOS) {
        Terminal.tell(warning.describe());
      }
    }
  }
}
