package org.chirpstream.report;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Page;
import org.chirpstream.search.event.Alert;

/** Single-detector triggers against time. */
final class TriggerSection {
  private static final int MARKED_EVENTS = 200;

  private TriggerSection() {}

  static void addTo(Page page, SearchedRun run) {
    page.section("Triggers");
    if (run.detectors().stream().allMatch(detector -> run.digest().triggerCount(detector) == 0)) {
      page.paragraph("No trigger passed the SNR threshold in any detector.");
      return;
    }
    RunClock clock = run.clock();
    Chart chart = new Chart(clock.axis(), Axis.log("SNR"));
    List<String> counts = new ArrayList<>();
    for (Detector detector : run.detectors()) {
      clock.scatter(chart.in(run.colour(detector)), detector.name(), run.digest().snrs(detector));
      counts.add(Words.count(run.digest().triggerCount(detector), "trigger") + " in " + detector);
    }
    List<Alert> events = run.acrossSites().stream().limit(MARKED_EVENTS).toList();
    chart.in(Colour.BLACK);
    chart.diamonds(
        "event, at its combined SNR",
        events,
        event -> clock.at(event.gpsNanos()),
        Alert::combinedSnr);
    page.figure(
        "%s. Where dots would cover each other the loudest is drawn, and at most %s events are marked."
            .formatted(Words.list(counts), MARKED_EVENTS),
        "The SNR of triggers against time",
        chart);
  }
}
