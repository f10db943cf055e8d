package org.chirpstream.study.campaign;

import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.input.Text;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.plot.Share;

/** A campaign's report: what it found, and then the report of its search. */
public final class CampaignPage {
  private static final int HALF = Plot.PAGE_WIDTH / 2;
  private static final int MISSED_ROWS = 10;
  private static final List<String> MISSED_HEADINGS =
      List.of(
          "Id",
          "GPS (s)",
          "Masses (solar)",
          "Optimal SNRs",
          "Triggers' SNRs",
          "False-alarm rate (Hz)");

  private CampaignPage() {}

  public static Page of(Findings findings, Path searchReport) throws IOException {
    Page page = new Page("Chirpstream campaign").lead(findings.headline());
    findings.warnings().forEach(page::paragraph);
    String population = findings.campaign().plan().population();
    page.paragraph("Population, in solar masses and radians: " + population + ".");
    efficiency(page, findings);
    foundAndMissed(page, findings);
    differences(page, findings);
    page.section("The same strain without injections");
    return Files.exists(searchReport)
        ? page.include(searchReport)
        : page.paragraph("Its report has been removed.");
  }

  private static void efficiency(Page page, Findings findings) {
    page.section("Efficiency");
    page.figure(
        "The share found, with errors of one standard deviation. The expected SNR is the"
            + " optimal SNR in the second-loudest detector.",
        "Efficiency falling with distance",
        curve(
            Axis.log("Inverse expected SNR"),
            findings.bySnr().stream().map(Efficiency::inverse).toList()),
        curve(Axis.log("Distance (Mpc)"), findings.byDistance()));
    page.table(
        List.of("Expected SNR", "Injected", "Found", "Share (%)"),
        findings.bySnr().stream().map(CampaignPage::efficiencyRow).toList());
  }

  private static List<String> efficiencyRow(Efficiency bin) {
    Share share = bin.share();
    return List.of(bin.label(), "" + share.total(), "" + share.found(), share.percent());
  }

  private static Plot curve(Axis axis, List<Efficiency> bins) {
    return new Chart(axis, Axis.linear("Share found").between(-0.03, 1.03))
        .errorBars(
            Chart.column(bins, Efficiency::middle), bins.stream().map(Efficiency::share).toList())
        .sized(HALF, 340);
  }

  private static void foundAndMissed(Page page, Findings findings) {
    Plot byMass =
        scatter(
            findings, Axis.linear("Total mass (solar masses)"), one -> one.binary().totalMass());
    Plot byDistance = scatter(findings, Axis.log("Distance (Mpc)"), Injection::distanceMpc);
    page.section("Found and missed");
    page.figure("Every injection.", "Found and missed injections", byMass, byDistance);
    List<Detector> detectors = findings.campaign().plan().detectors();
    List<List<String>> rows =
        findings.missed().stream()
            .sorted(Comparator.comparingDouble(outcome -> -outcome.injection().secondSnr()))
            .limit(MISSED_ROWS)
            .map(outcome -> missedRow(outcome, detectors))
            .toList();
    if (!rows.isEmpty()) {
      page.subsection("The loudest missed").table(MISSED_HEADINGS, rows);
    }
  }

  private static List<String> missedRow(Outcome outcome, List<Detector> detectors) {
    Injection injection = outcome.injection();
    var fits = new TreeMap<>(outcome.triggers()).entrySet();
    return List.of(
        String.valueOf(injection.id()),
        Gps.decimal(injection.geocentreEndNanos())
            .setScale(3, RoundingMode.HALF_UP)
            .toPlainString(),
        Figures.of(injection.binary().mass1(), 3)
            + " + "
            + Figures.of(injection.binary().mass2(), 3),
        Text.join(", ", detectors, one -> one + " " + Figures.of(injection.snr(one), 3)),
        Text.join(", ", fits, fit -> fit.getKey() + " " + Figures.of(fit.getValue().snr(), 3)),
        outcome.event() == null ? "no event" : Figures.of(outcome.farHz(), 2));
  }

  private static Plot scatter(Findings findings, Axis axis, ToDoubleFunction<Injection> quantity) {
    List<Injection> found = findings.found().stream().map(Outcome::injection).toList();
    List<Injection> missed = findings.missed().stream().map(Outcome::injection).toList();
    return new Chart(axis, Axis.log("Expected SNR"))
        .scatter("Found", found, quantity, Injection::secondSnr)
        .scatter("Missed", missed, quantity, Injection::secondSnr)
        .sized(HALF, 380);
  }

  private static void differences(Page page, Findings findings) {
    List<Difference> differences = findings.differences();
    page.section("Differences between detectors");
    if (differences.isEmpty()) {
      page.paragraph("No injection was loud enough to give triggers in two detectors.");
      return;
    }
    List<String> headings = new ArrayList<>(List.of("Setting", "In use"));
    Findings.KEPT_PERCENT.forEach(percent -> headings.add("Keeps " + percent + "%"));
    List<List<String>> rows = new ArrayList<>();
    List<Plot> plots = new ArrayList<>();
    for (Tolerance window : Tolerance.of(findings.settings().search().criteria())) {
      double inUse =
          Double.parseDouble(String.valueOf(findings.settings().typedValues().get(window.key())));
      List<String> row = new ArrayList<>(List.of(window.key(), Figures.of(inUse, 3)));
      Findings.KEPT_PERCENT.forEach(
          percent -> row.add(Figures.of(window.keeping(percent / 100.0, differences), 3)));
      rows.add(row);
      plots.add(kept(window, differences, inUse));
    }
    page.paragraph(
        "From "
            + differences.size()
            + " pairs of detectors' loudest triggers, whether or not they were in coincidence,"
            + " of signals above the threshold in both. A window is per detector: two triggers"
            + " may differ by twice it.");
    page.table(headings, rows);
    page.figure(
        "The share of the pairs within each difference. The dashes are twice the window in"
            + " use.",
        "Cumulative shares of the differences",
        plots.toArray(Plot[]::new));
  }

  private static Plot kept(Tolerance window, List<Difference> differences, double inUse) {
    double[] rising = differences.stream().mapToDouble(window.excess()).sorted().toArray();
    double[] shares = new double[rising.length];
    Arrays.setAll(shares, i -> (i + 1.0) / rising.length);
    return new Chart(Axis.linear(window.axis()), Axis.linear("Share of pairs").between(0, 1.03))
        .steps("", rising, shares)
        .dashes("", new double[] {2 * inUse, 2 * inUse}, new double[] {0, 1.03})
        .sized(Plot.PAGE_WIDTH / 3, 300);
  }
}
