package org.chirpstream.cli.stream;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.options.KafkaOptions;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.results.AlertJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream alerts}. */
@Command(name = "alerts", description = "Print every alert version as a line of JSON, at once.")
public final class AlertsCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(AlertsCommand.class);
  private static final Duration POLL = Duration.ofMillis(100);

  @Mixin private KafkaOptions kafka;

  @Option(names = "--from-start", description = "Begin with the alerts already published.")
  private boolean fromStart;

  @Option(
      names = "--idle-exit",
      paramLabel = "SECONDS",
      description = "Stop when no alert has come for this long.")
  private double idleExitSeconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--last",
      paramLabel = "N",
      description = "Begin with the last N alert versions already published.")
  private int last;

  @Override
  public Integer call() {
    if (Ranges.check("--last", last, 0, Integer.MAX_VALUE) > 0 && fromStart) {
      throw new BadInputException("give either --last or --from-start");
    }
    if (!(idleExitSeconds >= 0)) {
      throw new BadInputException("--idle-exit: " + idleExitSeconds + " is not 0 or more seconds");
    }
    KafkaConnection connection = kafka.connection();
    try (TopicReader reader =
        fromStart
            ? TopicReader.fromStart(connection, Topic.ALERTS)
            : TopicReader.fromLast(connection, last, Topic.ALERTS)) {
      long lastNanos = System.nanoTime();
      // Output fails once the reader of a pipe has gone.
      while (!System.out.checkError()) {
        List<TopicReader.Message> messages = reader.poll(POLL);
        messages.forEach(AlertsCommand::print);
        if (!messages.isEmpty()) {
          lastNanos = System.nanoTime();
        } else if (Gps.seconds(System.nanoTime() - lastNanos) >= idleExitSeconds
            && reader.isCaughtUp()) {
          return 0;
        }
      }
    }
    return 1;
  }

  private static void print(TopicReader.Message message) {
    try {
      System.out.println(AlertJson.line(AlertCodec.decode(message.value())));
    } catch (BadInputException e) {
      LOG.warn("skipping the alert at offset {}: {}", message.offset(), e.getMessage());
    }
  }
}
