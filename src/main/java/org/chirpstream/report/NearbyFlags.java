package org.chirpstream.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.conditioning.TimeUse;
import org.chirpstream.plot.Page;

/** Gates, vetoes and lost time near an event. */
final class NearbyFlags {
  private static final int WITHIN_SECONDS = 10;
  private static final int LISTED = 20;

  private record Flag(String detector, String what, Segment time, String reason) {}

  private NearbyFlags() {}

  static void addTo(Page page, SearchedRun run, Alert event) {
    long zero = event.gpsNanos();
    Segment near =
        new Segment(zero - WITHIN_SECONDS * Gps.SECOND, zero + WITHIN_SECONDS * Gps.SECOND);
    List<Flag> flags =
        Stream.concat(lostTime(run), vetoes(run))
            .filter(flag -> flag.time().overlaps(near))
            .sorted(
                Comparator.comparingLong(
                    flag ->
                        Math.max(flag.time().startNanos() - zero, zero - flag.time().endNanos())))
            .toList();
    if (flags.isEmpty()) {
      page.paragraph("No gate, veto or lost time within " + WITHIN_SECONDS + " s.");
      return;
    }
    page.paragraph(
        "Gates, vetoes and lost time within %d s, nearest first%s:"
            .formatted(
                WITHIN_SECONDS,
                flags.size() > LISTED ? " (" + LISTED + " of " + flags.size() + ")" : ""));
    page.table(
        List.of("Detector", "What", "From (s)", "To (s)", "Reason"),
        flags.stream()
            .limit(LISTED)
            .map(
                flag ->
                    List.of(
                        flag.detector(),
                        flag.what(),
                        Words.fixed(Gps.seconds(flag.time().startNanos() - zero), 2),
                        Words.fixed(Gps.seconds(flag.time().endNanos() - zero), 2),
                        flag.reason()))
            .toList());
  }

  /** Without vetoed time, which the vetoes themselves tell with their reasons. */
  private static Stream<Flag> lostTime(SearchedRun run) {
    return TimeSection.uses().stream()
        .filter(use -> !use.equals(TimeUse.ANALYSED.label()) && !use.equals(TimeUse.VETOED.label()))
        .flatMap(
            use ->
                run.detectors().stream()
                    .flatMap(
                        detector ->
                            run.record().time(use, detector).stream()
                                .map(time -> new Flag(detector.name(), use, time, ""))));
  }

  private static Stream<Flag> vetoes(SearchedRun run) {
    return run.inputs().vetoes().stream()
        .filter(veto -> run.detectors().stream().anyMatch(veto::appliesTo))
        .map(
            veto ->
                new Flag(
                    Objects.toString(veto.detector(), "all"),
                    veto.hard() ? "hard veto" : "conditional veto",
                    veto.segment(),
                    veto.reason()));
  }
}
