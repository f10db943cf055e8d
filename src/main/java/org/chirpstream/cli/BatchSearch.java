package org.chirpstream.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.data.archive.AbsentBits;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.plot.Page;
import org.chirpstream.results.ResultFolder;
import org.chirpstream.results.RunListener;
import org.chirpstream.results.RunRecord;
import org.chirpstream.results.SkyFiles;
import org.chirpstream.results.SummaryJson;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.RunningSearch;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.study.report.Report;
import org.chirpstream.study.report.RunDigest;
import org.chirpstream.study.report.SearchedRun;

/**
 * What {@code demo} and {@code search} share: strain through a system of their own, into a folder.
 */
final class BatchSearch implements RunListener {
  private final RunRecord record;
  private final ResultFolder folder;
  private final Progress progress;
  private final RunBackground slides;
  private final RunDigest digest;
  private final boolean printsAlerts;
  private final ProfileHint hint;
  private final NoiseWarnings warnings = new NoiseWarnings();

  /** A finished search. */
  record Outcome(RunRecord record, SlidBackground background) {}

  private BatchSearch(
      RunRecord record,
      ResultFolder folder,
      Progress progress,
      RunBackground slides,
      RunDigest digest,
      ProfileHint hint,
      boolean printsAlerts) {
    this.hint = hint;
    this.slides = slides;
    this.record = record;
    this.folder = folder;
    this.progress = progress;
    this.digest = digest;
    this.printsAlerts = printsAlerts;
  }

  /**
   * Prints alerts as they come.
   *
   * @param strain opens the same strain twice: for the search, and for the report's follow-ups
   */
  static Outcome run(
      Supplier<List<StrainSource>> strain, double frameSeconds, SearchOptions options, Path out)
      throws Exception {
    return run(strain, frameSeconds, options, out, true);
  }

  /** The same without printing alerts. */
  static Outcome runQuietly(
      Supplier<List<StrainSource>> strain, double frameSeconds, SearchOptions options, Path out)
      throws Exception {
    return run(strain, frameSeconds, options, out, false);
  }

  private static Outcome run(
      Supplier<List<StrainSource>> strain,
      double frameSeconds,
      SearchOptions options,
      Path out,
      boolean printsAlerts)
      throws Exception {
    List<StrainSource> sources = strain.get();
    long startNanos = System.nanoTime();
    Interrupts.deliverToThisThread();
    SearchInputs inputs = options.inputs(withDetectorsOf(sources, options));
    Settings settings = inputs.settings();
    Bank bank = inputs.bank();
    List<StrainSource> chosen =
        sources.stream()
            .filter(source -> settings.allDetectors().contains(source.detector()))
            .toList();
    try (Replay replay = new Replay(chosen, frameSeconds, Replay.MAX_SPEED);
        ResultFolder folder = new ResultFolder(out, settings)) {
      System.err.printf(
          Locale.ROOT,
          "Searching %.0f s of %s with %d templates of the profile %s; starting Kafka and"
              + " Flink...%n",
          Gps.seconds(replay.span().durationNanos()),
          settings.detectors(),
          bank.templates().size(),
          settings.profile());
      ProfileHint hint = new ProfileHint(!options.choosesSearch());
      hint.consider(replay.span());
      RunRecord record = new RunRecord(replay.span(), settings.search().fewestSites());
      RunBackground slides = settings.search().runBackground();
      RunDigest digest = new RunDigest(replay.span());
      try (RunningSearch system = RunningSearch.start(inputs, Deployment.batch(), Main::notice);
          Progress progress = new Progress("Searching", replay.span())) {
        progress.showStatus(() -> StatusLine.of(system.stages()));
        ReplayedSearch.run(
            system,
            replay,
            origin -> {},
            new BatchSearch(record, folder, progress, slides, digest, hint, printsAlerts));
      }
      SlidBackground background = record.background(slides);
      try (Progress progress =
          new Progress(
              "Mapping",
              Math.max(1, SkyFiles.wanted(record.events()).size() + record.warnings().size()),
              " alerts")) {
        folder.finish(
            record,
            SummaryJson.of(record, settings, bank, Gps.seconds(System.nanoTime() - startNanos)),
            () -> progress.advance(1));
      }
      for (Detector detector : settings.detectors()) {
        if (record.time(TimeUse.ANALYSED.label(), detector).isEmpty()) {
          Main.notice("none of " + detector + "'s data could be analysed; summary.json says why");
        }
      }
      folder.addReport(report(new SearchedRun(inputs, record, digest, background), strain));
      return new Outcome(record, background);
    }
  }

  private static Page report(SearchedRun run, Supplier<List<StrainSource>> strain)
      throws InterruptedException {
    long seconds =
        run.record().span().durationNanos()
            / Gps.SECOND
            * run.inputs().settings().detectors().size();
    try (Progress progress = new Progress("Following up", seconds, " s")) {
      Page page = Report.of(run, strain, progress::advance);
      progress.advance(seconds);
      page.drawingFailure().ifPresent(why -> Main.notice("the report has no pictures: " + why));
      return page;
    }
  }

  static Settings withDetectorsOf(List<StrainSource> sources, SearchOptions options) {
    List<Detector> present = sources.stream().map(StrainSource::detector).toList();
    Settings settings = options.settingsFor(present);
    List<String> used =
        present.stream().filter(settings.allDetectors()::contains).map(Detector::name).toList();
    if (used.size() < settings.search().fewestSites()) {
      throw new BadInputException(
          (settings.search().fewestSites() == 1
                  ? "the search needs one of the detectors "
                  : "a coincidence needs two of the detectors ")
              + settings.detectors()
              + ", and the input has strain of "
              + present);
    }
    sources.stream()
        .filter(source -> used.contains(source.detector().name()))
        .forEach(new AbsentBits(settings::requiredBits, Main::notice)::tell);
    return settings.with("detectors=" + String.join(",", used));
  }

  @Override
  public void trigger(Trigger trigger) {
    folder.add(trigger);
    digest.add(trigger);
    slides.add(trigger);
  }

  @Override
  public void alert(Alert alert) {
    record.add(alert);
    folder.add(alert);
    if (printsAlerts) {
      progress.print(AlertText.line(alert));
    }
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    folder.add(spectrum);
    digest.add(spectrum);
    hint.consider(spectrum);
  }

  @Override
  public void background(SavedBackground background) {
    slides.add(background);
    folder.add(background);
    warnings.tell(background);
  }

  @Override
  public void burst(Burst burst) {
    folder.add(burst);
    digest.add(burst);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    record.add(heartbeat);
    progress.reach(heartbeat.doneNanos());
  }
}
