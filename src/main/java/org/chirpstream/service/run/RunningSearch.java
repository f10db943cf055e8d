package org.chirpstream.service.run;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Scratch;
import org.chirpstream.job.operator.Watchdog;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.EmbeddedBroker;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Lease;
import org.chirpstream.service.cluster.FlinkCluster;
import org.chirpstream.service.cluster.SearchJob;
import org.chirpstream.service.cluster.StateFolder;
import org.chirpstream.service.metrics.MetricBoard;
import org.chirpstream.service.metrics.StageStatus;
import org.chirpstream.settings.Settings;

/** A running search with whatever it needs started: a broker, and Flink. */
public final class RunningSearch implements AutoCloseable {
  /** A batch's replay stays near its search, so older strain can go and the disk use is bounded. */
  private static final Map<String, String> SHORT_RETENTION =
      Map.of(
          "log.retention.bytes", String.valueOf(512 << 20),
          "log.retention.check.interval.ms", "5000",
          "log.segment.delete.delay.ms", "5000",
          "log.initial.task.delay.ms", "5000");

  private final Deque<AutoCloseable> parts;
  private final KafkaConnection kafka;
  private final FlinkCluster flink;
  private final SearchJob job;
  private final Settings settings;

  private RunningSearch(
      Deque<AutoCloseable> parts,
      KafkaConnection kafka,
      FlinkCluster flink,
      SearchJob job,
      Settings settings) {
    this.settings = settings;

    this.parts = parts;
    this.kafka = kafka;
    this.flink = flink;
    this.job = job;
  }

  /** Returns once the job is consuming. */
  public static RunningSearch start(
      SearchInputs inputs, Deployment deployment, Consumer<String> notices) throws Exception {
    // Refuses a bank that cannot be searched before anything starts.
    inputs.layout();
    long megabytes = inputs.settings().search().heapMegabytes(inputs.bank());
    if (deployment.cluster() == null && megabytes > Runtime.getRuntime().maxMemory() >> 20) {
      throw new BadInputException(
          ("%s templates need about %s MB of heap: set CHIRPSTREAM_JAVA_OPTS=-Xmx%sm or more, or"
                  + " share them out with --cluster")
              .formatted(inputs.bank().templates().size(), megabytes, megabytes));
    }
    Deque<AutoCloseable> parts = new ArrayDeque<>();
    try {
      Path scratch = keep(Scratch.create(), parts).folder();
      Path statePath = Objects.requireNonNullElse(deployment.state(), scratch.resolve("state"));
      boolean lasting = deployment.state() != null;
      StateFolder state =
          deployment.service() ? keep(new StateFolder(statePath, lasting), parts) : null;
      KafkaConnection kafka = deployment.kafka();
      if (deployment.ownBrokerPort() != null) {
        int port = deployment.ownBrokerPort();
        EmbeddedBroker broker =
            state == null
                ? EmbeddedBroker.start(scratch.resolve("kafka"), port, SHORT_RETENTION)
                : startLasting(state.path().resolve("kafka"), port);
        kafka = kafka.at(keep(broker, parts).bootstrap());
      }
      FlinkCluster flink =
          deployment.cluster() == null
              ? FlinkCluster.inProcess(inputs.shards(), scratch)
              : FlinkCluster.at(deployment.cluster(), jobJar());
      keep(flink, parts);
      // A batch has a broker to itself.
      Runnable requireNoOtherJob =
          deployment.service()
              ? keep(Lease.take(kafka, notices), parts)::requireNoOtherJob
              : () -> {};
      SearchJob job =
          keep(SearchJob.start(flink, inputs, kafka, state, requireNoOtherJob, notices), parts);
      long graceNanos = inputs.settings().watchdogNanos();
      if (job.isTakenOver() && graceNanos > 0) {
        // A job of release 0.1 has no watchdog. A newer job's own acts first, and this one idles.
        keep(Watchdog.start(kafka, inputs.settings(), 2 * graceNanos + Gps.SECOND), parts);
      }
      return new RunningSearch(parts, kafka, flink, job, inputs.settings());
    } catch (Exception e) {
      closeAll(parts);
      throw e;
    }
  }

  public KafkaConnection kafka() {
    return kafka;
  }

  /** Empty when the job runs on a cluster, which reports its metrics itself. */
  public Optional<MetricBoard> metrics() {
    return flink.metrics();
  }

  /** The metrics by which the burst branch is followed, if there is one in this process. */
  Optional<MetricBoard> burstMetrics() {
    return metrics().filter(board -> settings.hasBursts());
  }

  public boolean savesBackground() {
    return settings.savesBackground();
  }

  boolean hasSkyMaps() {
    return settings.own().hasSkyMaps();
  }

  public List<StageStatus> stages() {
    return metrics().map(MetricBoard::stages).orElse(List.of());
  }

  /** Throws what stopped the job, if something has. */
  public void requireAlive() throws InterruptedException {
    job.requireAlive();
  }

  /** False while the job is restarting, or its cluster does not answer. */
  public boolean isRunning() throws InterruptedException {
    return job.isRunning();
  }

  @Override
  public void close() throws Exception {
    closeAll(parts);
  }

  /** Comes back on the port that it had, where its producers and consumers are still trying. */
  private static EmbeddedBroker startLasting(Path folder, int port) throws IOException {
    Path portFile = folder.resolve("port");
    String last = Files.exists(portFile) ? Files.readString(portFile).strip() : "";
    EmbeddedBroker broker =
        EmbeddedBroker.start(
            folder, port == 0 && last.matches("\\d{1,5}") ? Integer.parseInt(last) : port);
    Files.writeString(portFile, broker.bootstrap().substring(broker.bootstrap().indexOf(':') + 1));
    return broker;
  }

  /** The jar that a cluster is sent. */
  public static Path jobJar() throws URISyntaxException {
    Path jar =
        Path.of(RunningSearch.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .resolveSibling("chirpstream-job.jar");
    if (!Files.exists(jar)) {
      throw new BadInputException(jar + " is missing; 'mvn -Dquick -DskipTests package' builds it");
    }
    return jar;
  }

  private static <T extends AutoCloseable> T keep(T part, Deque<AutoCloseable> parts) {
    parts.push(part);
    return part;
  }

  private static void closeAll(Deque<AutoCloseable> parts) throws Exception {
    // Ctrl-C arrives as an interruption, which must not cut the closing short.
    Thread.interrupted();
    if (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } finally {
        closeAll(parts);
      }
    }
  }
}
