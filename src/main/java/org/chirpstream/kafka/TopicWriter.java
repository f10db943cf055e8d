package org.chirpstream.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes records to one topic in order, and fails loudly if any is lost. Creates it if it is
 * missing.
 */
public final class TopicWriter implements AutoCloseable {
  /** Long enough to ride out a broker's restart. */
  private static final String RESTART_MILLIS = "30000";

  private final String bootstrap;
  private final String topic;
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  private TopicWriter(KafkaConnection kafka, Topic topic, int lingerMillis) {
    TopicRights.requireWrite(kafka, List.of(topic));
    bootstrap = kafka.bootstrap();
    this.topic = kafka.topic(topic);
    Properties properties =
        kafka.properties(
            Map.of(
                "linger.ms",
                String.valueOf(lingerMillis),
                "batch.size",
                String.valueOf(256 << 10),
                "buffer.memory",
                String.valueOf(16 << 20),
                "request.timeout.ms",
                "10000",
                "delivery.timeout.ms",
                RESTART_MILLIS,
                "max.block.ms",
                RESTART_MILLIS));
    producer = kafka.producer(properties);
    // Connects now, so that the first record is not late.
    producer.partitionsFor(this.topic);
  }

  /** For the lowest delay. */
  public static TopicWriter immediate(KafkaConnection kafka, Topic topic) {
    return new TopicWriter(kafka, topic, 0);
  }

  /** For the highest rate. */
  public static TopicWriter batching(KafkaConnection kafka, Topic topic) {
    return new TopicWriter(kafka, topic, 5);
  }

  /** Queues a record, waiting while the queue is full. Throws if an earlier one has failed. */
  public void send(String key, byte[] value) {
    requireNoFailure();
    producer.send(
        new ProducerRecord<>(topic, key.getBytes(StandardCharsets.UTF_8), value),
        (metadata, exception) -> failure.compareAndSet(null, exception));
  }

  /** Returns once the broker holds everything sent so far. */
  public void flush() {
    producer.flush();
    requireNoFailure();
  }

  /** Drops what has not been flushed. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }

  private void requireNoFailure() {
    Exception cause = failure.get();
    if (cause != null) {
      throw new BrokerException(
          bootstrap, "cannot write to " + topic + ": " + cause.getMessage(), cause);
    }
  }
}
