package org.chirpstream.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.plot.Page;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.veto.Veto;

/** Gates, vetoes, hardware injections and lost time near an event. */
final class NearbyFlags {
  private static final int WITHIN_SECONDS = 10;
  private static final int LISTED = 20;

  private record Flag(String detector, String what, Segment time, String reason) {
    /** From the event to its nearer end; negative if it covers the event. */
    long nanosFrom(long zero) {
      return Math.max(time.startNanos() - zero, zero - time.endNanos());
    }

    List<String> row(long zero) {
      String from = Words.fixed(Gps.seconds(time.startNanos() - zero), 2);
      String to = Words.fixed(Gps.seconds(time.endNanos() - zero), 2);
      return List.of(detector, what, from, to, reason);
    }
  }

  private NearbyFlags() {}

  static Segment around(Alert event) {
    long reachNanos = WITHIN_SECONDS * Gps.SECOND;
    return new Segment(event.gpsNanos() - reachNanos, event.gpsNanos() + reachNanos);
  }

  static void addTo(Page page, SearchedRun run, Alert event, EventStrain strain) {
    long zero = event.gpsNanos();
    Segment near = around(event);
    List<Flag> flags = new ArrayList<>();
    addLostTime(run, flags);
    addVetoes(run, flags);
    addInjections(run, strain, near, flags);
    flags.removeIf(flag -> !flag.time().overlaps(near));
    flags.sort(Comparator.comparingLong(flag -> flag.nanosFrom(zero)));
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
        flags.stream().limit(LISTED).map(flag -> flag.row(zero)).toList());
  }

  /** Without vetoed time, which the vetoes themselves tell with their reasons. */
  private static void addLostTime(SearchedRun run, List<Flag> flags) {
    for (String use : TimeSection.USES) {
      if (!use.equals(TimeUse.ANALYSED.label()) && !use.equals(TimeUse.VETOED.label())) {
        for (Detector one : run.detectors()) {
          run.record()
              .time(use, one)
              .forEach(time -> flags.add(new Flag(one.name(), use, time, "")));
        }
      }
    }
  }

  private static void addInjections(
      SearchedRun run, EventStrain strain, Segment near, List<Flag> flags) {
    for (Detector detector : run.detectors()) {
      for (Map.Entry<String, Segments> kind : strain.hardwareInjections(detector).entrySet()) {
        for (Segment time : kind.getValue().within(near)) {
          flags.add(new Flag(detector.name(), kind.getKey(), time, ""));
        }
      }
    }
  }

  private static void addVetoes(SearchedRun run, List<Flag> flags) {
    for (Veto veto : run.inputs().vetoes()) {
      if (run.detectors().stream().anyMatch(veto::appliesTo)) {
        String kind = veto.hard() ? "hard veto" : "conditional veto";
        String detector = Objects.toString(veto.detector(), "all");
        flags.add(new Flag(detector, kind, veto.segment(), veto.reason()));
      }
    }
  }
}
