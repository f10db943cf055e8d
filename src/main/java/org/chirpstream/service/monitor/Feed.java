package org.chirpstream.service.monitor;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicRights;
import org.chirpstream.kafka.TriggerCodec;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the topics, from far enough back to catch up after a restart. */
final class Feed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
  private static final Map<Topic, Integer> LOOK_BACK_RECORDS =
      Map.of(
          Topic.ALERTS, 100_000,
          Topic.SPECTRA, 1800,
          Topic.HEARTBEATS, 600,
          Topic.TRIGGERS, 2000,
          Topic.STRAIN, 64);

  private final KafkaConnection kafka;
  private final EventBoard board;
  private final Health health;
  private final Thread thread;
  private volatile boolean closed;

  /** A broker that is absent or refuses is reported at once. */
  Feed(KafkaConnection kafka, EventBoard board, Health health) {
    this.kafka = kafka;
    this.board = board;
    this.health = health;
    TopicRights.requireRead(kafka, List.copyOf(LOOK_BACK_RECORDS.keySet()));
    thread = new Thread(this::run, "monitor");
    thread.setDaemon(true);
    thread.start();
  }

  private void run() {
    while (!closed) {
      try (TopicReader reader = TopicReader.fromLast(kafka, LOOK_BACK_RECORDS)) {
        health.setTrouble(null);
        follow(reader);
      } catch (RuntimeException e) {
        health.setTrouble(String.valueOf(e.getMessage()));
        LockSupport.parkNanos(Gps.SECOND);
      }
    }
  }

  private void follow(TopicReader reader) {
    long firstLiveBeat = kafka.endOffset(Topic.HEARTBEATS);
    while (!closed) {
      List<TopicReader.Message> messages = reader.poll(Duration.ofMillis(500));
      messages.stream()
          .sorted(Comparator.comparingLong(TopicReader.Message::wallMillis))
          .forEach(message -> take(message, firstLiveBeat));
      if (messages.isEmpty() && health.isSilent(System.currentTimeMillis())) {
        // This throws if the silence is the broker's, which polling never shows.
        reader.isCaughtUp();
      }
    }
  }

  private void take(TopicReader.Message message, long firstLiveBeat) {
    long nowMillis = System.currentTimeMillis();
    long receivedMillis =
        message.offset() < firstLiveBeat ? Math.min(nowMillis, message.wallMillis()) : nowMillis;
    try {
      switch (message.topic()) {
        case ALERTS -> board.add(message.value(), message.wallMillis());
        case SPECTRA -> health.take(SpectrumCodec.decode(message.value()));
        case TRIGGERS -> health.take(TriggerCodec.decode(message.value()));
        case STRAIN -> health.take(FrameCodec.decode(message.value()), message.wallMillis());
        default ->
            health.take(
                HeartbeatCodec.decode(message.value()), message.wallMillis(), receivedMillis);
      }
    } catch (BadInputException e) {
      LOG.info("Passing over record {} of {}", message.offset(), message.topic(), e);
    }
  }

  @Override
  public void close() throws InterruptedException {
    closed = true;
    thread.join(2000);
  }
}
