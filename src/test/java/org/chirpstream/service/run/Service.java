package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.graph.InMemoryConnectors;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/** A search run as {@code serve} runs it, whose strain log a test writes record by record. */
final class Service implements AutoCloseable {
  final KafkaConnection kafka;
  final RunningSearch system;

  Service(SearchInputs inputs, KafkaConnection kafka, @Nullable Path state) throws Exception {
    this.kafka = kafka;
    system =
        RunningSearch.start(inputs, new Deployment(kafka, null, null, true, state), notice -> {});
  }

  /** Frames of 1 s in time order, with a signal every 10 s from 15 s on. */
  static List<StrainFrame> frames(int seconds, Detector... detectors) {
    String scenario =
        "{duration: %d, detectors: %s, injections: [{time: 15, every: 10, snr: 12, mass1: 10,"
            + " mass2: 1.4, inclination: 0.5}]}";
    return Simulated.of(scenario.formatted(seconds, List.of(detectors))).sources().stream()
        .flatMap(source -> Simulated.frames(source).stream())
        .flatMap(
            frame ->
                LongStream.iterate(
                        frame.startNanos(), t -> t < frame.endNanos(), t -> t + Gps.SECOND)
                    .mapToObj(t -> frame.slice(t, t + Gps.SECOND)))
        .sorted(Comparator.comparingLong(StrainFrame::startNanos))
        .toList();
  }

  static List<byte[]> ended(List<StrainFrame> frames) {
    Map<Detector, Long> ends =
        frames.stream()
            .collect(
                Collectors.toMap(
                    StrainFrame::detector, StrainFrame::endNanos, Math::max, TreeMap::new));
    return Stream.concat(
            frames.stream(),
            ends.entrySet().stream().map(end -> StrainFrame.endMark(end.getKey(), end.getValue())))
        .map(FrameCodec::encode)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  static void write(KafkaConnection kafka, Topic topic, List<byte[]> records) {
    try (TopicWriter writer = TopicWriter.batching(kafka, topic)) {
      records.forEach(record -> writer.send("test", record));
      writer.flush();
    }
  }

  /** Waits for the heartbeat after the end marks, and for one more that only says "alive". */
  void awaitDrained(int seconds) throws InterruptedException {
    long deadline = System.nanoTime() + 180 * Gps.SECOND;
    try (TopicReader reader = TopicReader.fromStart(kafka, Topic.HEARTBEATS)) {
      for (long seen = 0; seen < 2; ) {
        assertThat(System.nanoTime()).as("the search should have finished").isLessThan(deadline);
        system.requireAlive();
        seen +=
            reader.poll(Duration.ofMillis(200)).stream()
                .map(message -> HeartbeatCodec.decode(message.value()))
                .filter(beat -> beat.drained() && beat.doneNanos() > Simulated.at(seconds - 1))
                .count();
      }
    }
  }

  <T> List<T> read(Topic topic, Function<byte[], T> decode) {
    return TopicReader.readAll(kafka, topic).stream()
        .map(TopicReader.Message::value)
        .map(decode)
        .toList();
  }

  List<String> encodedAlerts() {
    return read(Topic.ALERTS, HexFormat.of()::formatHex);
  }

  @Override
  public void close() throws Exception {
    system.close();
  }

  /** The alerts of a fresh search of these records, without a broker. */
  static List<String> alertsOf(Settings settings, List<byte[]> records) {
    return InMemoryConnectors.search(SearchInputs.of(settings, 2), records).stream()
        .filter(record -> record.topic() == Topic.ALERTS)
        .map(record -> HexFormat.of().formatHex(record.value()))
        .toList();
  }
}
