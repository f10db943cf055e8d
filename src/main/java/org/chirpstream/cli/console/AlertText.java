package org.chirpstream.cli.console;

import java.util.Locale;
import java.util.stream.Collectors;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.event.Alert;

/** An alert as one line for people. */
public final class AlertText {
  private AlertText() {}

  public static String line(Alert alert) {
    String snrs =
        alert.triggers().stream()
            .map(t -> String.format(Locale.ROOT, "%s %5.1f", t.detector(), t.snr()))
            .collect(Collectors.joining("  "));
    return String.format(
            Locale.ROOT,
            "alert %s v%-2d GPS %.3f  rank %5.1f  FAR %s%.1e Hz  SNR %-28s %s",
            alert.eventId(),
            alert.version(),
            Gps.decimal(alert.gpsNanos()),
            alert.rank(),
            Boolean.TRUE.equals(alert.farIsLimit()) ? "<" : " ",
            alert.farHz(),
            snrs,
            String.join(" ", alert.flags()))
        .strip();
  }
}
