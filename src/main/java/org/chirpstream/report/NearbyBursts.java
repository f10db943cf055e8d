package org.chirpstream.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.plot.Page;
import org.chirpstream.search.event.Alert;

/** What the search without templates found near an event. */
final class NearbyBursts {
  private static final int LISTED = 12;

  private NearbyBursts() {}

  static void addTo(Page page, SearchedRun run, Alert event) {
    if (!run.inputs().settings().hasBursts()) {
      return;
    }
    Segment near = NearbyFlags.around(event);
    String within = " within " + Words.duration(near.durationNanos() / 2);
    List<Burst> bursts =
        run.digest().bursts().stream()
            .filter(burst -> burst.span().overlaps(near))
            .sorted(
                Comparator.comparingLong(burst -> Math.abs(burst.gpsNanos() - event.gpsNanos())))
            .toList();
    if (bursts.isEmpty()) {
      page.paragraph("No burst" + within + ".");
      return;
    }
    String shown = bursts.size() > LISTED ? " (" + LISTED + " shown):" : ":";
    page.paragraph(Words.count(bursts.size(), "burst") + within + ", nearest first" + shown);
    page.table(
        List.of(
            "Detector",
            "Peak (s)",
            "Extent (s)",
            "Peak (Hz)",
            "Extent (Hz)",
            "Significance (σ)",
            "Chirp (Hz/s)"),
        bursts.stream().limit(LISTED).map(burst -> row(burst, event.gpsNanos())).toList());
  }

  private static List<String> row(Burst burst, long zeroNanos) {
    Function<Long, String> seconds = gpsNanos -> Words.fixed(Gps.seconds(gpsNanos - zeroNanos), 2);
    Double chirp = burst.chirpHzPerSecond();
    return List.of(
        burst.detector().name(),
        seconds.apply(burst.gpsNanos()),
        seconds.apply(burst.span().startNanos()) + " to " + seconds.apply(burst.span().endNanos()),
        Words.fixed(burst.peakHz(), 0),
        Words.fixed(burst.lowHz(), 0) + " to " + Words.fixed(burst.highHz(), 0),
        Words.fixed(burst.significance(), 1),
        chirp == null ? "–" : Words.fixed(chirp, 0));
  }
}
