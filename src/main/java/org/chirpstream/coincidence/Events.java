package org.chirpstream.coincidence;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Groups coincidences into events, so that a signal is one event however many side peaks it has.
 */
final class Events {
  /** Constant glitching must not hide later signals inside one endless event. */
  private static final int LONGEST_IN_WINDOWS = 8;

  /** An event that later coincidences may still join. */
  record Open(long firstNanos, long latestNanos, int version, Coincidence best) {}

  private final CoincidenceSettings settings;
  private @Nullable Open open;

  Events(CoincidenceSettings settings, @Nullable Open open) {
    this.settings = settings;
    this.open = open;
  }

  @Nullable Open state() {
    return open;
  }

  /**
   * Takes coincidences by their earliest trigger's time; gives a new version if this one is news.
   */
  Optional<Alert> offer(Coincidence coincidence, long earliestNanos) {
    long window = settings.eventWindowNanos();
    if (open == null
        || earliestNanos - open.latestNanos() > window
        || earliestNanos - open.firstNanos() > LONGEST_IN_WINDOWS * window) {
      open = new Open(earliestNanos, earliestNanos, 1, coincidence);
    } else if (coincidence.beats(open.best())) {
      open = new Open(open.firstNanos(), earliestNanos, open.version() + 1, coincidence);
    } else {
      open = new Open(open.firstNanos(), earliestNanos, open.version(), open.best());
      return Optional.empty();
    }
    List<String> flags =
        coincidence.members().stream()
            .flatMap(member -> member.flags().stream())
            .distinct()
            .sorted()
            .toList();
    return Optional.of(
        new Alert(
            "CS" + open.firstNanos() / 1_000_000,
            open.version(),
            coincidence.gpsNanos(),
            CombinedSnr.of(settings.snrA(), settings.snrB(), coincidence.snrs()),
            coincidence.rank(),
            null,
            null,
            flags,
            coincidence.members().stream().map(Candidate::trigger).toList()));
  }
}
