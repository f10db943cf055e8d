package org.chirpstream.service.run;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.Await;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.graph.InMemoryConnectors;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/** A search run as {@code serve} runs it, whose strain log a test writes record by record. */
final class Service implements AutoCloseable {
  final KafkaConnection kafka;
  final RunningSearch system;

  /** What the search told its operator. */
  final List<String> messages = new CopyOnWriteArrayList<>();

  Service(SearchInputs inputs, KafkaConnection kafka, @Nullable Path state) throws Exception {
    this.kafka = kafka;
    system =
        RunningSearch.start(inputs, new Deployment(kafka, null, null, true, state), messages::add);
  }

  /** Frames of 1 s in time order, with a signal every 10 s from 15 s on. */
  static List<StrainFrame> frames(int seconds, Detector... detectors) {
    String scenario =
        "{duration: %d, detectors: %s, injections: [{time: 15, every: 10, snr: 12, mass1: 10,"
            + " mass2: 1.4, inclination: 0.5}]}";
    return frames(Simulated.of(scenario.formatted(seconds, List.of(detectors))));
  }

  /** Frames of 1 s in time order. */
  static List<StrainFrame> frames(Simulation simulation) {
    return simulation.sources().stream()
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

  /** Fails at once if the search stops. */
  void await(String what, Callable<Boolean> condition) throws InterruptedException {
    Await.until(
        what,
        () -> {
          system.requireAlive();
          return condition.call();
        });
  }

  /** Each topic is written at its own pace, so wait for one before reading it. */
  void awaitRecords(Topic topic, long count) throws InterruptedException {
    await(count + " records in " + topic, () -> kafka.endOffset(topic) >= count);
  }

  void awaitDone(double seconds) throws InterruptedException {
    awaitHeartbeats(1, beat -> beat.doneNanos() > Simulated.at(seconds));
  }

  /**
   * Waits for the heartbeat after the end marks, and for all the alerts that it counts, since
   * follow-up versions can come after it.
   */
  Heartbeat awaitDrained(int seconds) throws InterruptedException {
    Heartbeat last = awaitHeartbeats(1, drainedAt(seconds));
    awaitRecords(Topic.ALERTS, last.alerts());
    return last;
  }

  /**
   * For a search resumed on new topics, which lack some of what it counts. Waits some seconds more,
   * for a heartbeat that only says "alive".
   */
  void awaitIdle(int seconds) throws InterruptedException {
    awaitHeartbeats(2, drainedAt(seconds));
  }

  private static Predicate<Heartbeat> drainedAt(int seconds) {
    return beat -> beat.drained() && beat.doneNanos() > Simulated.at(seconds - 1);
  }

  private Heartbeat awaitHeartbeats(int count, Predicate<Heartbeat> wanted)
      throws InterruptedException {
    List<Heartbeat> seen = new ArrayList<>();
    try (TopicReader reader = TopicReader.fromStart(kafka, Topic.HEARTBEATS)) {
      await(
          "a heartbeat",
          () -> {
            reader.poll(Duration.ofMillis(100)).stream()
                .map(message -> HeartbeatCodec.decode(message.value()))
                .filter(wanted)
                .forEach(seen::add);
            return seen.size() >= count;
          });
    }
    return seen.get(count - 1);
  }

  /** Waits for a public notice that holds this text. */
  void awaitNotice(String text) throws InterruptedException {
    await("a notice with " + text, () -> notices().stream().anyMatch(one -> one.contains(text)));
  }

  List<String> notices() {
    return read(Topic.NOTICES, bytes -> new String(bytes, StandardCharsets.UTF_8));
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
    return alertsOf(SearchInputs.of(settings, 2), records);
  }

  static List<String> alertsOf(SearchInputs inputs, List<byte[]> records) {
    return InMemoryConnectors.search(inputs, records).stream()
        .filter(record -> record.topic() == Topic.ALERTS)
        .map(record -> HexFormat.of().formatHex(record.value()))
        .toList();
  }
}
