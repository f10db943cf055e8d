package org.chirpstream.kafka;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.chirpstream.Await;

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

  /** Returns once the broker applies the right. */
  public void allow(String user, AclOperation right, List<Topic> topics)
      throws InterruptedException {
    KafkaConnection owner = as(OWNER);
    List<AclBinding> rights =
        topics.stream()
            .map(
                topic ->
                    new AclBinding(
                        new ResourcePattern(
                            ResourceType.TOPIC, owner.topic(topic), PatternType.LITERAL),
                        new AccessControlEntry(
                            "User:" + user, "*", right, AclPermissionType.ALLOW)))
            .toList();
    try (Admin admin = owner.admin()) {
      owner.await(admin.createAcls(rights).all());
      Await.until(
          "the rights",
          () -> owner.await(admin.describeAcls(AclBindingFilter.ANY).values()).containsAll(rights));
    }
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
