package org.chirpstream.cli.console;

import org.chirpstream.astro.Gps;
import org.chirpstream.input.Text;
import org.chirpstream.search.event.Alert;

/** An alert as one line for people. */
public final class AlertText {
  private AlertText() {}

  public static String line(Alert alert) {
    String snrs =
        Text.join("  ", alert.triggers(), t -> Text.format("%s %5.1f", t.detector(), t.snr()));
    return Text.format(
            "alert %s v%-2d GPS %.3f  rank %5.1f  FAR %s%.1e Hz  SNR %-28s %s",
            alert.eventId(),
            alert.version(),
            Gps.decimal(alert.gpsNanos()),
            alert.rank(),
            Boolean.TRUE.equals(alert.farIsLimit()) ? "<" : " ",
            alert.farHz(),
            snrs,
            String.join(" ", alert.flags())
                + (alert.retractionReason() == null
                    ? ""
                    : " (" + alert.retractionReason().replaceAll("\\p{Cntrl}", "?") + ")"))
        .strip();
  }
}
