package org.chirpstream.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.veto.Veto;

/** What became of each detector's time, and the vetoes that were given. */
final class TimeSection {
  private static final int LISTED_REASONS = 20;

  /** Every use, in the order drawn: the brief ones last, so that they show. */
  static final List<String> USES =
      Stream.concat(Stream.of(TimeUse.values()).map(TimeUse::label), Stream.of(Heartbeat.GATED))
          .toList();

  private TimeSection() {}

  static void addTo(Page page, SearchedRun run) {
    page.section("Use of time");
    List<String> uses = USES.stream().filter(use -> isWorthAColumn(run, use)).toList();
    List<List<String>> rows = new ArrayList<>();
    for (Detector detector : run.detectors()) {
      Stream<String> totals = uses.stream().map(use -> total(run.record().time(use, detector)));
      rows.add(Stream.concat(Stream.of(detector.name()), totals).toList());
    }
    page.table(Stream.concat(Stream.of("Detector"), uses.stream()).toList(), rows);
    page.figure(
        "Each detector's time. Gated time is also counted under another use. Brief stretches are"
            + " widened to be seen.",
        "A bar for each detector, coloured by the use of its time",
        bars(run).sized(Plot.PAGE_WIDTH, 140 + 45 * run.detectors().size()));
    addVetoes(page, run);
  }

  private static boolean isWorthAColumn(SearchedRun run, String use) {
    return List.of(TimeUse.ANALYSED.label(), TimeUse.VETOED.label(), Heartbeat.GATED).contains(use)
        || run.detectors().stream()
            .anyMatch(detector -> !run.record().time(use, detector).isEmpty());
  }

  private static String total(List<Segment> segments) {
    return Words.duration(new Segments(segments).durationNanos());
  }

  private static Chart bars(SearchedRun run) {
    List<Detector> upwards = new ArrayList<>(run.detectors());
    Collections.reverse(upwards);
    RunClock clock = run.clock();
    long narrowestNanos = run.record().span().durationNanos() / 600;
    Chart chart =
        new Chart(
            clock.axis(), Axis.named("Detector", upwards.stream().map(Detector::name).toList()));
    for (String use : USES) {
      // Analysed time is the taller, so that it shows even behind many widened stretches.
      double half = use.equals(TimeUse.ANALYSED.label()) ? 0.36 : 0.26;
      List<Chart.Box> boxes = new ArrayList<>();
      for (int row = 0; row < upwards.size(); row++) {
        Segments widened = new Segments();
        for (Segment part : run.record().time(use, upwards.get(row))) {
          long endNanos = Math.max(part.endNanos(), part.startNanos() + narrowestNanos);
          widened.add(new Segment(part.startNanos(), endNanos));
        }
        for (Segment part : widened.toList()) {
          boxes.add(
              new Chart.Box(
                  clock.at(part.startNanos()), clock.at(part.endNanos()), row - half, row + half));
        }
      }
      chart.in(colour(use)).boxes(use, boxes);
    }
    return chart;
  }

  private static Colour colour(String use) {
    if (use.equals(Heartbeat.GATED)) {
      return Colour.BLACK;
    }
    return switch (TimeUse.values()[USES.indexOf(use)]) {
      case ANALYSED -> Colour.GREEN;
      case GAP -> Colour.GREY;
      case BAD_STATE -> Colour.ORANGE;
      case UNUSABLE, IDENTICAL_STRAIN -> Colour.PURPLE;
      case WARM_UP -> Colour.SKY;
      case PARTNER_DOWN -> Colour.BLUE;
      case VETOED -> Colour.RED;
    };
  }

  private static void addVetoes(Page page, SearchedRun run) {
    Map<List<String>, Segments> byKind = new LinkedHashMap<>();
    for (Veto veto : run.inputs().vetoes()) {
      if (veto.segment().overlaps(run.record().span())) {
        String detector = Objects.toString(veto.detector(), "all");
        List<String> kind = List.of(detector, veto.hard() ? "hard" : "conditional", veto.reason());
        byKind.computeIfAbsent(kind, unused -> new Segments()).add(veto.segment());
      }
    }
    if (byKind.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    for (var kind : byKind.entrySet().stream().limit(LISTED_REASONS).toList()) {
      String covered = total(kind.getValue().within(run.record().span()));
      rows.add(Stream.concat(kind.getKey().stream(), Stream.of(covered)).toList());
    }
    page.table(List.of("Detector", "Veto", "Reason", "Time covered"), rows);
    if (byKind.size() > LISTED_REASONS) {
      page.paragraph(
          "These are the first %d of %d kinds of veto.".formatted(LISTED_REASONS, byKind.size()));
    }
  }
}
