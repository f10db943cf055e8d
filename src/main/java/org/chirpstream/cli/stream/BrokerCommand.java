package org.chirpstream.cli.stream;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.chirpstream.kafka.EmbeddedBroker;
import org.chirpstream.kafka.KafkaConnection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code chirpstream broker}. */
@Command(name = "broker", description = "Run a local single-node Kafka on loopback, until stopped.")
public final class BrokerCommand implements Callable<Integer> {
  @Option(
      names = "--port",
      required = true,
      paramLabel = "P",
      description = "The port to listen on; 0 for any free one.")
  private int port;

  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "The folder that keeps the topics between runs.")
  private Path data;

  @Override
  public Integer call() throws InterruptedException {
    EmbeddedBroker broker = EmbeddedBroker.start(data, port);
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close, "stop-broker"));
    new KafkaConnection(broker.bootstrap()).createTopics();
    System.out.println("ready " + broker.bootstrap());
    new CountDownLatch(1).await();
    return 0;
  }
}
