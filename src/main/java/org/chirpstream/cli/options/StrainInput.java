package org.chirpstream.cli.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that give strain: archives or a scenario. */
public final class StrainInput {
  @Parameters(
      paramLabel = "PATH",
      description = "Strain files, folders, lists of files, or http(s) or s3 addresses.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Simulated strain, in place of archives.")
  private @Nullable Path scenarioFile;

  @Mixin private StrainOptions options;

  public boolean isGiven() {
    return !paths.isEmpty() || scenarioFile != null;
  }

  public StrainOptions options() {
    return options;
  }

  /** Gives fresh sources any number of times. Refuses with the usage unless one kind was named. */
  public Supplier<List<StrainSource>> open(String usage) {
    if (paths.isEmpty() == (scenarioFile == null)) {
      throw new BadInputException(usage);
    }
    if (scenarioFile == null) {
      return options.reopenable(paths);
    }
    Simulation simulation = new Simulation(Scenario.read(scenarioFile));
    return () -> options.select(simulation.sources());
  }

  /**
   * Changes when the strain does: it holds a scenario's text, or the files' names, sizes and dates.
   */
  public String fingerprint(Supplier<List<StrainSource>> opened) throws IOException {
    return options.describe()
        + (opened instanceof Archives.Reopenable archives
            ? describe(archives.files())
            : TextFiles.read(Objects.requireNonNull(scenarioFile)));
  }

  private static String describe(List<String> locations) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String location : locations) {
      lines.add(location.contains("://") ? location : describe(Path.of(location)));
    }
    return lines.stream().sorted().toList().toString();
  }

  private static String describe(Path file) throws IOException {
    long modifiedSeconds = Files.getLastModifiedTime(file).toMillis() / 1000;
    return file.getFileName() + " " + Files.size(file) + " " + modifiedSeconds;
  }
}
