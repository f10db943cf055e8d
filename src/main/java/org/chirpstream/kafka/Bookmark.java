package org.chirpstream.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;

/**
 * A reader's place in a topic. The time of the last record read identifies the log: one that was
 * replaced or cut short has another record at that offset, or none.
 *
 * @param offset of the next record to read
 * @param lastMillis when the broker took the record before it; 0 if that is not known
 */
public record Bookmark(long offset, long lastMillis) {
  public static final String REASON = "log-changed";

  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** The offset from which nothing is lost, with a warning if it is not this one. */
  public long resume(KafkaConnection kafka, Topic topic, Consumer<String> warnings) {
    kafka.open(topic);
    TopicPartition partition = kafka.partition(topic);
    try (KafkaConsumer<byte[], byte[]> consumer = kafka.consumer()) {
      long first =
          Objects.requireNonNull(
              consumer.beginningOffsets(List.of(partition), PATIENCE).get(partition));
      long end = kafka.endOffset(topic);
      if (offset <= end
          && offset >= first
          && (lastMillis == 0 || offset == first || holdsLastRecord(consumer, partition))) {
        return offset;
      }
      Map<TopicPartition, Long> after = Map.of(partition, lastMillis + 1);
      OffsetAndTimestamp later =
          lastMillis == 0 ? null : consumer.offsetsForTimes(after, PATIENCE).get(partition);
      // Compaction removes records too, and leaves the place as it was.
      long found = Math.max(first, Math.min(offset, later == null ? end : later.offset()));
      if (found > offset) {
        warnings.accept(
            "%s records of %s expired before they were read"
                .formatted(found - offset, partition.topic()));
      } else if (found < offset) {
        warnings.accept(
            ("%s has been replaced or has lost its end; going on from offset %s, not %s, with what"
                    + " was written since the last record read")
                .formatted(partition.topic(), found, offset));
      }
      return found;
    }
  }

  private boolean holdsLastRecord(
      KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition) {
    consumer.assign(List.of(partition));
    consumer.seek(partition, offset - 1);
    long endNanos = System.nanoTime() + PATIENCE.toNanos();
    while (consumer.position(partition, PATIENCE) < offset && System.nanoTime() < endNanos) {
      List<ConsumerRecord<byte[], byte[]>> records =
          consumer.poll(Duration.ofMillis(100)).records(partition);
      if (!records.isEmpty()) {
        return records.get(0).offset() == offset - 1 && records.get(0).timestamp() == lastMillis;
      }
    }
    return false;
  }
}
