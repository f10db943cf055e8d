package org.chirpstream.cli.stream;

import java.nio.file.Path;
import java.util.List;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.data.archive.VetoFile;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.VetoPublisher;
import org.chirpstream.search.veto.Veto;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends a file's vetoes to the veto topic: none of them, if any line is at fault. */
@Command(name = "publish", description = "Send a file's vetoes to a running search.")
final class VetoPublishCommand implements Runnable {
  @Parameters(paramLabel = "FILE", description = "A segwizard or CSV list of vetoes.")
  private Path file;

  @Mixin private KafkaOptions kafka;

  @Override
  public void run() {
    KafkaConnection connection = kafka.connection();
    List<Veto> vetoes = VetoFile.read(file, Terminal::tell);
    VetoPublisher.publish(connection, vetoes);
    long hard = vetoes.stream().filter(Veto::hard).count();
    System.out.println(
        "published %s hard and %s conditional vetoes to %s"
            .formatted(hard, vetoes.size() - hard, connection.topic(Topic.VETOES)));
  }
}
