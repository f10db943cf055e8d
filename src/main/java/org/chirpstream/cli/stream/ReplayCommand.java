package org.chirpstream.cli.stream;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.cli.options.StrainInput;
import org.chirpstream.data.archive.AbsentBits;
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

/** {@code chirpstream replay}. */
@Command(
    name = "replay",
    description = "Publish archived or simulated strain, each frame when its last sample is due.")
public final class ReplayCommand implements Callable<Integer> {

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
  @Mixin private StrainInput strain;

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
    if (strain.isGiven() || speedFactor() != 1) {
      throw new BadInputException("--follow takes no other input, and no --speed");
    }
    Follow follow =
        new Follow(strain.options().follow(folder, absentBits()), frameSeconds, Terminal::tell);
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
    List<StrainSource> sources =
        strain.open("give strain files, --scenario FILE or --follow DIR").get();
    sources.forEach(absentBits()::tell);
    return sources;
  }

  /** The search's settings are not known here, so this goes by the defaults. */
  private static AbsentBits absentBits() {
    return new AbsentBits(Settings.of(Settings.DEFAULT_PROFILE)::requiredBits, Terminal::tell);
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
        "{\"gps\": " + Gps.text(origin.gpsNanos()) + ", \"wall_ms\": " + origin.wallMillis() + "}");
  }
}
