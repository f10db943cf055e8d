package org.chirpstream.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.simulation.Scenario;
import org.chirpstream.simulation.Simulation;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The strain of a campaign: archives or a scenario. */
final class CampaignStrain {
  @Parameters(
      paramLabel = "PATH",
      description = "Strain files, folders, LAL caches or http(s) addresses.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Simulated strain, in place of archives.")
  private @Nullable Path scenarioFile;

  @Mixin private StrainOptions options;

  /** Gives fresh sources of all that was asked for, any number of times. */
  Supplier<List<StrainSource>> reopenable() {
    if (paths.isEmpty() == (scenarioFile == null)) {
      throw new BadInputException(
          "give either strain files or --scenario (see 'chirpstream campaign --help')");
    }
    if (scenarioFile == null) {
      return options.reopenable(paths);
    }
    Simulation simulation = new Simulation(Scenario.read(scenarioFile));
    return () -> options.select(simulation.sources());
  }

  /** Changes when the strain does: a scenario's text, or the files' names, sizes and dates. */
  String fingerprint(Path leftOut) throws IOException {
    StringBuilder text = new StringBuilder(options.describe());
    if (scenarioFile != null) {
      text.append(TextFiles.read(scenarioFile));
    }
    Path skipped = leftOut.toAbsolutePath().normalize();
    for (String location : paths) {
      if (location.contains("://")) {
        text.append(location);
        continue;
      }
      try (Stream<Path> files = Files.walk(Path.of(location), FileVisitOption.FOLLOW_LINKS)) {
        for (Path file :
            files
                .filter(Files::isRegularFile)
                .filter(file -> !file.toAbsolutePath().normalize().startsWith(skipped))
                .sorted()
                .toList()) {
          text.append(
              List.of(
                  file.getFileName(),
                  Files.size(file),
                  Files.getLastModifiedTime(file).toMillis() / 1000));
        }
      }
    }
    return text.toString();
  }
}
