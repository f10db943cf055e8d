package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.io.FileUtils;
import org.chirpstream.Await;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.VetoPublisher;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.service.archive.ArchiveSearch;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The toy family, whose follow-up throws for the first event and hangs for the second. */
class ThirdFamilyTest {
  private static final Simulation CLICKS =
      Simulated.of(
          "{duration: 30, detectors: [H1], glitches: [{detector: H1, time: 12, snr: 80}, {detector:"
              + " H1, time: 17, snr: 80}, {detector: H1, time: 22, snr: 80}, {detector: H1, time:"
              + " 27, snr: 80}]}");

  @Test
  void itIsSearchedFromItsProfileToItsReport(@TempDir Path out) throws Exception {
    SearchInputs inputs = SearchInputs.of(Settings.of("toy"), 2);

    ArchiveSearch.run(
        ArchiveSearch.replayOf(CLICKS.sources(), inputs.settings(), 1),
        CLICKS::sources,
        inputs,
        out,
        new Terminal(),
        alert -> {});

    assertThat(Files.readAllLines(out.resolve("alerts.jsonl")))
        .allMatch(line -> line.contains("\"family\":\"toy\",\"width\":1"))
        .map(line -> line.replaceAll(".*\"flags\":\\[\"(.*?)\"].*", "$1"))
        .containsExactly("toy-failed", "toy-failed", "followed-up", "followed-up");
    assertThat(out.resolve("report.html")).content().contains("The width is in samples.");
    assertThatThrownBy(() -> Settings.of("cbc", "toy.time_limit=2"))
        .hasMessageContaining("is for the family toy");
  }

  /** The hang outlasts the first search, so all that this published came while it hung. */
  @Test
  void alertsAndARetractionPassAHungFollowUpWhichASavepointCarriesOn(@TempDir Path state)
      throws Exception {
    Settings settings = Settings.of("toy", "stream.watchdog=0");
    KafkaConnection kafka = TestBroker.freshTopics();
    try (Service service =
        new Service(SearchInputs.of(settings.with("toy.time_limit=600"), 2), kafka, state)) {
      Service.write(kafka, Topic.STRAIN, Service.ended(Simulated.frames(CLICKS.sources().get(0))));
      await(service, all -> all.containsAll(List.of("12 v2 [toy-failed]", "27 v1 []")));
      VetoPublisher.publish(
          kafka, List.of(new Veto(Detector.H1, Simulated.at(16), Simulated.at(18), true, "")));
      await(service, all -> all.contains("17 v3 [retracted]"));
      assertThat(versions(service)).noneMatch(one -> one.startsWith("17 v2"));
    }

    try (Service service = new Service(SearchInputs.of(settings, 1), kafka, state)) {
      await(
          service,
          all -> all.size() >= 9 && service.read(Topic.NOTICES, bytes -> bytes).size() >= 7);
      assertThat(versions(service))
          .containsExactlyInAnyOrder(
              "12 v1 []",
              "12 v2 [toy-failed]",
              "17 v1 []",
              "17 v2 [toy-failed]",
              "17 v3 [retracted]",
              "22 v1 []",
              "22 v2 [followed-up]",
              "27 v1 []",
              "27 v2 [followed-up]");
      assertThat(
              service.read(
                  Topic.NOTICES,
                  bytes -> new String(bytes, StandardCharsets.UTF_8).split("\"", 5)[3]))
          .containsExactlyInAnyOrder(
              "PRELIMINARY",
              "PRELIMINARY",
              "PRELIMINARY",
              "PRELIMINARY",
              "RETRACTION",
              "UPDATE",
              "UPDATE");
    }
  }

  private static List<String> versions(Service service) {
    return service.read(Topic.ALERTS, AlertCodec::decode).stream()
        .map(
            alert ->
                Math.round(Gps.seconds(alert.gpsNanos() - Simulated.at(0)))
                    + " v"
                    + alert.version()
                    + " "
                    + alert.flags())
        .toList();
  }

  private static void await(Service service, Predicate<List<String>> isDone)
      throws InterruptedException {
    Await.until(
        () -> "more than " + versions(service),
        () -> {
          service.system.requireAlive();
          return isDone.test(versions(service));
        });
  }

  /** The search goes back to before the event, and finds the veto waiting. */
  @Drill
  @Test
  void anEventPublishedSinceTheLastSavedStateIsStillRetracted(
      @TempDir Path state, @TempDir Path copy) throws Exception {
    SearchInputs inputs = SearchInputs.of(Settings.of("toy", "stream.watchdog=0"), 1);
    KafkaConnection kafka = TestBroker.freshTopics();
    new Service(inputs, kafka, state).close();
    FileUtils.copyDirectory(state.toFile(), copy.toFile());
    try (Service service = new Service(inputs, kafka, state)) {
      Service.write(kafka, Topic.STRAIN, Service.ended(Simulated.frames(CLICKS.sources().get(0))));
      await(service, all -> all.contains("27 v2 [followed-up]"));
    }
    VetoPublisher.publish(
        kafka, List.of(new Veto(Detector.H1, Simulated.at(21), Simulated.at(23), true, "dust")));
    try (Service service = new Service(inputs, kafka, copy)) {
      await(
          service,
          all ->
              all.contains("22 v3 [followed-up, retracted]") || all.contains("22 v3 [retracted]"));
      service.awaitNotice("RETRACTION");
      assertThat(service.read(Topic.ALERTS, AlertCodec::decode))
          .filteredOn(Alert::isRetracted)
          .singleElement()
          .satisfies(alert -> assertThat(alert.retractionReason()).contains("dust"));
    }
  }
}
