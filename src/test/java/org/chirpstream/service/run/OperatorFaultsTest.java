package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.Bookmark;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Rejection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.strain.StrainFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens to topics and searches when several people run them. */
class OperatorFaultsTest {
  private static final int SECONDS = 60;
  private static final SearchInputs INPUTS = SearchInputs.of(Simulated.smallSearch(), 2);
  private static final List<StrainFrame> FRAMES = Service.frames(SECONDS, Detector.H1, Detector.L1);

  @TempDir Path state;

  private static List<byte[]> encoded(int fromFrame, int toFrame) {
    return FRAMES.subList(fromFrame, toFrame).stream().map(FrameCodec::encode).toList();
  }

  /** The new log is longer than the old, so the saved offset is a valid one. */
  @Test
  void aReplacedBrokerIsReadFromItsStartWithAWarning() throws Exception {
    KafkaConnection kafka = TestBroker.emptied("replaced.");
    try (Service service = new Service(INPUTS, kafka, state)) {
      Service.write(kafka, Topic.STRAIN, encoded(0, 24));
      service.awaitDone(10);
    }
    TestBroker.emptied("replaced.");
    Service.write(kafka, Topic.STRAIN, Service.ended(FRAMES.subList(24, FRAMES.size())));
    try (Service service = new Service(INPUTS, kafka, state)) {
      service.awaitDrained(SECONDS);
      service.await(
          "the warning",
          () ->
              service.read(Topic.REJECTED, Rejection::decode).stream()
                  .anyMatch(one -> one.topic().equals("replaced.strain")));
      assertThat(service.encodedAlerts())
          .hasSizeGreaterThanOrEqualTo(5)
          .isEqualTo(Service.alertsOf(INPUTS.settings(), Service.ended(FRAMES)));
      assertThat(service.read(Topic.REJECTED, Rejection::decode))
          .allMatch(one -> one.reason().equals(Bookmark.REASON))
          .anyMatch(one -> one.topic().equals("replaced.strain"));
    }
  }

  @Drill
  @Test
  void aSecondSearchOnTheSameTopicsIsRefusedUntilTheFirstStops() throws Exception {
    KafkaConnection kafka = TestBroker.freshTopics();
    try (Service first = new Service(INPUTS, kafka, null)) {
      int banks = first.read(Topic.BANK, bytes -> bytes).size();
      assertThatThrownBy(() -> new Service(INPUTS, kafka, state))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("another search is running");
      assertThat(first.read(Topic.BANK, bytes -> bytes)).hasSize(banks);
    }
    try (Service second = new Service(INPUTS, kafka, state)) {
      Service.write(kafka, Topic.STRAIN, Service.ended(FRAMES.subList(0, 24)));
      second.awaitDrained(12);
      assertThat(second.read(Topic.HEARTBEATS, HeartbeatCodec::decode))
          .flatMap(Heartbeat::spans)
          .as("heartbeats start at the data")
          .isNotEmpty()
          .allMatch(span -> span.startNanos() >= Simulated.at(-1));
    }
  }
}
