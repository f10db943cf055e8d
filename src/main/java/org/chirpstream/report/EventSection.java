package org.chirpstream.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.TextFiles;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.estimate.SampleTable;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/** A close look at one event. */
record EventSection(SearchedRun run, Alert event, EventStrain around) {
  private static final String NULL_STREAM = "H1 − H2 null stream";

  /** The colour scale ends within these energies, so that noise stays dark and a chirp shows. */
  private static final double DIMMEST_TOP = 12;

  private static final double BRIGHTEST_TOP = 40;

  void addTo(Page page) {
    page.paragraph(
        "GPS %s, combined SNR %s, rank %s, false-alarm rate %s. Flags: %s."
            .formatted(
                Words.gps(event.gpsNanos()),
                Words.fixed(event.combinedSnr(), 1),
                Words.fixed(event.rank(), 1),
                Words.falseAlarmRate(event),
                event.flags().isEmpty() ? "none" : Words.list(event.flags())));
    List<String> headings = new ArrayList<>(List.of("Detector", "Time (ms)", "SNR", "Reduced χ²"));
    legend().shown().forEach(parameter -> headings.add(parameter.title()));
    page.table(headings, event.triggers().stream().map(this::row).toList());
    List<Sample> samples =
        event.estimate() == null
            ? List.of()
            : SampleTable.read(
                TextFiles.read(run.folder().resolve(Estimate.fileOf(event.eventId()))));
    Source source = event.source();
    if (source != null) {

      page.paragraph(
          "The chance that it is astrophysical is %s. By class: %s. If it is real: %s."
              .formatted(
                  Words.fixed(source.pAstro(), 3),
                  Words.chances(source.classification()),
                  Words.chances(source.properties())));
      if (!samples.isEmpty()) {
        EstimatePlots.addTo(page, event, samples);
      }
      WarningPlots.addTo(page, run.record().warnedVersions(event.eventId()));
      if (source.sky() != null) {
        SkyPlots.addTo(page, event.eventId(), source.sky(), run.folder());
      }
    }
    Map<Detector, WhiteStrain> strains = around.of(event);
    if (!strains.isEmpty()) {
      addStrain(page, strains, samples.isEmpty() ? null : Sample.best(samples));
    }
    List<Detector> absent =
        run.detectors().stream().filter(one -> !strains.containsKey(one)).toList();
    if (!absent.isEmpty()) {
      page.paragraph("No strain to show for " + Words.list(absent) + ".");
    }
    page.figure(
        "The SNR of each detector's best-fit waveform as it is moved in time.",
        "SNR against time around the event",
        snrSeries().sized(Plot.PAGE_WIDTH, 260));
    NearbyFlags.addTo(page, run, event, around);
    NearbyBursts.addTo(page, run, event);
  }

  private List<String> row(Trigger trigger) {

    Double chisq = trigger.chisqReduced();
    List<String> cells = new ArrayList<>(List.of(trigger.detector().name()));
    cells.add(Words.fixed(milliseconds(trigger), 1));
    cells.add(Words.fixed(trigger.snr(), 1));
    cells.add(chisq == null ? "–" : Words.fixed(chisq, 2));
    legend()
        .shown()
        .forEach(p -> cells.add(Words.fixed(trigger.template().value(p), p.decimals())));
    return cells;
  }

  private Family.Legend legend() {
    return run.inputs().bank().family().legend();
  }

  private double milliseconds(Trigger trigger) {
    return 1000 * Gps.seconds(trigger.gpsNanos() - event.gpsNanos());
  }

  private void addStrain(Page page, Map<Detector, WhiteStrain> strains, @Nullable Sample best) {
    Template loudest = Trigger.loudest(event.triggers()).template();
    StrainPlots plots = new StrainPlots(strains.values().iterator().next().layout(), loudest);
    Map<Detector, double[][]> energies = new EnumMap<>(Detector.class);
    strains.forEach((detector, strain) -> energies.put(detector, plots.energies(strain)));
    double peak =
        energies.values().stream()
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double top = Math.max(DIMMEST_TOP, Math.min(BRIGHTEST_TOP, peak));
    List<Plot> pictures = new ArrayList<>();
    FamilySearch search = run.inputs().settings().search();
    for (Detector detector : strains.keySet()) {
      WhiteStrain strain = strains.get(detector);
      int at = event.detectors().indexOf(detector);
      WhiteStrain waveform =
          at < 0
              ? null
              : best != null
                  ? strain.waveformOf(best, detector, event.gpsNanos())
                  : strain.waveformOf(event.triggers().get(at), search, event.gpsNanos());
      String title = detector + (waveform == null ? " (not in the event)" : "");
      pictures.add(plots.map(title, Objects.requireNonNull(energies.get(detector)), top));
      pictures.add(plots.series(title, strain, waveform, run.colour(detector)));
    }
    page.figure(
        "Time-frequency maps (Q = %s), and whitened strain in grey under %s."
            .formatted(
                Words.fixed(plots.q(), 0),
                best == null ? legend().fittedWaveform() : "the estimate's best waveform"),
        "Whitened strain around the event",
        pictures.toArray(Plot[]::new));
    WhiteStrain h1 = strains.get(Detector.H1);
    WhiteStrain h2 = strains.get(Detector.H2);
    if (h1 != null && h2 != null) {
      WhiteStrain difference = h1.minus(h2);
      page.figure(
          "A gravitational wave is the same in H1 and H2, and cancels in their difference. A glitch"
              + " in one of them stays.",
          "The whitened difference of the Hanford detectors' strain",
          plots.map(NULL_STREAM, plots.energies(difference), top),
          plots.series(NULL_STREAM, difference, null, Colour.GREY));
    }
  }

  private Chart snrSeries() {
    Chart chart = new Chart(Axis.linear("Time from the event (ms)"), Axis.linear("SNR").from(0));
    for (Trigger trigger : event.triggers()) {
      float[] pairs = trigger.snrSeries();
      int count = pairs.length / 2;
      double[] times = new double[count];
      double[] snrs = new double[count];
      Arrays.setAll(
          times, n -> milliseconds(trigger) + 1000.0 * (n - count / 2) / Trigger.SERIES_RATE_HZ);
      Arrays.setAll(snrs, n -> Math.hypot(pairs[2 * n], pairs[2 * n + 1]));
      chart.in(run.colour(trigger.detector())).line(trigger.detector().name(), times, snrs);
    }
    return chart;
  }
}
