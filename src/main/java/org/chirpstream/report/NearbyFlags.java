package org.chirpstream.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.plot.Page;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;

/** Gates, vetoes, hardware injections and lost time near an event. */
final class NearbyFlags {
  private static final int WITHIN_SECONDS = 10;
  private static final int LISTED = 20;

  private record Flag(String detector, String what, Segment time, String reason) {}

  private NearbyFlags() {}

  static Segment around(Alert event) {
    long reachNanos = WITHIN_SECONDS * Gps.SECOND;
    return new Segment(event.gpsNanos() - reachNanos, event.gpsNanos() + reachNanos);
  }

  static void addTo(Page page, SearchedRun run, Alert event, EventStrain strain) {
    long zero = event.gpsNanos();
    Segment near = around(event);
    List<Flag> flags =
        Stream.of(lostTime(run), vetoes(run), injections(run, strain, near))
            .flatMap(kind -> kind)
            .filter(flag -> flag.time().overlaps(near))
            .sorted(
                Comparator.comparingLong(
                    flag ->
                        Math.max(flag.time().startNanos() - zero, zero - flag.time().endNanos())))
            .toList();
    if (flags.isEmpty()) {
      page.paragraph(
          "No gate, veto, hardware injection or lost time within " + WITHIN_SECONDS + " s.");
      return;
    }
    page.paragraph(
        "Gates, vetoes, hardware injections and lost time within %d s, nearest first%s:"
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

  private static Stream<Flag> injections(SearchedRun run, EventStrain strain, Segment near) {
    List<Flag> flags = new ArrayList<>();
    for (Detector detector : run.detectors()) {
      for (Map.Entry<String, Segments> kind : strain.hardwareInjections(detector).entrySet()) {
        for (Segment time : kind.getValue().within(near)) {
          flags.add(new Flag(detector.name(), kind.getKey(), time, ""));
        }
      }
    }
    return flags.stream();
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
