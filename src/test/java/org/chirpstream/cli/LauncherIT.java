package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.chirpstream.SharedData;
import org.chirpstream.report.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged product, driven through its launcher. */
class LauncherIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  @Test
  void theDemoPrintsAlertsAndFindsItsInjections() throws Exception {
    try (Launched demo = Launched.start(folder, "demo", "--out", results())) {
      demo.awaitExit(0);
      assertThat(demo.out()).anyMatch(line -> line.startsWith("Injected at"));
      List<String> found = demo.out().stream().filter(line -> line.contains(" found ")).toList();
      assertThat(found)
          .hasSizeGreaterThan(
              (int) demo.out().stream().filter(line -> line.endsWith("missed")).count());
      for (String row : found) {
        List<JsonNode> near = eventsNear(Double.parseDouble(row.split(" ")[0]), 0.1);
        assertThat(near).hasSize(1);
        String alert = "alert " + near.get(0).get("event_id").asText();
        assertThat(demo.out()).anyMatch(line -> line.startsWith(alert));
      }
      assertThat(demo.temporaryFolder()).isEmptyDirectory();
    }
    Browser.Seen report = Browser.open(results().resolve("report.html"), 1200, folder);
    assertThat(report.faults()).isEmpty();
    events().forEach(event -> assertThat(report.text()).contains(event.get("event_id").asText()));
    assertThat(report.images()).anyMatch(alt -> alt.contains("null stream"));
  }

  @Test
  void gw150914IsTheTopAlertOnTheVectorKernel() throws Exception {
    String reason = "=MARK(1)<b>&amp;]]>";
    Path vetoes =
        Files.writeString(
            folder.resolve("<MARK>.csv"),
            "start,end,kind,reason\n1126259462,1126259463,conditional," + reason);
    try (Launched search =
        Launched.start(folder, blackHoleSearch(1126259446, "--vetoes=" + vetoes))) {
      search.awaitExit(0);
      assertThat(search.err()).noneMatch(line -> line.contains("scalar"));
    }
    assertTopEvent(1126259462.42, 19.5, 25);
    assertThat(summary().get("kernel").asText()).isEqualTo("vector");
    // Text from files reaches the report alone, where it is escaped.
    try (Stream<Path> files = Files.walk(results())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file).contains("MARK"))
            .as("%s", file)
            .isEqualTo(file.endsWith("report.html"));
      }
    }
    Browser.Seen report = Browser.open(results().resolve("report.html"), 1200, folder);
    assertThat(report.faults()).isEmpty();
    assertThat(report.text()).containsSubsequence("2015-09-14T09:50:45.4", "Follow-ups", reason);
  }

  @Test
  void gw151226IsTheTopAlertEvenWithoutTheVectorModule() throws Exception {
    try (Launched search = Launched.startBareJar(folder, blackHoleSearch(1135136334))) {
      search.awaitExit(0);
      assertThat(search.err())
          .filteredOn(line -> line.contains("WARN"))
          .singleElement()
          .asString()
          .contains("scalar");
    }
    assertTopEvent(1135136350.65, 10, 14);
    assertThat(summary().get("kernel").asText()).isEqualTo("scalar");
  }

  @Test
  void everyInjectionIsFoundOnceAndSeparateProcessesGiveTheSameEvents() throws Exception {
    Path data = SharedData.path("injections");
    try (Launched search =
        Launched.start(
            folder, "search", data, "--out", results(), "--parallelism=3", "--frame=1")) {
      search.awaitExit(0);
      assertThat(search.err())
          .anyMatch(line -> line.startsWith("notice:") && line.contains("injections.csv"));
    }
    assertInjectionsRecovered(data.resolve("injections.csv"));
    assertServiceRepeatsEvents(data, 752000215);
  }

  @Test
  void aStoppedSearchCleansUpAndKeepsEarlierResults() throws Exception {
    Path earlier = Files.createDirectory(results()).resolve("alerts.jsonl");
    Files.writeString(earlier, "earlier");
    try (Launched search =
        Launched.start(
            folder,
            "search",
            SharedData.path("injections"),
            "--start=752000115",
            "--out",
            results())) {
      search.awaitLine("alert ");
      assertListensOnLoopbackOnly(search);
      assertStopsCleanly(search, 130);
    }
    assertThat(results().toFile().list()).containsExactly("alerts.jsonl");
    assertThat(earlier).hasContent("earlier");
  }

  private Object[] blackHoleSearch(long startGps, String... more) {
    String name = "gwosc/%s_LOSC_4_V2-" + startGps + "-32.hdf5";
    return Stream.concat(
            Stream.of(
                "search",
                SharedData.path(name.formatted("H-H1")),
                SharedData.path(name.formatted("L-L1")),
                "--profile=advanced-bbh",
                "--out=" + results()),
            Stream.of(more))
        .toArray();
  }

  private void assertTopEvent(double gps, double lowSnr, double highSnr) throws IOException {
    JsonNode top =
        Collections.max(events(), Comparator.comparingDouble(e -> e.get("rank").asDouble()));
    assertThat(top.get("detectors")).map(JsonNode::asText).containsExactly("H1", "L1");
    assertThat(top.get("gps").asDouble()).isCloseTo(gps, within(0.1));
    assertThat(Math.hypot(snr(top, "H1"), snr(top, "L1"))).isBetween(lowSnr, highSnr);
  }

  private void assertInjectionsRecovered(Path list) throws IOException {
    List<List<String>> rows =
        Files.readAllLines(list).stream().map(line -> List.of(line.split(","))).toList();
    assertThat(rows).hasSize(1 + 16);
    List<JsonNode> injected = new ArrayList<>();
    DoubleStream.Builder recovered = DoubleStream.builder();
    for (List<String> row : rows.subList(1, rows.size())) {
      ToDoubleFunction<String> column =
          name -> Double.parseDouble(row.get(rows.get(0).indexOf(name)));
      double gps = column.applyAsDouble("geocent_end_gps");
      assertThat(eventsNear(gps, 2)).as("events near %s", row).hasSize(1);
      JsonNode event = eventsNear(gps, 2).get(0);
      assertThat(event.get("gps").asDouble()).isCloseTo(gps, within(0.05));
      assertThat(event.get("far_hz").asDouble()).isLessThan(1e-4);
      assertThat(results().resolve("coinc/" + event.get("event_id").asText() + ".xml"))
          .content()
          .contains("sngl_inspiral", "psd:array");
      injected.add(event);
      recovered.add(snr(event, "H1") / column.applyAsDouble("snr_h1"));
      recovered.add(snr(event, "L1") / column.applyAsDouble("snr_l1"));
    }
    assertThat(events())
        .filteredOn(event -> !injected.contains(event))
        .allSatisfy(
            other -> {
              assertThat(other.get("far_hz").asDouble()).isGreaterThan(1e-4);
              assertThat(injected)
                  .allMatch(event -> event.get("rank").asDouble() > other.get("rank").asDouble());
            });
    assertThat(new Median().evaluate(recovered.build().toArray())).isGreaterThanOrEqualTo(0.95);
  }

  /** The search is causal, so replaying the first part of the data must give the first events. */
  private void assertServiceRepeatsEvents(Path data, long untilGps) throws Exception {
    Predicate<JsonNode> early = event -> event.get("gps").asDouble() < untilGps;
    List<JsonNode> expected = events().stream().filter(early).toList();
    assertThat(expected).hasSizeGreaterThanOrEqualTo(4);
    try (Launched broker =
        Launched.start(folder, "broker", "--port=0", "--data", folder.resolve("kafka"))) {
      String kafka = "--bootstrap=" + broker.awaitLine("ready ").split(" ")[1];
      try (Launched serve = Launched.start(folder, "serve", kafka, "--parallelism=1");
          Launched alerts = Launched.start(folder, "alerts", kafka, "--from-start")) {
        serve.awaitLine("ready");
        String end = "--end=" + (untilGps + 5);
        try (Launched replay =
            Launched.start(folder, "replay", data, kafka, end, "--speed=max", "--frame=0.25")) {
          replay.awaitExit(0);
          assertThat(parse(replay.out().get(0)).get("gps").asDouble()).isEqualTo(752000000);
        }
        JsonNode last = expected.get(expected.size() - 1);
        alerts.await(
            "the last event",
            () ->
                finalVersions(alerts.out()).stream()
                    .anyMatch(
                        event ->
                            event.get("event_id").equals(last.get("event_id"))
                                && event.get("version").equals(last.get("version"))));
        assertThat(finalVersions(alerts.out()))
            .filteredOn(early)
            .containsExactlyInAnyOrderElementsOf(expected);
        assertListensOnLoopbackOnly(broker, serve, alerts);
        assertStopsCleanly(serve, 0);
      }
    }
  }

  private static void assertListensOnLoopbackOnly(Launched... processes) throws IOException {
    if (OS.LINUX.isCurrentOs()) {
      List<InetAddress> addresses = new ArrayList<>();
      for (Launched process : processes) {
        addresses.addAll(process.listeningAddresses());
      }
      assertThat(addresses).isNotEmpty().allMatch(InetAddress::isLoopbackAddress);
    }
  }

  private static void assertStopsCleanly(Launched process, int exitCode) throws Exception {
    assertThat(process.temporaryFolder()).isNotEmptyDirectory();
    process.signal("TERM");
    process.awaitExit(exitCode);
    assertThat(process.temporaryFolder()).isEmptyDirectory();
    assertThat(process.err()).noneMatch(line -> line.contains("Exception"));
  }

  private static Collection<JsonNode> finalVersions(List<String> lines) {
    Map<JsonNode, JsonNode> byId = new HashMap<>();
    lines.stream().map(LauncherIT::parse).forEach(alert -> byId.put(alert.get("event_id"), alert));
    return byId.values();
  }

  /** Zero for a detector that is not in the event. */
  private static double snr(JsonNode event, String detector) {
    for (JsonNode trigger : event.get("triggers")) {
      if (trigger.get("detector").asText().equals(detector)) {
        return trigger.get("snr").asDouble();
      }
    }
    return 0;
  }

  private List<JsonNode> eventsNear(double gps, double seconds) throws IOException {
    return events().stream()
        .filter(e -> Math.abs(e.get("gps").asDouble() - gps) < seconds)
        .toList();
  }

  private List<JsonNode> events() throws IOException {
    return Files.readAllLines(results().resolve("alerts.jsonl")).stream()
        .map(LauncherIT::parse)
        .toList();
  }

  private JsonNode summary() throws IOException {
    return parse(Files.readString(results().resolve("summary.json")));
  }

  private Path results() {
    return folder.resolve("results");
  }

  private static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
