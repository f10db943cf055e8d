package org.chirpstream.kafka;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.commons.lang3.function.Failable;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.DiskSpace;
import org.chirpstream.input.LockFiles;
import org.chirpstream.input.Uninterrupted;

/** A real single-node KRaft broker inside this process, listening on loopback only. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int NODE_ID = 1;

  private final KafkaRaftServer server;
  private final FileChannel folderLock;
  private final int port;

  private EmbeddedBroker(KafkaRaftServer server, FileChannel folderLock, int port) {
    this.server = server;
    this.folderLock = folderLock;
    this.port = port;
  }

  /**
   * Starts a broker that carries on with whatever topics its folder holds.
   *
   * @param port 0 for any free one
   */
  public static EmbeddedBroker start(Path dataDir, int port) {
    return start(dataDir, port, Map.of());
  }

  /** The same, with broker properties that override ours. */
  public static EmbeddedBroker start(Path dataDir, int port, Map<String, String> overrides) {
    return Uninterrupted.call(() -> launch(dataDir, port, overrides));
  }

  private static EmbeddedBroker launch(Path dataDir, int port, Map<String, String> overrides) {
    int clientPort;
    int controllerPort;
    try (ServerSocket clients = reserve(port);
        ServerSocket controller = reserve(0)) {
      clientPort = clients.getLocalPort();
      controllerPort = controller.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    DiskSpace.require("the broker's folder", dataDir);
    FileChannel lock = lock(dataDir);
    try {
      // Kafka takes every folder in its own for a topic, so it gets one that holds nothing else.
      Path logs = dataDir.toAbsolutePath().resolve("kafka-logs");
      format(logs);
      Properties config = config(logs, clientPort, controllerPort);
      config.putAll(overrides);
      KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
      try {
        server.startup();
      } catch (RuntimeException e) {
        server.shutdown();
        throw e;
      }
      return new EmbeddedBroker(server, lock, clientPort);
    } catch (Exception e) {
      Failable.run(lock::close);
      throw new BrokerException(
          HOST + ":" + clientPort, "cannot start on " + dataDir + ": " + e.getMessage(), e);
    }
  }

  public String bootstrap() {
    return HOST + ":" + port;
  }

  /** Stops the broker with its logs flushed. May be called again, and from any thread. */
  @Override
  public synchronized void close() {
    if (folderLock.isOpen()) {
      server.shutdown();
      server.awaitShutdown();
      Failable.run(folderLock::close);
    }
  }

  private static ServerSocket reserve(int port) {
    if (port < 0 || port > 65535) {
      throw new BadInputException("port " + port + " is outside 0 to 65535");
    }
    try {
      return new ServerSocket(port, 1, InetAddress.getByName(HOST));
    } catch (IOException e) {
      throw new BadInputException("cannot listen on port " + port + ": " + e.getMessage(), e);
    }
  }

  /** Kafka's own lock comes after it has opened its metadata log, too late for a second broker. */
  private static FileChannel lock(Path dataDir) {
    if (dataDir.toAbsolutePath().toString().contains(",")) {
      throw new BadInputException(dataDir + ": Kafka cannot use a folder with a comma in its path");
    }
    try {
      return LockFiles.lock(
          dataDir, "broker.lock", dataDir + ": another broker is using this folder");
    } catch (IOException e) {
      throw new BadInputException(dataDir + ": not a folder that can be written", e);
    }
  }

  private static void format(Path logs) throws Exception {
    if (!Files.exists(logs.resolve("meta.properties"))) {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(NODE_ID)
          .setClusterId(Uuid.randomUuid().toString())
          .addDirectory(logs.toString())
          .setMetadataLogDirectory(logs.toString())
          .setControllerListenerName("CONTROLLER")
          .run();
    }
  }

  private static Properties config(Path logs, int clientPort, int controllerPort) {
    String clients = "PLAINTEXT://" + HOST + ":" + clientPort;
    String controller = HOST + ":" + controllerPort;
    Properties config = new Properties();
    config.put("process.roles", "broker,controller");
    config.put("node.id", String.valueOf(NODE_ID));
    config.put("log.dirs", logs.toString());
    config.put("listeners", clients + ",CONTROLLER://" + controller);
    config.put("advertised.listeners", clients);
    config.put("controller.listener.names", "CONTROLLER");
    config.put("controller.quorum.voters", NODE_ID + "@" + controller);
    config.put("auto.create.topics.enable", "false");

    // One node holds one copy of everything.
    for (String internal :
        List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
      config.put(internal + ".replication.factor", "1");
      config.put(internal + ".num.partitions", "1");
    }
    config.put("transaction.state.log.min.isr", "1");
    config.put("share.coordinator.state.topic.min.isr", "1");

    // Small: the cleaner's buffer alone is 128 MB by default.
    config.put("log.cleaner.dedupe.buffer.size", String.valueOf(2 << 20));
    config.put("log.segment.bytes", String.valueOf(128 << 20));
    config.put("num.network.threads", "2");
    config.put("num.io.threads", "2");
    config.put("background.threads", "2");
    config.put("group.coordinator.threads", "1");

    // Starting and stopping each take a few heartbeats.
    config.put("broker.heartbeat.interval.ms", "200");
    config.put("group.initial.rebalance.delay.ms", "0");
    return config;
  }
}
