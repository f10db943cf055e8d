package org.chirpstream.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AclOperation;
import org.chirpstream.Await;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that others have made, damaged or guarded. */
class TopicFaultsTest {
  private final KafkaConnection kafka = TestBroker.freshTopics();
  private final List<String> warnings = new ArrayList<>();

  private static void write(KafkaConnection kafka, Topic topic, int records) {
    try (TopicWriter writer = TopicWriter.immediate(kafka, topic)) {
      IntStream.range(0, records).forEach(i -> writer.send("key", new byte[] {(byte) i}));
      writer.flush();
    }
  }

  private long lastMillis() {
    List<TopicReader.Message> all = TopicReader.readAll(kafka, Topic.STRAIN);
    return all.get(all.size() - 1).wallMillis();
  }

  @Test
  void anIntactLogIsResumedWhereItWasLeft() {
    write(kafka, Topic.STRAIN, 5);
    Bookmark saved = new Bookmark(5, lastMillis());
    write(kafka, Topic.STRAIN, 5);
    assertThat(saved.resume(kafka, Topic.STRAIN, warnings::add)).isEqualTo(5);
    assertThat(warnings).isEmpty();
  }

  /** The reader had got to 9 when the log fell back to 5. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 20})
  void aLogThatLostItsEndIsResumedAtWhatIsNew(int writtenSince) {
    write(kafka, Topic.STRAIN, 5);
    Bookmark saved = new Bookmark(9, lastMillis());
    write(kafka, Topic.STRAIN, writtenSince);
    assertThat(saved.resume(kafka, Topic.STRAIN, warnings::add)).isEqualTo(5);
    assertThat(warnings).singleElement().asString().contains("has lost its end");
  }

  @Test
  void expiredRecordsAreCounted() {
    write(kafka, Topic.STRAIN, 3);
    Bookmark saved = new Bookmark(3, lastMillis());
    write(kafka, Topic.STRAIN, 7);
    try (Admin admin = kafka.admin()) {
      kafka.await(
          admin
              .deleteRecords(Map.of(kafka.partition(Topic.STRAIN), RecordsToDelete.beforeOffset(7)))
              .all());
    }
    assertThat(saved.resume(kafka, Topic.STRAIN, warnings::add)).isEqualTo(7);
    assertThat(warnings).singleElement().asString().startsWith("4 records");
  }

  @Test
  void topicsMadeByOthersGetTheCommandThatMendsThem() {
    List<Topic> topics = List.of(Topic.ALERTS, Topic.BANK, Topic.STRAIN);
    try (Admin admin = kafka.admin()) {
      kafka.await(
          admin
              .createTopics(
                  topics.stream()
                      .map(topic -> new NewTopic(kafka.topic(topic), 1, (short) 1))
                      .toList())
              .all());
    }
    kafka.createTopics();
    assertThat(TopicAdvice.of(kafka, topics))
        .satisfiesExactly(
            alerts -> assertThat(alerts).contains("kafka-configs.sh", "retention.ms=-1"),
            bank -> assertThat(bank).contains("cleanup.policy=compact"),
            strain ->
                assertThat(strain).endsWith("--add-config message.timestamp.type=LogAppendTime"));
    assertThat(TopicAdvice.of(kafka, List.of(Topic.VETOES, Topic.NOTICES))).isEmpty();
  }

  @Test
  void anAbortedRecordIsNeverRead() throws InterruptedException {
    kafka.createTopics();
    try (KafkaProducer<byte[], byte[]> producer =
        kafka.producer(kafka.properties(Map.of("transactional.id", "vetoes")))) {
      producer.initTransactions();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(kafka.topic(Topic.VETOES), new byte[] {1}));
      producer.flush();
      producer.abortTransaction();
      producer.beginTransaction();
      producer.send(new ProducerRecord<>(kafka.topic(Topic.VETOES), new byte[] {2}));
      producer.commitTransaction();
    }
    write(kafka, Topic.VETOES, 1);
    try (TopicReader reader = TopicReader.fromStart(kafka, Topic.VETOES)) {
      List<Byte> values = new ArrayList<>();
      Await.until(
          "the last record",
          () -> {
            reader.poll(Duration.ofMillis(100)).forEach(message -> values.add(message.value()[0]));
            return values.contains((byte) 0);
          });
      assertThat(values).containsExactly((byte) 2, (byte) 0);
    }
  }

  @Test
  void aUserWithOneRightCanUseItAndIsToldOfTheOthers(@TempDir Path folder) throws Exception {
    try (GuardedBroker broker = new GuardedBroker(folder)) {
      KafkaConnection owner = broker.as(GuardedBroker.OWNER);
      owner.createTopics();
      broker.allow("telescope", AclOperation.READ, List.of(Topic.ALERTS));
      broker.allow("site", AclOperation.WRITE, List.of(Topic.STRAIN));
      write(owner, Topic.ALERTS, 2);
      assertThat(TopicReader.readAll(broker.as("telescope"), Topic.ALERTS)).hasSize(2);
      write(broker.as("site"), Topic.STRAIN, 3);
      assertThat(TopicReader.readAll(owner, Topic.STRAIN)).hasSize(3);
      assertThatThrownBy(() -> write(broker.as("telescope"), Topic.ALERTS, 1))
          .hasMessageContaining("lacks the right Write on own.alerts");
      assertThatThrownBy(() -> TopicReader.readAll(broker.as("site"), Topic.STRAIN))
          .hasMessageContaining("lacks the right Read on own.strain");
      assertThatThrownBy(() -> write(broker.as("site"), Topic.VETOES, 1))
          .hasMessageContaining("own.vetoes is missing or hidden");
    }
  }
}
