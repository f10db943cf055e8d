package org.chirpstream.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.chirpstream.astro.Detector;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.background.SlidEvent;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Trigger;

/** Events against what time slides say that noise gives. */
final class BackgroundSection {
  private static final int CURVE_POINTS = 400;

  private BackgroundSection() {}

  static void addTo(Page page, SearchedRun run) {
    page.section("Events and background");
    boolean slid = run.background().ranks().length > 0;
    if (!slid && run.acrossSites().isEmpty()) {
      page.paragraph("There is no event across sites, at zero lag or in any time slide.");
      return;
    }
    String line =
        run.isModelled()
            ? "The line is the number N that the background model gives in the live time,"
                + " as it stood at the end of the run; the band is N ± √N."
            : slid
                ? "The line is the number N that noise gives in the live time, from time"
                    + " slides of the whole run; the band is N ± √N."
                : "No time slide held an event, so there is no background to draw.";
    page.figure(
        line + " Single-site and retracted events are left out.",
        "The cumulative number of events against rank, at zero lag and in time slides",
        histogram(run));
    List<Plot> planes = new ArrayList<>();
    for (Detector one : run.detectors()) {
      for (Detector other : run.detectors()) {
        if (one.compareTo(other) < 0 && !one.sharesSiteWith(other)) {
          plane(run, one, other).ifPresent(planes::add);
        }
      }
    }
    if (planes.isEmpty() && run.isModelled()) {
      return;
    }
    page.figure(
        "SNR against SNR for events%s. Lines join points of equal combined SNR ρ for two detectors."
            .formatted(run.isModelled() ? "" : " and a sample of slid events"),
        "The SNR in one detector against the SNR in another",
        planes.toArray(Plot[]::new));
  }

  private static Chart histogram(SearchedRun run) {
    double[] events = run.acrossSites().stream().mapToDouble(Alert::rank).sorted().toArray();
    double[] ranks = stepEdges(thinned(run.background().ranks()), events);
    double[] expected = Arrays.stream(ranks).map(run.background()::expected).toArray();
    double[] shown = thinned(events);
    double[] counts = new double[shown.length];
    Arrays.setAll(counts, i -> Arrays.stream(events).filter(rank -> rank >= shown[i]).count());
    double least = Arrays.stream(expected).filter(n -> n > 0).min().orElse(1);
    double most = Math.max(events.length, Arrays.stream(expected).max().orElse(0));
    double[] low = Arrays.stream(expected).map(n -> n - Math.sqrt(n)).toArray();
    double[] high = Arrays.stream(expected).map(n -> n + Math.sqrt(n)).toArray();
    Axis number = Axis.log("Events at or above this rank");
    Chart chart =
        new Chart(Axis.linear("Rank"), number.between(Math.min(least, 1) / 2, 2 * (most + 1)));
    chart.in(Colour.GREY).band("N ± √N", ranks, low, high);
    chart.in(Colour.BLUE).line("background", ranks, expected);
    return chart.in(Colour.BLACK).diamonds("zero lag", shown, counts);
  }

  /** Both sides of each step of the background, from below the quietest rank of either kind. */
  private static double[] stepEdges(double[] slid, double[] events) {
    if (slid.length == 0) {
      return slid;
    }
    double quietest = events.length == 0 ? slid[0] : Math.min(slid[0], events[0]);
    return DoubleStream.concat(
            DoubleStream.of(quietest - 0.5),
            Arrays.stream(slid).flatMap(rank -> DoubleStream.of(rank, Math.nextUp(rank))))
        .toArray();
  }

  /** Keeps every one of the loudest, and ever fewer of the quieter. */
  private static double[] thinned(double[] ascending) {
    return IntStream.rangeClosed(0, ascending.length == 0 ? -1 : CURVE_POINTS)
        .map(step -> (int) Math.round(Math.pow(ascending.length, (double) step / CURVE_POINTS)))
        .distinct()
        .mapToDouble(fromTop -> ascending[ascending.length - fromTop])
        .sorted()
        .toArray();
  }

  private static Optional<Plot> plane(SearchedRun run, Detector one, Detector other) {
    double[][] slid = pairs(run.background().sample().stream().map(SlidEvent::snrs), one, other);
    double[][] events =
        pairs(run.acrossSites().stream().map(BackgroundSection::snrsOf), one, other);
    DoubleSummaryStatistics snrs =
        Stream.of(slid[0], slid[1], events[0], events[1])
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    if (snrs.getCount() == 0) {
      return Optional.empty();
    }
    double low = 0.8 * snrs.getMin();
    double high = Math.max(1.3 * snrs.getMax(), 2.5 * low);
    Axis across = Axis.log("SNR in " + one).between(low, high);
    Chart chart = new Chart(across, Axis.log("SNR in " + other).between(low, high));
    FamilySearch search = run.inputs().settings().search();
    for (int line = 1; line <= 3; line++) {
      String level = Figures.of(Math.sqrt(2) * low * Math.pow(high / low, line / 4.0), 2);
      double[][] contour = contour(Double.parseDouble(level), search);
      chart.line("ρ " + level, contour[0], contour[1]);
    }
    chart.in(Colour.GREY).scatter("slid", slid[0], slid[1]);
    chart.in(Colour.BLACK).diamonds("event", events[0], events[1]);
    return Optional.of(chart.sized(Plot.PAGE_WIDTH / 2, 460));
  }

  private static Map<Detector, Double> snrsOf(Alert event) {
    return event.triggers().stream().collect(Collectors.toMap(Trigger::detector, Trigger::snr));
  }

  private static double[][] pairs(
      Stream<Map<Detector, Double>> events, Detector one, Detector other) {
    List<Map<Detector, Double>> both =
        events.filter(snrs -> snrs.containsKey(one) && snrs.containsKey(other)).toList();
    return Stream.of(one, other)
        .map(detector -> Chart.column(both, snrs -> snrs.getOrDefault(detector, 0.0)))
        .toArray(double[][]::new);
  }

  /** The two SNRs along a line of equal combined SNR. */
  static double[][] contour(double combinedSnr, FamilySearch search) {
    var combine = search.criteria().combinedSnr();
    double[][] snrs = new double[2][CURVE_POINTS];
    for (int i = 0; i < CURVE_POINTS; i++) {
      double angle = Math.PI / 2 * (i + 0.5) / CURVE_POINTS;
      UnivariateFunction excess =
          r ->
              combine.applyAsDouble(new double[] {r * Math.cos(angle), r * Math.sin(angle)})
                  - combinedSnr;
      double radius = new BrentSolver(1e-12).solve(200, excess, 0, 1e4 * (combinedSnr + 1));
      snrs[0][i] = radius * Math.cos(angle);
      snrs[1][i] = radius * Math.sin(angle);
    }
    return snrs;
  }
}
