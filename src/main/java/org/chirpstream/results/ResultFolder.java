package org.chirpstream.results;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.DiskSpace;
import org.chirpstream.input.Scratch;
import org.chirpstream.plot.Page;
import org.chirpstream.results.notice.CoincOrigin;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Parameter;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;

/**
 * The files that {@code demo} and {@code search} write. They are made in a hidden folder and moved
 * into place together, so that a run that fails leaves earlier results as they were.
 */
public final class ResultFolder implements AutoCloseable {
  public static final String REPORT = "report.html";
  public static final String SUMMARY = "summary.json";
  private static final String COINC = "coinc";
  private static final String BURSTS = "bursts.csv";
  private static final String WARNINGS = "warnings.jsonl";

  private final Path folder;
  private final Scratch staging;
  private final BufferedWriter triggers;
  private final BufferedWriter ranges;
  private final Writer bursts;
  private final CoincFiles coincs;
  private final boolean hasMaps;
  private final ProductFiles maps;

  /** The sources only name their channels. */
  public ResultFolder(Path folder, Settings settings, List<StrainSource> sources) {
    Map<Detector, String> channels = new EnumMap<>(Detector.class);
    sources.forEach(
        one ->
            one.channel()
                .ifPresent(
                    name -> channels.put(one.detector(), name.replaceFirst("^\\w\\d:", ""))));
    this.folder = folder;
    hasMaps = settings.own().hasSkyMaps();
    try {
      DiskSpace.require("--out", Files.createDirectories(folder));
      staging = new Scratch(Files.createTempDirectory(folder, ".unfinished-"));
      triggers = Files.newBufferedWriter(staging.folder().resolve("triggers.csv"));
      triggers.write(
          Stream.concat(
                  settings.family().parameters().stream().map(Parameter::name),
                  settings.family().fitColumns().stream())
              .collect(Collectors.joining(",", "detector,gps,snr,chisq_reduced,", "\n")));
      coincs =
          new CoincFiles(
              settings.significance(),
              new CoincOrigin(settings.own().programName(), channels),
              staging.folder().resolve(COINC));
      maps = new ProductFiles(staging.folder());
      if (hasMaps) {
        Files.createDirectory(staging.folder().resolve(Sky.FOLDER));
        Files.createDirectory(staging.folder().resolve(Estimate.FOLDER));
      }
      ranges = Files.newBufferedWriter(staging.folder().resolve("range.csv"));
      ranges.write("detector,gps,range_mpc,variance\n");
      bursts =
          settings.hasBursts()
              ? Files.newBufferedWriter(staging.folder().resolve(BURSTS))
              : Writer.nullWriter();
      bursts.write(
          "detector,gps,start_gps,end_gps,peak_hz,low_hz,high_hz,peak_power,significance,box,pixels,chirp_hz_per_s\n");
    } catch (IOException e) {
      throw new BadInputException("--out " + folder + ": not a folder that can be written", e);
    }
  }

  /** Throws if the disk is nearly full, so that a long run does not find that out at its end. */
  public void requireSpace() {
    DiskSpace.require("--out", folder);
  }

  public void add(Trigger trigger) {

    String rest =
        Stream.concat(
                trigger.template().family().parameters().stream()
                    .map(one -> one.cell(trigger.template().value(one))),
                Arrays.stream(trigger.fit()).boxed())
            .map(String::valueOf)
            .collect(Collectors.joining(","));
    writeRow(
        triggers,
        trigger.detector(),
        trigger.gpsNanos(),
        trigger.snr() + "," + Objects.toString(trigger.chisqReduced(), "") + "," + rest);
  }

  /** Replaces the one before. */
  public void add(SavedBackground background) {
    background.write(staging.folder());
  }

  public void addProduct(String name, byte[] bytes) {
    maps.add(name, bytes);
  }

  public void add(Alert alert) {
    coincs.add(alert);
  }

  public void add(NoiseSpectrum spectrum) {
    try {
      coincs.add(spectrum);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    writeRow(
        ranges,
        spectrum.detector(),
        spectrum.gpsNanos(),
        spectrum.rangeMpc() + "," + spectrum.variance());
  }

  public void add(Burst burst) {
    writeRow(
        bursts,
        burst.detector(),
        burst.gpsNanos(),
        Stream.of(
                Gps.decimal(burst.span().startNanos()).toPlainString(),
                Gps.decimal(burst.span().endNanos()).toPlainString(),
                burst.peakHz(),
                burst.lowHz(),
                burst.highHz(),
                burst.peakPower(),
                burst.significance(),
                burst.box(),
                burst.pixels(),
                Objects.toString(burst.chirpHzPerSecond(), ""))
            .map(String::valueOf)
            .collect(Collectors.joining(",")));
  }

  private static void writeRow(Writer file, Detector detector, long gpsNanos, String rest) {
    try {
      file.write(detector + "," + Gps.decimal(gpsNanos).toPlainString() + "," + rest + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void finish(RunRecord run, String summary) throws IOException {
    // Taken first: a warning's line is the version as it was published.
    List<Alert> warnings = run.warnings();
    if (hasMaps) {
      maps.complete(run);
      maps.finish(run.events(), warnings);
    }
    if (!warnings.isEmpty()) {
      Files.write(
          staging.folder().resolve(WARNINGS),
          warnings.stream().map(ResultFolder::warningLine).toList());
    }
    triggers.close();
    ranges.close();
    bursts.close();
    Files.writeString(
        staging.folder().resolve("alerts.jsonl"),
        run.events().stream()
            .map(alert -> AlertJson.line(alert) + "\n")
            .collect(Collectors.joining()));
    Files.writeString(staging.folder().resolve(SUMMARY), summary);
    coincs.finish();
    moveEventFiles(COINC, "CS[0-9]*.xml");
    moveEventFiles(Sky.FOLDER, "CS[0-9]*.multiorder.fits");
    moveEventFiles(Estimate.FOLDER, "CS[0-9]*.dat");
    Files.deleteIfExists(folder.resolve(REPORT));
    Files.deleteIfExists(folder.resolve(BURSTS));
    Files.deleteIfExists(folder.resolve(WARNINGS));
    Files.deleteIfExists(folder.resolve(SavedBackground.FILE_NAME));
    moveAll(staging.folder(), folder);
  }

  /** It names that version's own map. */
  private static String warningLine(Alert warning) {
    return AlertJson.line(warning)
        .replace(Sky.fileOf(warning.eventId()), Sky.fileOf(warning.eventId(), warning.version()));
  }

  /** Comes after {@link #finish}, so that no trouble with the report can cost the results. */
  public void addReport(Page report) throws IOException {
    report.write(staging.folder().resolve(REPORT));
    moveAll(staging.folder(), folder);
  }

  /**
   * Those of an earlier run would pass for this one's, so they go; anything else in the folder
   * stays.
   */
  private void moveEventFiles(String name, String glob) throws IOException {
    Path target = folder.resolve(name);
    if (Files.exists(target)) {
      try (DirectoryStream<Path> old = Files.newDirectoryStream(target, glob)) {
        for (Path file : old) {
          Files.delete(file);
        }
      }
    }
    Path fresh = staging.folder().resolve(name);
    if (Files.exists(fresh)) {
      moveAll(fresh, Files.createDirectories(target));
      Files.delete(fresh);
    }
  }

  private static void moveAll(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Files.move(file, to.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (staging;
        ranges;
        bursts) {
      triggers.close();
    }
  }
}
