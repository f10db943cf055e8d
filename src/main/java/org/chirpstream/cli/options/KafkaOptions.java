package org.chirpstream.cli.options;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.kafka.KafkaConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a Kafka cluster and its topics. */
public final class KafkaOptions {
  @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "The Kafka broker to use.")
  private @Nullable String bootstrap;

  @Option(
      names = "--topic-prefix",
      paramLabel = "TEXT",
      description = "What the topics' names start with. Default: chirpstream.")
  private String prefix = KafkaConnection.DEFAULT_PREFIX;

  // A file, since a password on the command line is shown to every user of the machine.
  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, as for TLS or SASL.")
  private @Nullable Path config;

  public boolean isGiven() {
    return bootstrap != null;
  }

  /** The connection, for commands that cannot do without one. */
  public KafkaConnection connection() {
    if (bootstrap == null) {
      throw new BadInputException(
          "--bootstrap HOST:PORT is missing; 'chirpstream broker' starts a local broker");
    }
    return connectionTo(bootstrap);
  }

  public KafkaConnection connectionTo(String address) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(config == null ? "" : TextFiles.read(config)));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException(config + ": not a file of key=value lines", e);
    }
    Map<String, String> extra = new HashMap<>();
    properties.forEach((key, value) -> extra.put(key.toString(), value.toString().strip()));
    return new KafkaConnection(address, prefix, extra);
  }
}
