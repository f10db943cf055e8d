package org.chirpstream.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Follows topics without a consumer group, on one thread. Creates missing topics. */
public final class TopicReader implements AutoCloseable {
  private static final int LAST_FEW = 8;
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final String bootstrap;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Topic> topics = new LinkedHashMap<>();

  /**
   * One record of a topic.
   *
   * @param wallMillis the Unix time at which the broker took it
   * @param value empty in a tombstone
   */
  public record Message(Topic topic, long offset, long wallMillis, String key, byte[] value) {}

  /**
   * @param lasts how far before their ends some topics start; the others start at their beginnings
   */
  private TopicReader(KafkaConnection kafka, Map<Topic, Integer> lasts, Topic... wanted) {
    TopicRights.requireRead(kafka, List.of(wanted));
    bootstrap = kafka.bootstrap();
    Map<TopicPartition, Long> starts = new HashMap<>();
    for (Topic topic : wanted) {
      topics.put(kafka.partition(topic), topic);
      Integer last = lasts.get(topic);
      if (last != null) {
        starts.put(kafka.partition(topic), Math.max(0, kafka.endOffset(topic) - last));
      }
    }
    consumer = kafka.consumer();
    consumer.assign(topics.keySet());
    consumer.seekToBeginning(topics.keySet());
    starts.forEach(consumer::seek);
  }

  public static TopicReader fromStart(KafkaConnection kafka, Topic... topics) {
    return new TopicReader(kafka, Map.of(), topics);
  }

  /** Reads what is written after this returns. */
  public static TopicReader fromEnd(KafkaConnection kafka, Topic... topics) {
    return fromLast(kafka, 0, topics);
  }

  /** Starts so many records before each topic's end. */
  public static TopicReader fromLast(KafkaConnection kafka, int records, Topic... topics) {
    return fromLast(
        kafka, Stream.of(topics).collect(Collectors.toMap(topic -> topic, topic -> records)));
  }

  public static TopicReader fromLast(KafkaConnection kafka, Map<Topic, Integer> records) {
    return new TopicReader(kafka, records, records.keySet().toArray(Topic[]::new));
  }

  /** So many of the records that the broker had taken by a Unix time, the last ones. */
  public static List<Message> readUpTo(
      KafkaConnection kafka, Topic topic, long wallMillis, int records) {
    try (TopicReader reader = fromStart(kafka, topic)) {
      TopicPartition partition = kafka.partition(topic);
      OffsetAndTimestamp later =
          reader
              .consumer
              .offsetsForTimes(Map.of(partition, wallMillis + 1), PATIENCE)
              .get(partition);
      long end = later == null ? kafka.endOffset(topic) : later.offset();
      reader.consumer.seek(partition, Math.max(0, end - records));
      List<Message> messages = new ArrayList<>();
      while (reader.consumer.position(partition) < end && !reader.isCaughtUp()) {
        messages.addAll(reader.poll(Duration.ofMillis(100)));
      }
      return messages.stream().filter(message -> message.offset() < end).toList();
    }
  }

  /** A topic from its start to its present end. */
  public static List<Message> readAll(KafkaConnection kafka, Topic topic) {
    try (TopicReader reader = fromStart(kafka, topic)) {
      return reader.readToEnd();
    }
  }

  /**
   * Just past the last record that a consumer would get. The end offset may be further, behind a
   * transaction's marker.
   */
  public static long readableEnd(KafkaConnection kafka, Topic topic) {
    long endOffset = kafka.endOffset(topic);
    // Aborted transactions may fill any stretch of the log.
    for (long last = LAST_FEW;
        last / LAST_FEW <= endOffset && last < Integer.MAX_VALUE;
        last *= LAST_FEW) {
      try (TopicReader reader = fromLast(kafka, (int) last, topic)) {
        List<Message> messages = reader.readToEnd();
        if (!messages.isEmpty()) {
          return messages.get(messages.size() - 1).offset() + 1;
        }
      }
    }
    return 0;
  }

  /** Stops at the ends as they stand now, though the last poll may bring later records too. */
  List<Message> readToEnd() {
    Map<TopicPartition, Long> ends = ends();
    List<Message> messages = new ArrayList<>();
    // Polling never reports a broker that has gone, so an empty poll asks for the ends again.
    while (!hasReached(ends)) {
      List<Message> more = poll(Duration.ofMillis(100));
      if (more.isEmpty() && isCaughtUp()) {
        break;
      }
      messages.addAll(more);
    }
    return messages;
  }

  /** The next records, as soon as there are any; none if the time runs out. */
  public List<Message> poll(Duration timeout) {
    List<Message> messages = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(timeout)) {
      Topic topic =
          Objects.requireNonNull(
              topics.get(new TopicPartition(record.topic(), record.partition())));
      byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
      String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
      messages.add(new Message(topic, record.offset(), record.timestamp(), key, value));
    }
    return messages;
  }

  /** Whether every record written so far has been polled. Asks the broker. */
  public boolean isCaughtUp() {
    return hasReached(ends());
  }

  private Map<TopicPartition, Long> ends() {
    return ask(() -> consumer.endOffsets(topics.keySet(), PATIENCE));
  }

  private boolean hasReached(Map<TopicPartition, Long> ends) {
    return ends.entrySet().stream()
        .allMatch(end -> ask(() -> consumer.position(end.getKey(), PATIENCE)) >= end.getValue());
  }

  private <T> T ask(Supplier<T> request) {
    try {
      return request.get();
    } catch (TimeoutException e) {
      throw new BrokerException(bootstrap, "the broker has stopped answering", e);
    }
  }

  @Override
  public void close() {
    // Ctrl-C arrives as an interruption, on which Kafka's closing fails and logs a stack trace.
    boolean interrupted = Thread.interrupted();
    try {
      consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
