package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.chirpstream.Await;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.GuardedBroker;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicRights;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.results.ResultFolder;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.sky.MadeUpEvent;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.service.monitor.Monitor;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sky map is computed once, and all who show it take the products topic's record. */
class ProductsTest {
  private static final byte[] PLANTED =
      "no program would compute this".getBytes(StandardCharsets.UTF_8);
  private static final Alert UNMAPPED =
      MadeUpEvent.draw(List.of(Detector.H1, Detector.L1), new Random(1)).alert();
  private static final Alert MAPPED =
      UNMAPPED.withSky(Localiser.map(UNMAPPED.triggers()).summary());
  private static final String NAME = Sky.fileOf(MAPPED.eventId(), MAPPED.version());

  @TempDir Path folder;

  @Test
  void aRunsFolderHoldsThePublishedMap() throws Exception {
    RunRecord run =
        new RunRecord(
            new Segment(MAPPED.gpsNanos() - Gps.SECOND, MAPPED.gpsNanos() + Gps.SECOND), 1);
    run.add(MAPPED);
    try (ResultFolder results = new ResultFolder(folder, Settings.of("bns"), List.of())) {
      results.addProduct(NAME, PLANTED);
      results.finish(run, "{}");
    }
    assertThat(folder.resolve(Sky.fileOf(MAPPED.eventId()))).hasBinaryContent(PLANTED);
  }

  @Test
  void theMonitorServesThePublishedMap() throws Exception {
    KafkaConnection kafka = TestBroker.freshTopics();
    try (TopicWriter products = TopicWriter.immediate(kafka, Topic.PRODUCTS)) {
      products.send(Sky.fileOf("CS1", 1), new byte[1]);
      products.send(NAME, PLANTED);
      products.flush();
    }
    Service.write(kafka, Topic.ALERTS, List.of(AlertCodec.encode(MAPPED)));
    try (Monitor monitor = new Monitor(InetAddress.getLoopbackAddress(), 0)) {
      monitor.follow(kafka, "chirpstream");
      Await.until(
          "the event",
          () ->
              new String(get(monitor.url() + "api/events"), StandardCharsets.UTF_8)
                  .contains(MAPPED.eventId()));
      assertThat(get(monitor.url() + "page/events/" + MAPPED.eventId() + "/1/multiorder.fits"))
          .isEqualTo(PLANTED);
    }
  }

  @Test
  void withoutRightsToTheTopicTheServiceSaysSoAndItsNoticesStillHaveMaps() throws Exception {
    SmallSearch family = SmallSearch.ALIGNED;
    try (GuardedBroker broker = new GuardedBroker(folder)) {
      KafkaConnection owner = broker.as(GuardedBroker.OWNER);
      TopicRights.requireWrite(owner, List.of(Topic.values()));
      List<Topic> others =
          Stream.of(Topic.values()).filter(topic -> topic != Topic.PRODUCTS).toList();
      broker.allow("site", AclOperation.ALL, others);
      try (Service service =
          new Service(
              family.inputs("sky.enabled=true", "notice.far=1e-3"), broker.as("site"), null)) {
        assertThat(service.messages)
            .anyMatch(message -> message.contains("lacks the right Write on own.products"));
        Service.write(
            service.kafka,
            Topic.STRAIN,
            Service.ended(
                Service.frames(
                    family.simulate(24, "injections: [" + family.signal(20, 12) + "]"))));
        service.awaitDrained(24);
        service.awaitNotice("\"skymap\":\"U0lNUExF");
        assertThat(owner.endOffset(Topic.PRODUCTS)).isZero();
      }
    }
  }

  private static byte[] get(String url) throws Exception {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return in.readAllBytes();
    }
  }
}
