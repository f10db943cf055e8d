package org.chirpstream.job.graph;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.Records;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicRights;
import org.chirpstream.search.event.Alert;
import org.slf4j.LoggerFactory;

/** The ends of a search that runs on Kafka. */
public record KafkaConnectors(KafkaConnection kafka) implements Connectors {

  /** There are no watermarks: each record says itself up to what time its detector is done. */
  @Override
  public DataStream<Records.Incoming> read(
      StreamExecutionEnvironment env, Topic topic, String suffix) {
    String name = "read-" + topic.name().toLowerCase(Locale.ROOT) + suffix;
    return env.fromSource(
            new BookmarkedSource(kafka, topic, suffix),
            WatermarkStrategy.noWatermarks(),
            name,
            TypeInformation.of(Records.Incoming.class))
        .uid(name);
  }

  /** At least once: a transactional sink would hold every alert back until the next checkpoint. */
  @Override
  public void write(DataStream<Records.Outgoing> records, String name) {
    records
        .sinkTo(
            KafkaSink.<Records.Outgoing>builder()
                .setKafkaProducerConfig(kafka.producerProperties())
                .setProperty("register.producer.metrics", "false")
                .setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE)
                .setRecordSerializer(new RecordWriter(kafka))
                .build())
        .name(name)
        .uid(name);
  }

  @Override
  public DataStream<Records.Incoming> ticks(StreamExecutionEnvironment env) {
    DataGeneratorSource<Records.Incoming> source =
        new DataGeneratorSource<>(
            number -> Records.Incoming.tick(),
            Long.MAX_VALUE,
            RateLimiterStrategy.perSecond(1),
            TypeInformation.of(Records.Incoming.class));
    return env.fromSource(source, WatermarkStrategy.noWatermarks(), "ticks").uid("ticks");
  }

  @Override
  public Backlog backlog() {
    return new TopicBacklog(kafka);
  }

  private record TopicBacklog(KafkaConnection kafka) implements Backlog {
    /** Far more than are published between two checkpoints. */
    private static final int ALERTS_READ = 2000;

    @Override
    public long endOffset(Topic topic) {
      return TopicReader.readableEnd(kafka, topic);
    }

    @Override
    public List<Alert> lastAlerts() {
      List<Alert> alerts = new ArrayList<>();
      if (TopicRights.allows(kafka, Topic.ALERTS, false) && kafka.endOffset(Topic.ALERTS) > 0) {
        for (TopicReader.Message message :
            TopicReader.readUpTo(kafka, Topic.ALERTS, Long.MAX_VALUE - 1, ALERTS_READ)) {
          try {
            alerts.add(AlertCodec.decode(message.value()));
          } catch (BadInputException e) {
            LoggerFactory.getLogger(KafkaConnectors.class)
                .info("Passing over alert record {}", message.offset(), e);
          }
        }
      }
      return alerts;
    }
  }

  private record RecordWriter(KafkaConnection kafka)
      implements KafkaRecordSerializationSchema<Records.Outgoing> {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        Records.Outgoing record, KafkaSinkContext context, Long timestamp) {
      return new ProducerRecord<>(
          kafka.topic(record.topic()),
          0,
          record.key().getBytes(StandardCharsets.UTF_8),
          record.value());
    }
  }
}
