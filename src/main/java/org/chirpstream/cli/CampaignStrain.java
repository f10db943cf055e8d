package org.chirpstream.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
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

  private @Nullable Simulation simulation;

  /** All that was asked for. */
  List<StrainSource> open() {
    if (paths.isEmpty() == (scenarioFile == null)) {
      throw new BadInputException(
          "give either strain files or --scenario (see 'chirpstream campaign --help')");
    }
    if (scenarioFile == null) {
      return options.open(paths);
    }
    if (simulation == null) {
      simulation = new Simulation(Scenario.read(scenarioFile));
    }
    return options.select(simulation.sources());
  }

  /** A part of what {@link #open} gave. A detector without a file there is left out. */
  List<StrainSource> reopen(Segment part, List<Detector> detectors) {
    Segment window = options.window();
    Segment both =
        new Segment(
            Math.max(part.startNanos(), window.startNanos()),
            Math.min(part.endNanos(), window.endNanos()));
    return (simulation == null
            ? options.reopen(paths, both)
            : options.select(simulation.sources(both)))
        .stream().filter(source -> detectors.contains(source.detector())).toList();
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
