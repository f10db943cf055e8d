package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chirpstream.cli.LauncherIT.assertListensOnLoopbackOnly;
import static org.chirpstream.cli.LauncherIT.assertStopsCleanly;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.filefilter.NameFileFilter;
import org.apache.commons.io.filefilter.TrueFileFilter;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.results.AlertJson;
import org.chirpstream.service.run.Searched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service as separate processes, each started through the launcher. */
class ServeIT {
  @TempDir Path folder;

  @Drill
  @Test
  void separateProcessesGiveTheAlertsOfOneEvenWhenServeIsKilled() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("scenario.yaml"),
            "{duration: 40, detectors: [H1, L1], injections: [{time: 15, every: 5, snr: 12, mass1:"
                + " 10, mass2: 1.4}]}");
    List<String> expected =
        Searched.of(new Simulation(Scenario.read(scenario)).sources(), Simulated.smallSearch())
            .versions()
            .stream()
            .map(AlertJson::line)
            .toList();
    assertThat(expected).hasSizeGreaterThanOrEqualTo(5);
    try (Launched broker =
        Launched.start(folder, "broker", "--port=0", "--data", folder.resolve("kafka"))) {
      String kafka = "--bootstrap=" + broker.awaitLine("ready ").split(" ")[1];
      Path state = folder.resolve("state");
      Object[] command =
          Stream.concat(
                  Stream.of("serve", kafka, "--parallelism=1", "--state=" + state),
                  Simulated.SMALL_SEARCH.stream().map(setting -> "--set=" + setting))
              .toArray();
      String[] replay = {"replay", kafka, "--scenario=" + scenario, "--speed=3"};
      try (Launched alerts = Launched.start(folder, "alerts", kafka, "--from-start");
          Launched killed = Launched.start(folder, command)) {
        killed.awaitLine("ready");
        try (Launched player = Launched.start(folder, (Object[]) replay)) {
          killed.await(
              "alerts and a checkpoint",
              () ->
                  alerts.out().size() > 2
                      && !FileUtils.listFiles(
                              state.resolve("checkpoints").toFile(),
                              new NameFileFilter("_metadata"),
                              TrueFileFilter.TRUE)
                          .isEmpty());
          killed.signal("KILL");
          killed.awaitExit(137);
          try (Launched serve = Launched.start(folder, command)) {
            serve.awaitLine("ready");
            player.awaitExit(0);
            alerts.await(
                "the last alert", () -> alerts.out().contains(expected.get(expected.size() - 1)));
            assertThat(serve.err()).anyMatch(line -> line.contains("resuming from"));
            assertThat(alerts.out().stream().distinct()).containsExactlyElementsOf(expected);
            assertListensOnLoopbackOnly(broker, serve, alerts);
            assertStopsCleanly(serve, 0);
          }
        }
      }
    }
  }
}
