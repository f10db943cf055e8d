package org.chirpstream.cli;

import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.KafkaConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a Kafka cluster. */
final class KafkaOptions {
  @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "The Kafka broker to use.")
  private @Nullable String bootstrap;

  boolean isGiven() {
    return bootstrap != null;
  }

  /** The connection, for commands that cannot do without one. */
  KafkaConnection connection() {
    if (bootstrap == null) {
      throw new BadInputException(
          "--bootstrap HOST:PORT is missing; 'chirpstream broker' starts a local broker");
    }
    return new KafkaConnection(bootstrap);
  }
}
