package org.chirpstream.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.bank.Template;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.filter.Trigger;
import org.chirpstream.input.BadInputException;
import org.chirpstream.local.Scratch;

/**
 * The files that {@code demo} and {@code search} write. They are made in a hidden folder and moved
 * into place together, so that a run that fails leaves earlier results as they were.
 */
final class ResultFolder implements AutoCloseable {
  private final Path folder;
  private final Scratch staging;
  private final BufferedWriter triggers;
  private final BufferedWriter ranges;

  ResultFolder(Path folder) {
    this.folder = folder;
    try {
      staging =
          new Scratch(Files.createTempDirectory(Files.createDirectories(folder), ".unfinished-"));
      triggers = Files.newBufferedWriter(staging.folder().resolve("triggers.csv"));
      triggers.write(
          "detector,gps,snr,chisq_reduced,psi0,psi3,beta,f_cut,alpha1,alpha2,alpha3,alpha4,alpha5,alpha6\n");
      ranges = Files.newBufferedWriter(staging.folder().resolve("range.csv"));
      ranges.write("detector,gps,range_mpc,variance\n");
    } catch (IOException e) {
      throw new BadInputException("--out " + folder + ": not a folder that can be written", e);
    }
  }

  void add(Trigger trigger) {
    Template template = trigger.template();
    String rest =
        DoubleStream.concat(
                DoubleStream.of(
                    template.psi0(), template.psi3(), template.beta(), template.cutoffHz()),
                Arrays.stream(trigger.alpha()))
            .mapToObj(Double::toString)
            .collect(Collectors.joining(","));
    writeRow(
        triggers,
        trigger.detector(),
        trigger.gpsNanos(),
        trigger.snr() + "," + Objects.toString(trigger.chisqReduced(), "") + "," + rest);
  }

  void add(NoiseSpectrum spectrum) {
    writeRow(
        ranges,
        spectrum.detector(),
        spectrum.gpsNanos(),
        spectrum.rangeMpc() + "," + spectrum.variance());
  }

  private static void writeRow(Writer file, Detector detector, long gpsNanos, String rest) {
    try {
      file.write(detector + "," + Gps.decimal(gpsNanos).toPlainString() + "," + rest + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish(List<Alert> events, String summary) throws IOException {
    triggers.close();
    ranges.close();
    Files.writeString(
        staging.folder().resolve("alerts.jsonl"),
        events.stream().map(alert -> AlertJson.line(alert) + "\n").collect(Collectors.joining()));
    Files.writeString(staging.folder().resolve("summary.json"), summary);
    try (Stream<Path> files = Files.list(staging.folder())) {
      for (Path file : files.toList()) {
        Files.move(file, folder.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (staging;
        ranges) {
      triggers.close();
    }
  }
}
