package org.chirpstream.cli.study;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.estimate.Estimator;
import org.chirpstream.aligned.estimate.Posterior;
import org.chirpstream.aligned.estimate.QuickProperties;
import org.chirpstream.aligned.estimate.TargetedSearch;
import org.chirpstream.aligned.job.EstimateFollowUp;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.FilterOptions;
import org.chirpstream.cli.options.ResultsOption;
import org.chirpstream.cli.options.StrainOptions;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.DiskSpace;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.report.EstimateFolder;
import org.chirpstream.report.EstimatePlots;
import org.chirpstream.results.notice.SkyMapper;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.service.replay.ClippedSource;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chirpstream estimate}. */
@Command(
    name = "estimate",
    description =
        "Masses, spins, distance and position of a signal at a known time. The profile is cbc by"
            + " default.")
public final class AlignedEstimateCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Strain files, folders, lists of files, or http(s) or s3 addresses.")
  private List<String> paths;

  @Option(
      names = "--time",
      required = true,
      paramLabel = "GPS",
      description = "When it merges, as GPS or UTC.")
  private String time;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      description = "How far off that may be, from 0.05 to 5. Default: 0.5.")
  private double windowSeconds = 0.5;

  @Mixin private ResultsOption results;
  @Mixin private StrainOptions strain;
  @Mixin private FilterOptions options;

  @Override
  public Integer call() throws Exception {
    long gpsNanos = StrainOptions.parse("--time", time);
    if (!(windowSeconds >= 0.05 && windowSeconds <= 5)) {
      throw new BadInputException("--window must be from 0.05 to 5, not " + windowSeconds);
    }
    Segment window =
        new Segment(gpsNanos - Gps.nanos(windowSeconds), gpsNanos + Gps.nanos(windowSeconds));
    List<StrainSource> sources = strain.reopenable(paths).get();
    try {
      Interrupts.deliverToThisThread();
      if (sources.stream().noneMatch(source -> source.span().overlaps(window))) {
        Segment span = sources.get(0).span();
        throw new BadInputException(
            "--time %s: the strain runs from GPS %s to %s"
                .formatted(time, Gps.decimal(span.startNanos()), Gps.decimal(span.endNanos())));
      }
      Settings settings = options.settingsFor(sources, "cbc");
      if (!(settings.own() instanceof AlignedSettings)) {
        throw new BadInputException(
            "an estimate needs aligned-spin templates: give --profile cbc, bbh or bns");
      }
      try {
        DiskSpace.require("--out", Files.createDirectories(results.folder()));
      } catch (IOException e) {
        throw new BadInputException(
            "--out " + results.folder() + ": not a folder that can be written", e);
      }
      return estimate(sources, options.inputs(settings), window);
    } finally {
      sources.forEach(StrainSource::close);
    }
  }

  private int estimate(List<StrainSource> sources, SearchInputs inputs, Segment window)
      throws IOException, InterruptedException {
    Terminal.tell(
        Text.format("finding the best of %,d templates", inputs.bank().templates().size()));
    TargetedSearch search = new AlignedSettings(inputs.settings()).search().targeted(inputs.bank());
    TargetedSearch.Found found =
        search
            .find(
                sources.stream()
                    .filter(
                        source ->
                            inputs.settings().allDetectors().contains(source.detector())
                                && source.span().overlaps(window))
                    .<StrainSource>map(source -> new ClippedSource(source, search.needs(window)))
                    .toList(),
                window)
            .orElse(null);
    if (found == null) {
      return refuse("no template passes the threshold within " + windowSeconds + " s of that time");
    }
    List<Trigger> triggers = found.candidate().triggers();
    long gpsNanos = Trigger.loudest(triggers).gpsNanos();
    Alert alert =
        new Alert(
            "estimate-" + gpsNanos / 1_000_000,
            1,
            gpsNanos,
            Trigger.networkSnr(triggers),
            0,
            null,
            null,
            List.of(),
            triggers,
            Source.of(1, QuickProperties.of(triggers, inputs.settings().bankNoise())));
    try {
      FollowUp.Result mapped =
          new SkyMapper().run(new FollowUp.Result(alert, Map.of(), false), Map.of());
      Posterior posterior = EstimateFollowUp.estimate(mapped, found.strains(), inputs.layout());
      FollowUp.Result result = EstimateFollowUp.amended(alert, posterior);
      EstimateFolder.write(results.folder(), result, posterior.samples());
      print(result.alert(), posterior);
      return 0;
    } catch (Estimator.Failure e) {
      return refuse(String.valueOf(e.getMessage()));
    }
  }

  private void print(Alert alert, Posterior posterior) {
    Estimate estimate = Objects.requireNonNull(alert.estimate());
    Source source = Objects.requireNonNull(alert.source());
    System.out.println(
        Text.format(
            "GPS %.3f in %s, with a network SNR of %.1f (the best template has %.1f). If it is a"
                + " signal:",
            Gps.decimal(alert.gpsNanos()),
            Text.join(", ", posterior.detectors(), Detector::name),
            estimate.snr(),
            alert.combinedSnr()));
    EstimatePlots.rows(estimate)
        .forEach(
            row ->
                System.out.println(
                    Text.format("  %-40s %10s  (90%%: %s)", row.get(0), row.get(1), row.get(2))));
    System.out.println(
        "  "
            + Text.join(
                "  ",
                source.properties().entrySet(),
                one -> Text.format("%s %.2f", one.getKey(), one.getValue())));
    alert.flags().forEach(flag -> System.out.println("  Flag: " + flag));
    System.out.println(
        "Results are in "
            + results.folder()
            + "; open "
            + results.folder().resolve(EstimateFolder.PAGE));
  }

  private static int refuse(String reason) {
    System.err.println("chirpstream: no estimate: " + reason);
    return 1;
  }
}
