package org.chirpstream.kafka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.utils.Utils;
import org.chirpstream.Await;

/** One real broker for all the tests of a run, each of which gets topics of its own. */
public final class TestBroker {
  private static final EmbeddedBroker BROKER = start();
  private static final AtomicInteger USERS = new AtomicInteger();

  private TestBroker() {}

  public static KafkaConnection freshTopics() {
    return new KafkaConnection(
        BROKER.bootstrap(), "test" + USERS.incrementAndGet() + ".", Map.of());
  }

  private static EmbeddedBroker start() {
    try {
      Path folder = Files.createTempDirectory("chirpstream-test-broker");
      EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(broker, folder)));
      return broker;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stop(EmbeddedBroker broker, Path folder) {
    broker.close();
    try {
      Utils.delete(folder.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For a test that needs one particular prefix: any topics that it had are deleted. */
  public static KafkaConnection emptied(String prefix) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", BROKER.bootstrap()))) {
      Callable<List<String>> left =
          () ->
              admin.listTopics().names().get().stream()
                  .filter(name -> name.startsWith(prefix))
                  .toList();
      admin.deleteTopics(left.call()).all().get();
      Await.until("the topics to go", () -> left.call().isEmpty());
    }
    return new KafkaConnection(BROKER.bootstrap(), prefix, Map.of());
  }
}
