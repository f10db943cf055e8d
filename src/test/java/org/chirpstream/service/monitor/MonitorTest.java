package org.chirpstream.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.Python;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.SampleMessages;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.results.AlertJson;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.RunningSearch;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTest {
  private static final String STATE = "document.getElementById('state').textContent";

  private final KafkaConnection kafka = TestBroker.freshTopics();
  @TempDir Path folder;

  private Monitor monitor() {
    Monitor monitor = new Monitor(InetAddress.getLoopbackAddress(), 0);
    monitor.follow(kafka, "chirpstream");
    return monitor;
  }

  private static byte[] get(String url) throws IOException {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return in.readAllBytes();
    }
  }

  @Test
  void aBrowserSeesAnEventArriveOpensItAndThenSeesTheStall() throws Exception {
    Settings settings =
        Settings.of(
            "bbh",
            "detectors=H1,L1",
            "bank.mass_min=20",
            "bank.mass_max=40",
            "estimate.enabled=false",
            "notice.far=1e-3",
            "alert.far=1e-3");
    Simulation simulation =
        Simulated.of(
            "{duration: 30, low_frequency: 20, detectors: {H1: {noise: o3}, L1: {noise: o3}},"
                + " injections: [{waveform: aligned, time: 24, mass1: 31, mass2: 24, snr: 14}]}");
    try (Tab tab = new Tab(folder)) {
      try (Monitor monitor = monitor()) {
        tab.open(monitor.url(), 390);
        tab.await(STATE + " === 'Stalled'");
        tab.evaluate("window.neverReloaded = true");
        try (RunningSearch search =
                RunningSearch.start(
                    SearchInputs.of(settings, 1),
                    new Deployment(kafka, null, null, false, null),
                    notice -> {});
            Replay replay = new Replay(simulation.sources(), 1, Replay.MAX_SPEED)) {
          tab.await(STATE + " === 'No data'");
          replay.run(search.kafka(), origin -> {}, nanos -> {});
          tab.await(
              STATE
                  + " === 'The data has ended' &&"
                  + " document.querySelector('#events').textContent.includes('deg²')");
          assertThat(tab.evaluate("document.documentElement.scrollWidth").asInt())
              .isLessThanOrEqualTo(390);
          tab.evaluate("document.querySelector('#events a').click()");
          tab.await(
              "document.querySelector('#sky img').naturalWidth > 0 && document.querySelector('#snr"
                  + " canvas')");
          assertThat(tab.evaluate("document.querySelector('#summary').textContent").asText())
              .contains("GPS 75200002", "BBH");
          assertDownloadsAreTheNoticesMapAndACoinc(tab);
        }
        tab.await(STATE + " === 'Stalled'");
        assertThat(
                tab.evaluate(
                        "performance.getEntriesByType('resource').every(one =>"
                            + " one.name.startsWith(location.origin))")
                    .asBoolean())
            .isTrue();
      }
      tab.await(STATE + " === 'Connection lost' && window.neverReloaded");
    }
  }

  private void assertDownloadsAreTheNoticesMapAndACoinc(Tab tab) throws Exception {
    assertThat(
            new String(
                get(tab.evaluate("document.querySelector('a[download$=xml]').href").asText()),
                StandardCharsets.UTF_8))
        .contains("sngl_inspiral", "REAL8FrequencySeries");
    List<TopicReader.Message> notices = TopicReader.readAll(kafka, Topic.NOTICES);
    byte[] notice = notices.get(notices.size() - 1).value();
    assertThat(get(tab.evaluate("document.querySelector('a[download$=fits]').href").asText()))
        .isEqualTo(new ObjectMapper().readTree(notice).at("/event/skymap").binaryValue());

    Python.require("astropy, astropy_healpix");
    String printed =
        Python.outputOf(
            "examples/where_to_point.py",
            Files.write(folder.resolve("notice.json"), notice).toString());
    Matcher line = Pattern.compile("point at RA .* 90% in (\\d+) deg2").matcher(printed);
    assertThat(line.find()).isTrue();
    List<TopicReader.Message> alerts = TopicReader.readAll(kafka, Topic.ALERTS);
    assertThat(Double.parseDouble(line.group(1)))
        .isCloseTo(
            AlertCodec.decode(alerts.get(alerts.size() - 1).value()).source().sky().area90Deg2(),
            withinPercentage(3));
  }

  private static Alert alert(String id, int version, double farHz, String... flags) {
    Alert sample = SampleMessages.alert();
    return new Alert(
        id,
        version,
        sample.gpsNanos(),
        sample.combinedSnr(),
        sample.rank(),
        farHz,
        false,
        List.of(flags),
        sample.triggers());
  }

  @Test
  void itCatchesUpKeepsTextAsTextAndShowsARetraction() throws Exception {
    String id = "<img src=x> & 'E' #1";
    Alert retraction = alert(id, 2, 1e-9, Alert.RETRACTED, "<b>bold</b>");
    try (TopicWriter writer = TopicWriter.immediate(kafka, Topic.ALERTS)) {
      Stream.of(AlertCodec.encode(retraction), new byte[9], AlertCodec.encode(alert(id, 1, 1e-9)))
          .forEach(record -> writer.send("any", record));
      writer.flush();
    }
    try (Monitor monitor = monitor();
        Tab tab = new Tab(folder)) {
      tab.open(monitor.url(), 1200);
      tab.await("document.querySelector('#events tr.retracted')");
      assertThat(new String(get(monitor.url() + "api/events"), StandardCharsets.UTF_8))
          .isEqualTo("[" + AlertJson.line(retraction) + "]\n");
      tab.evaluate("document.querySelector('#events a').click()");
      tab.await(
          "document.querySelector('.retraction') && document.querySelectorAll('#versions"
              + " tr').length === 3");
      assertThat(tab.evaluate("document.querySelector('#summary').textContent").asText())
          .contains(id, "<b>bold</b>");
      assertThat(tab.evaluate("document.querySelectorAll('img, b').length").asInt()).isZero();
      assertThat(
              tab.evaluate("fetch('api/events', {method: 'POST'}).then(answer => answer.status)")
                  .asInt())
          .isIn(404, 405);
      assertThatThrownBy(
              () ->
                  new Monitor(
                      InetAddress.getLoopbackAddress(), URI.create(monitor.url()).getPort()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("in use");
    }
  }

  @Test
  void aFullBoardForgetsCommonEventsBeforeRareOnes() {
    EventBoard board = new EventBoard();
    IntStream.range(0, 21_000)
        .forEach(n -> board.add(AlertCodec.encode(alert("E" + n, 1, n == 0 ? 1e-9 : 1e-2)), 0));
    assertThat(board.inTimeOrder())
        .hasSize(20_000)
        .map(EventBoard.Latest::eventId)
        .contains("E0", "E20999")
        .doesNotContain("E1");
  }

  @Test
  void onlyASearchThatAnalysesDataIsCalledSearching() {
    Health health = new Health();
    BiConsumer<Integer, String> beat =
        (second, use) ->
            health.take(
                new Heartbeat(
                    Simulated.at(second),
                    false,
                    List.of(
                        new Heartbeat.Span(
                            Detector.H1, Simulated.at(second - 1), Simulated.at(second), use)),
                    0,
                    0,
                    0),
                second * 1000L,
                second * 1000L);
    beat.accept(100, "gap");
    assertThat(health.status(100_500).path("state").asText()).isEqualTo("blind");
    beat.accept(101, "analysed");
    assertThat(health.status(101_500).path("state").asText()).isEqualTo("searching");
    health.take(StrainFrame.of(Detector.H1, Simulated.at(130), 1024, new double[1024]), 101_000);
    assertThat(health.status(101_500).path("state").asText()).isEqualTo("behind");
    health.take(StrainFrame.of(Detector.H1, Simulated.at(101), 1024, new double[1024]), 101_100);
    assertThat(health.status(101_500).path("state").asText())
        .as("a stray frame is forgotten")
        .isEqualTo("searching");
    assertThat(health.status(107_000).path("state").asText()).isEqualTo("stalled");
  }
}
