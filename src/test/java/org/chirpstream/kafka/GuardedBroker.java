package org.chirpstream.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A real broker that asks for passwords. Its users are {@link #OWNER}, telescope and site. */
public final class GuardedBroker implements AutoCloseable {
  /** Has every right; the others have none until they are granted. */
  public static final String OWNER = "owner";

  private static final String PASSWORD = "sesame";
  private static final String LARGEST_RECORD_BYTES = "8000000";

  private final EmbeddedBroker broker;

  public GuardedBroker(Path folder) throws IOException {
    broker =
        EmbeddedBroker.start(
            folder,
            0,
            Map.of(
                "listener.security.protocol.map",
                "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name",
                "PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "message.max.bytes",
                LARGEST_RECORD_BYTES,
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:owner;User:ANONYMOUS",
                "listener.name.plaintext.plain.sasl.jaas.config",
                login(OWNER, PASSWORD)
                    + " user_owner=\"%1$s\" user_telescope=\"%1$s\" user_site=\"%1$s\";"
                        .formatted(PASSWORD)));
  }

  /** A JAAS line, without its closing semicolon. */
  public static String login(String user, String password) {
    return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"%s\""
        .formatted(user, password);
  }

  public KafkaConnection as(String user) {
    return withJaas(login(user, PASSWORD) + ";");
  }

  public KafkaConnection withJaas(String jaas) {
    return new KafkaConnection(
        broker.bootstrap(),
        "own.",
        Map.of(
            "security.protocol",
            "SASL_PLAINTEXT",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            jaas,
            "max.request.size",
            LARGEST_RECORD_BYTES));
  }

  @Override
  public void close() {
    broker.close();
  }
}
