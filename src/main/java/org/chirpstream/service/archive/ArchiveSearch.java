package org.chirpstream.service.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.input.Scratch;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.plot.Page;
import org.chirpstream.report.Report;
import org.chirpstream.report.RunDigest;
import org.chirpstream.report.SearchedRun;
import org.chirpstream.results.ResultFolder;
import org.chirpstream.results.RunListener;
import org.chirpstream.results.RunRecord;
import org.chirpstream.results.SummaryJson;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.family.FamilySearch;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.Reporter;
import org.chirpstream.service.run.RunningSearch;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;

/** One pass over some strain at full speed, which ends with a folder of results and a report. */
public final class ArchiveSearch implements RunListener {
  /** A finished search. */
  public record Outcome(RunRecord record, SlidBackground background) {}

  private final SearchInputs inputs;
  private final Reporter reporter;
  private final RunListener listener;
  private final ResultFolder folder;
  private final RunRecord record;
  private final RunBackground slides;
  private final RunDigest digest;
  private LongConsumer progress = seconds -> {};

  private ArchiveSearch(
      SearchInputs inputs,
      Segment span,
      ResultFolder folder,
      Reporter reporter,
      RunListener listener) {
    this.inputs = inputs;
    this.folder = folder;
    this.reporter = reporter;
    this.listener = listener;
    FamilySearch search = inputs.settings().search();
    record = new RunRecord(span, search.criteria().fewestSites());
    slides = search.runBackground();
    digest = new RunDigest(span);
  }

  /**
   * @param replay of the strain, which this closes
   * @param strain opens the same strain again, for the report
   * @param listener is shown the alerts, spectra, heartbeats and background models as they come
   */
  public static Outcome run(
      Replay replay,
      Supplier<List<StrainSource>> strain,
      SearchInputs inputs,
      Path out,
      Reporter reporter,
      RunListener listener)
      throws Exception {
    long startNanos = System.nanoTime();
    try (replay;
        ResultFolder folder = new ResultFolder(out, inputs.settings(), replay.sources())) {
      try {
        return new ArchiveSearch(inputs, replay.span(), folder, reporter, listener)
            .complete(replay, strain, out, startNanos);
      } catch (IOException | RuntimeException e) {
        // A full disk shows in many ways, none of which names the folder.
        folder.requireSpace();
        Scratch.requireSpace();
        throw e;
      }
    }
  }

  private Outcome complete(
      Replay replay, Supplier<List<StrainSource>> strain, Path out, long startNanos)
      throws Exception {
    search(replay);
    SlidBackground background = record.background(slides);
    folder.finish(
        record,
        SummaryJson.of(
            record, inputs.settings(), inputs.bank(), Gps.seconds(System.nanoTime() - startNanos)));
    folder.addReport(report(new SearchedRun(inputs, record, digest, background, out), strain));
    return new Outcome(record, background);
  }

  /** Flat out, of the detectors that the settings search. */
  public static Replay replayOf(
      List<StrainSource> sources, Settings settings, double frameSeconds) {
    return new Replay(
        sources.stream()
            .filter(source -> settings.allDetectors().contains(source.detector()))
            .toList(),
        frameSeconds,
        Replay.MAX_SPEED);
  }

  private void search(Replay replay) throws Exception {
    try (RunningSearch system = RunningSearch.start(inputs, Deployment.batch(), reporter::notice);
        Reporter.Task task =
            reporter.start("Searching", replay.span().durationNanos() / Gps.SECOND, " s")) {
      task.showStages(system::stages);
      progress = task::reachStep;
      ReplayedSearch.run(system, replay, origin -> {}, this);
    }
    for (Detector detector : inputs.settings().detectors()) {
      if (record.time(TimeUse.ANALYSED.label(), detector).isEmpty()) {
        reporter.notice("none of " + detector + "'s data could be analysed; summary.json says why");
      }
    }
  }

  private Page report(SearchedRun run, Supplier<List<StrainSource>> strain)
      throws InterruptedException {
    long seconds =
        record.span().durationNanos() / Gps.SECOND * inputs.settings().detectors().size();
    try (Reporter.Task task = reporter.start("Writing the report", seconds, " s")) {
      Page page = Report.of(run, strain, task::advance);
      task.advance(seconds);
      page.drawingFailure().ifPresent(why -> reporter.notice("the report has no pictures: " + why));
      return page;
    }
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
    listener.alert(alert);
  }

  @Override
  public void product(String name, byte[] bytes) {
    folder.addProduct(name, bytes);
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {
    folder.add(spectrum);
    digest.add(spectrum);
    listener.spectrum(spectrum);
  }

  @Override
  public void background(SavedBackground background) {
    slides.add(background);
    folder.add(background);
    listener.background(background);
  }

  @Override
  public void burst(Burst burst) {
    folder.add(burst);
    digest.add(burst);
  }

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    record.add(heartbeat);
    listener.heartbeat(heartbeat);
    folder.requireSpace();
    Scratch.requireSpace();
    progress.accept((heartbeat.doneNanos() - record.span().startNanos()) / Gps.SECOND);
  }
}
