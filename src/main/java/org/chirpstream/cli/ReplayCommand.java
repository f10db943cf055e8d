package org.chirpstream.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.archive.AbsentBits;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.service.replay.Follow;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chirpstream replay}. */
@Command(
    name = "replay",
    description = "Publish archived or simulated strain, each frame when its last sample is due.")
final class ReplayCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "PATH",
      description = "Strain files, folders, lists of files, or http(s) or s3 addresses.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Simulate this YAML scenario in place of reading files.")
  private @Nullable Path scenario;

  @Option(
      names = "--follow",
      paramLabel = "DIR",
      description = "Publish files as they land in this folder, until stopped.")
  private @Nullable Path followed;

  @Option(
      names = "--speed",
      paramLabel = "N|max",
      description = "Times real time, or flat out. Default: 1.")
  private String speed = "1";

  @Option(
      names = "--frame",
      paramLabel = "SECONDS",
      description = "Frame length: a multiple of 0.0625, up to 4. Default: 0.25.")
  private double frameSeconds = 0.25;

  @Mixin private KafkaOptions kafka;
  @Mixin private StrainOptions strain;

  @Override
  public Integer call() throws InterruptedException {
    KafkaConnection connection = kafka.connection();
    if (followed != null) {
      return follow(followed, connection);
    }
    double factor = speedFactor();
    try (Replay replay = new Replay(sources(), frameSeconds, factor);
        Progress progress = new Progress("Replaying", replay.span())) {
      replay.run(connection, ReplayCommand::print, progress::reach);
    }
    return 0;
  }

  private int follow(Path folder, KafkaConnection connection) throws InterruptedException {
    if (!paths.isEmpty() || scenario != null || speedFactor() != 1) {
      throw new BadInputException("--follow takes no other input, and no --speed");
    }
    Follow follow = new Follow(strain.follow(folder, absentBits()), frameSeconds, Main::notice);
    Interrupts.deliverToThisThread();
    try {
      follow.run(connection, ReplayCommand::print);
    } catch (InterruptedException | RuntimeException e) {
      // Being stopped is the normal end.
      if (!Interrupts.received()) {
        throw e;
      }
    }
    return 0;
  }

  private List<StrainSource> sources() {
    if (paths.isEmpty() == (scenario == null)) {
      throw new BadInputException("give strain files, --scenario FILE or --follow DIR");
    }
    List<StrainSource> sources =
        scenario == null
            ? strain.open(paths)
            : strain.select(new Simulation(Scenario.read(scenario)).sources());
    sources.forEach(absentBits()::tell);
    return sources;
  }

  /** The search's settings are not known here, so this goes by the defaults. */
  private static AbsentBits absentBits() {
    return new AbsentBits(Settings.of(Settings.DEFAULT_PROFILE)::requiredBits, Main::notice);
  }

  private double speedFactor() {
    try {
      return speed.equalsIgnoreCase("max") ? Replay.MAX_SPEED : new BigDecimal(speed).doubleValue();
    } catch (NumberFormatException e) {
      throw new BadInputException("--speed: '" + speed + "' is not a positive number or 'max'", e);
    }
  }

  private static void print(Replay.Origin origin) {
    System.out.println(
        "{\"gps\": "
            + Gps.decimal(origin.gpsNanos()).toPlainString()
            + ", \"wall_ms\": "
            + origin.wallMillis()
            + "}");
  }
}
