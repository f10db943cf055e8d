package org.chirpstream.cli.search;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.NoiseWarnings;
import org.chirpstream.cli.console.StatusLine;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.cli.options.WebOptions;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.service.metrics.MetricsServer;
import org.chirpstream.service.monitor.Monitor;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.RunningSearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream serve}. */
@Command(name = "serve", description = "Run the search on the strain topic, until stopped.")
public final class ServeCommand implements Callable<Integer> {
  private static final Duration CHECK_EVERY = Duration.ofSeconds(2);
  private static final Duration STATUS_EVERY =
      Duration.ofSeconds(System.console() == null ? 10 : 1);

  @Option(
      names = "--port",
      paramLabel = "P",
      description =
          "Without --bootstrap: its own broker's port. Default: any free one, kept with --state.")
  private @Nullable Integer port;

  @Option(
      names = "--cluster",
      paramLabel = "URL",
      description = "Run on this Flink cluster, not in this process.")
  private @Nullable String cluster;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "Keep checkpoints and savepoints here, and resume from the newest.")
  private @Nullable Path state;

  @Option(
      names = "--metrics-port",
      paramLabel = "P",
      description = "Serve Prometheus metrics on loopback; 0 for any free port.")
  private @Nullable Integer metricsPort;

  @Mixin private KafkaOptions kafka;
  @Mixin private WebOptions web;
  @Mixin private SearchOptions options;

  @Override
  public Integer call() throws Exception {
    Interrupts.deliverToThisThread();
    Deployment deployment = deployment();
    SearchInputs inputs = options.inputs(options.settings());
    try (MetricsServer metrics = metricsPort == null ? null : new MetricsServer(metricsPort);
        Monitor monitor = web.isGiven() ? web.open() : null;
        RunningSearch system = RunningSearch.start(inputs, deployment, Terminal::tell)) {
      if (monitor != null) {
        monitor.follow(system.kafka(), inputs.settings().own().programName());
      }
      if (metrics != null) {
        system.metrics().ifPresent(metrics::show);
      }
      System.out.println(
          "ready "
              + system.kafka().bootstrap()
              + (metrics == null ? "" : " " + metrics.url())
              + (monitor == null ? "" : " " + monitor.url()));
      watch(system);
    } catch (InterruptedException | RuntimeException e) {
      // Being stopped is this command's normal end.
      if (!Interrupts.received()) {
        throw e;
      }
    }
    return 0;
  }

  private Deployment deployment() {
    if (port != null && kafka.isGiven()) {
      throw new BadInputException(
          "--port is for the search's own broker, and cannot go with --bootstrap");
    }
    if (metricsPort != null && cluster != null) {
      throw new BadInputException(
          "--metrics-port cannot go with --cluster, whose own reporter serves the metrics");
    }
    return kafka.isGiven()
        ? new Deployment(kafka.connection(), null, cluster, true, state)
        : new Deployment(
            kafka.connectionTo(Deployment.OWN_BROKER),
            Objects.requireNonNullElse(port, 0),
            cluster,
            true,
            state);
  }

  private void watch(RunningSearch system) throws InterruptedException {
    NoiseWarnings warnings = new NoiseWarnings();
    List<Topic> topics = new ArrayList<>(List.of(Topic.HEARTBEATS));
    if (system.savesBackground()) {
      topics.add(Topic.BACKGROUND);
    }
    try (TopicReader reader =
        TopicReader.fromLast(system.kafka(), 1, topics.toArray(Topic[]::new))) {
      String progress = "waiting for data";
      long nextCheckNanos = System.nanoTime();
      long nextLineNanos = System.nanoTime() + STATUS_EVERY.toNanos();
      while (!Interrupts.received()) {
        for (TopicReader.Message message : reader.poll(Duration.ofMillis(500))) {
          if (message.topic() == Topic.BACKGROUND) {
            keep(message.value(), warnings);
          } else {
            progress = progressIn(message.value(), warnings).orElse(progress);
          }
        }
        if (System.nanoTime() >= nextCheckNanos) {
          system.requireAlive();
          nextCheckNanos = System.nanoTime() + CHECK_EVERY.toNanos();
        }
        if (System.nanoTime() >= nextLineNanos) {
          nextLineNanos = System.nanoTime() + STATUS_EVERY.toNanos();
          String line =
              system.isRunning()
                  ? (progress + "  " + StatusLine.of(system.stages())).strip()
                  : "the job is recovering from a failure";
          System.err.print(System.console() == null ? line + "\n" : "\033[K" + line + "\r");
        }
      }
    }
  }

  private static Optional<String> progressIn(byte[] record, NoiseWarnings warnings) {
    try {
      Heartbeat heartbeat = HeartbeatCodec.decode(record);
      warnings.tell(heartbeat);
      return Optional.of(heartbeat)
          .filter(beat -> beat.doneNanos() > 0)
          .map(beat -> "GPS " + beat.doneNanos() / Gps.SECOND + ", " + beat.alerts() + " alerts");
    } catch (BadInputException notAHeartbeat) {
      return Optional.empty();
    }
  }

  /** Trouble with the copy must not stop the search, whose checkpoints hold the model too. */
  private void keep(byte[] model, NoiseWarnings warnings) {
    try {
      SavedBackground background = SavedBackground.decode(model);
      warnings.tell(background);
      if (state != null) {
        background.write(state);
      }
    } catch (BadInputException e) {
      Terminal.tell("the background model was not saved: " + e.getMessage());
    }
  }
}
