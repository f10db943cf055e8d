package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.Await;
import org.chirpstream.Drill;
import org.chirpstream.SharedData;
import org.chirpstream.input.TextFiles;
import org.chirpstream.report.Browser;
import org.chirpstream.results.notice.SkyFits;
import org.chirpstream.search.sky.Sky;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged product, driven through its launcher. */
class LauncherIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  @Drill
  @Test
  void theDemoPrintsAlertsAndFindsItsInjections() throws Exception {
    try (Launched demo =
        Launched.start(
            folder, "demo", "--out", results(), "--set=stride=4", "--set=bank.beta_max=0")) {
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
    assertThat(results().resolve("coinc"))
        .isDirectoryContaining(
            file ->
                TextFiles.read(file).contains("sngl_inspiral")
                    && TextFiles.read(file).contains("psd:array"));
    events().forEach(event -> assertThat(report.text()).contains(event.get("event_id").asText()));
    assertThat(report.images()).anyMatch(alt -> alt.contains("null stream"));
  }

  /** With the part of the bank that holds its three heavier pairs. */
  @Test
  void theO3DemoMapsItsEventsAndPrintsNoIncubatorWarning() throws Exception {
    try (Launched demo =
        Launched.start(
            folder,
            "demo",
            "--o3",
            "--out",
            results(),
            "--set=bank.mass_min=18",
            "--set=bank.mass_max=65",
            "--set=bank.spin_max=0.3",
            "--set=estimate.enabled=false")) {
      demo.awaitExit(0);
      assertThat(demo.err())
          .noneMatch(line -> line.contains("incubator") || line.contains("scalar"));
      for (int seconds : new int[] {45, 105, 135}) {
        List<JsonNode> near = eventsNear(1262000000 + seconds, 0.1);
        assertThat(near).hasSize(1);
        Path map = results().resolve(Sky.fileOf(near.get(0).get("event_id").asText()));
        assertThat(SkyFits.read(Files.readAllBytes(map))).isNotNull();
        assertThat(demo.out())
            .anyMatch(line -> line.startsWith("Sky map at") && line.endsWith(map.toString()));
      }
    }
  }

  /** A stand-in for Java prints the options that it is given. */
  @Test
  void theHeapDoesNotDependOnTheArguments() throws Exception {
    Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\necho \"$@\"\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    List<String> options = new ArrayList<>();
    for (String arguments :
        List.of(
            "--version",
            "demo --o3",
            "search a.gwf --profile cbc",
            "serve --profile=bns --bank b.hdf",
            "hacr tune")) {
      ProcessBuilder launcher = new ProcessBuilder(("./chirpstream " + arguments).split(" "));
      launcher.environment().put("JAVA_HOME", folder.toString());
      launcher.environment().remove("CHIRPSTREAM_JAVA_OPTS");
      Path printed = folder.resolve("printed");
      assertThat(Await.exitCode(launcher.redirectOutput(printed.toFile()).start())).isZero();
      assertThat(printed).content().endsWith(".jar " + arguments + "\n");
      options.add(Files.readString(printed).split(" -jar ")[0]);
    }
    assertThat(options)
        .containsOnly(options.get(0))
        .first()
        .asString()
        .contains("-XX:MaxRAMPercentage=");
  }

  /** A bank from PyCBC chooses the family. */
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
    assertThat(results().resolve("range.csv")).content().contains("H1,", "L1,");
    assertThat(summary().get("kernel").asText()).isEqualTo("vector");
    // Text from files reaches the report alone, where it is escaped.
    try (Stream<Path> files = Files.walk(results())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("MARK"))
            .as("%s", file)
            .isEqualTo(file.endsWith("report.html"));
      }
    }
    Browser.Seen report = Browser.open(results().resolve("report.html"), 1200, folder);
    assertThat(report.faults()).isEmpty();
    assertThat(report.text())
        .containsSubsequence("2015-09-14T09:50:45.4", "The loudest events", reason);
  }

  @Test
  void withoutTheVectorModuleTheScalarKernelRunsWithOneWarning() throws Exception {
    try (Launched verify =
        Launched.startBareJar(
            folder,
            "bank",
            "verify",
            "--masses=10,1.4",
            "--samples=1",
            "--set=bank.beta_max=0",
            "--set=bank.psi0_min=3.8e5",
            "--set=bank.psi0_max=4e5")) {
      verify.awaitExit(0);
      assertThat(verify.err())
          .filteredOn(line -> line.contains("WARN"))
          .singleElement()
          .asString()
          .contains("scalar");
    }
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
            "--set=bank.beta_max=0",
            "--out",
            results())) {
      search.awaitLine("alert ");
      assertThat(search.err())
          .anyMatch(line -> line.startsWith("notice:") && line.contains("injections.csv"));
      assertListensOnLoopbackOnly(search);
      assertStopsCleanly(search, 130);
    }
    assertThat(results().toFile().list()).containsExactly("alerts.jsonl");
    assertThat(earlier).hasContent("earlier");
  }

  /** Kafka makes its folder at the very beginning of its start. */
  @Test
  void aServiceThatIsStoppedAsItStartsPrintsNoStackTrace() throws Exception {
    Path state = folder.resolve("state");
    try (Launched serve =
        Launched.start(folder, "serve", "--state=" + state, "--set=bank.beta_max=0")) {
      serve.await(
          "the broker's start",
          () -> Files.exists(state.resolve("kafka/kafka-logs/meta.properties")));
      assertStopsCleanly(serve, 0);
    }
  }

  private Object[] blackHoleSearch(long startGps, String... more) {
    String name = "gwosc/%s_LOSC_4_V2-" + startGps + "-32.hdf5";
    return Stream.concat(
            Stream.of(
                "search",
                SharedData.path(name.formatted("H-H1")),
                SharedData.path(name.formatted("L-L1")),
                "--bank=" + SharedData.path("banks/SMALLER_BANK_FOR_GW150914.hdf"),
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

  static void assertListensOnLoopbackOnly(Launched... processes) throws IOException {
    if (OS.LINUX.isCurrentOs()) {
      List<InetAddress> addresses = new ArrayList<>();
      for (Launched process : processes) {
        addresses.addAll(process.listeningAddresses());
      }
      assertThat(addresses).isNotEmpty().allMatch(InetAddress::isLoopbackAddress);
    }
  }

  static void assertStopsCleanly(Launched process, int exitCode) throws Exception {
    assertThat(process.temporaryFolder()).isNotEmptyDirectory();
    process.signal("TERM");
    process.awaitExit(exitCode);
    assertThat(process.temporaryFolder()).isEmptyDirectory();
    assertThat(process.err()).noneMatch(line -> line.contains("Exception"));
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
