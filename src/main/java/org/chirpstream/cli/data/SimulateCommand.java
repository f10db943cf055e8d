package org.chirpstream.cli.data;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.data.archive.GwoscHdf5Writer;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.data.simulation.TruthTables;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes a scenario as strain archives, with lists of what is in them. */
@Command(
    name = "simulate",
    description =
        "Write a scenario as GWOSC-layout HDF5 files, with lists of its injections and glitches.")
public final class SimulateCommand implements Runnable {
  private static final String INJECTIONS = "injections.csv";
  private static final String GLITCHES = "glitches.csv";
  private static final String TAG = "SIM";

  @Option(
      names = "--scenario",
      required = true,
      paramLabel = "FILE",
      description = "A YAML scenario, such as replay-tools/scenarios/demo.yaml.")
  private Path scenarioFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. It must not hold an earlier simulation.")
  private Path folder;

  @Override
  public void run() {
    Scenario scenario = Scenario.read(scenarioFile);
    try {
      requireNoEarlierSimulation();
      Simulation simulation = measure(scenario);
      Files.createDirectories(folder);
      requireSpace(scenario);
      List<Path> files = new ArrayList<>();
      files.add(
          writeNew(
              INJECTIONS, TruthTables.injections(simulation.injections(), scenario.detectors())));
      files.add(writeNew(GLITCHES, TruthTables.glitches(simulation.glitches())));
      files.addAll(writeStrain(simulation));
      files.forEach(System.out::println);
    } catch (AccessDeniedException e) {
      throw new BadInputException(folder + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be written: " + e.getMessage(), e);
    }
  }

  /** Leftovers of another scenario would be searched together with this one. */
  private void requireNoEarlierSimulation() throws IOException {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": is a file, not a folder");
    }
    try (Stream<Path> files = Files.list(folder)) {
      Optional<String> earlier =
          files
              .map(file -> file.getFileName().toString())
              .filter(SimulateCommand::isOutput)
              .findAny();
      if (earlier.isPresent()) {
        throw new BadInputException(
            folder + ": already holds " + earlier.get() + "; give --out a new or empty folder");
      }
    }
  }

  private static boolean isOutput(String name) {
    boolean isStrain = name.contains("_" + TAG + "-") && name.endsWith(".hdf5");
    return isStrain || name.equals(INJECTIONS) || name.equals(GLITCHES);
  }

  private void requireSpace(Scenario scenario) throws IOException {
    long samplesPerSecond = scenario.detectors().stream().mapToLong(scenario::sampleRateHz).sum();
    long neededBytes = seconds(scenario) * Double.BYTES * samplesPerSecond;
    long freeBytes = Files.getFileStore(folder).getUsableSpace();
    if (neededBytes > freeBytes) {
      throw new BadInputException(
          "%s: the scenario needs %s MiB, but %s MiB are free"
              .formatted(folder, neededBytes >> 20, freeBytes >> 20));
    }
  }

  private static Simulation measure(Scenario scenario) {
    if (scenario.injectionCount() < 100) {
      return new Simulation(scenario);
    }
    try (Progress progress = new Progress("Injections", scenario.injectionCount(), "")) {
      return new Simulation(scenario, () -> progress.advance(1));
    }
  }

  private List<Path> writeStrain(Simulation simulation) throws IOException {
    Scenario scenario = simulation.scenario();
    List<Path> files = new ArrayList<>();
    try (Progress progress =
        new Progress("Strain", seconds(scenario) * scenario.detectors().size(), " s")) {
      for (StrainSource source : simulation.sources()) {
        try (source) {
          int rateHz = scenario.sampleRateHz(source.detector());
          files.addAll(GwoscHdf5Writer.write(source, rateHz, folder, TAG, progress::advance));
        }
      }
    }
    return files;
  }

  private Path writeNew(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text, StandardOpenOption.CREATE_NEW);
  }

  private static long seconds(Scenario scenario) {
    return scenario.span().durationNanos() / Gps.SECOND;
  }
}
