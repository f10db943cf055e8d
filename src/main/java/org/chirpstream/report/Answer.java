package org.chirpstream.report;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.Text;
import org.chirpstream.plot.Page;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.DataWarning;

/** The top of the page: the loudest events, their false-alarm rates, and the live time. */
final class Answer {
  private static final int LISTED = 15;
  private static final String PULSAR_INJECTIONS = "hardware-injection-cw";

  private Answer() {}

  static void addTo(Page page, SearchedRun run) {
    page.lead(verdict(run));
    for (DataWarning warning : run.record().dataWarnings().stream().limit(LISTED).toList()) {
      page.paragraph("Warning: " + warning.describe() + ".");
    }
    Segment span = run.record().span();
    page.paragraph(
        "Searched %s of %s from %s (GPS %s) with %s, profile %s. Live time is the time in which %s analysed."
            .formatted(
                Words.duration(span.durationNanos()),
                Words.list(run.detectors()),
                Gps.utc(span.startNanos()),
                Gps.text(span.startNanos()),
                Words.count(run.inputs().bank().templates().size(), "template"),
                run.inputs().settings().profile(),
                run.isModelled() ? "any detector was" : "two sites were"));
    List<Alert> events = run.loudestFirst();
    if (events.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    events.stream().limit(LISTED).forEach(event -> rows.add(row(rows.size() + 1, event)));
    page.table(
        List.of("#", "Event", "GPS time (s)", "SNR", "Rank", "False-alarm rate", "Flags"), rows);
    if (events.size() > LISTED) {
      page.paragraph(
          "These are the loudest %d of %s; alerts.jsonl has them all."
              .formatted(LISTED, Words.count(events.size(), "event")));
    }
    String method =
        run.isModelled()
            ? "the background model as it stood then; \"below\" means that there was too little"
                + " data to say how rare it is."
            : "the time slides up to that moment; \"below\" means that no slid event was as loud.";
    page.paragraph("Each false-alarm rate is the alert's own, from " + method);
    if (events.stream()
        .limit(LISTED)
        .anyMatch(event -> event.flags().contains(PULSAR_INJECTIONS))) {
      page.paragraph(
          PULSAR_INJECTIONS
              + " marks simulated pulsars, which run for months. It does not make an event an"
              + " injection.");
    }
  }

  private static String verdict(SearchedRun run) {
    long liveNanos = run.record().liveTime().durationNanos();
    List<Alert> events = run.acrossSites();
    long early =
        run.record().events().stream().filter(e -> e.isEarly() && e.isAcrossSites()).count();
    long others = run.record().events().size() - events.size() - early;
    String aside = "";
    if (early > 0) {
      aside += " The data ended before the merger of " + Words.count(early, "early warning") + ".";
    }
    if (others > 0) {
      aside += " Not counted: " + Words.count(others, "single-site or retracted event") + ".";
    }
    if (liveNanos == 0) {
      return run.isModelled()
          ? "No live time: no detector was analysed. \"Use of time\" below says why."
          : "No live time: two sites were never analysed together, so nothing could be found"
              + " across sites. \"Use of time\" below says why."
              + aside;
    }
    String live = " in " + Words.duration(liveNanos) + " of live time.";
    if (events.isEmpty()) {
      return "No events" + live + aside;
    }
    Alert top = events.get(0);
    return "%s%s The loudest, at %s, has a combined SNR of %s and a false-alarm rate %s%s.%s"
        .formatted(
            Words.count(events.size(), "event"),
            live,
            Gps.utc(top.gpsNanos()),
            Words.fixed(top.combinedSnr(), 1),
            Boolean.FALSE.equals(top.farIsLimit()) ? "of " : "",
            Words.falseAlarmRate(top),
            aside);
  }

  private static List<String> row(int place, Alert event) {
    return List.of(
        Integer.toString(place),
        event.eventId(),
        Words.gps(event.gpsNanos()),
        Text.join(", ", event.triggers(), t -> t.detector() + "\u00a0" + Words.fixed(t.snr(), 1)),
        Words.fixed(event.rank(), 1),
        Words.falseAlarmRate(event),
        Words.list(event.flags()));
  }
}
