package org.chirpstream.cli.search;

import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.AlertText;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.cli.options.WebOptions;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.TextFiles;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.service.monitor.Monitor;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.service.run.ReplayedSearch;
import org.chirpstream.service.run.RunningSearch;

/** {@code chirpstream demo --live}: a merger like GW170817 in real time, on the monitor's page. */
final class LiveDemo {
  private static final double FRAME_SECONDS = 0.25;

  private LiveDemo() {}

  static int run(SearchOptions options, WebOptions web) throws Exception {
    Interrupts.deliverToThisThread();
    Simulation simulation =
        new Simulation(Scenario.parse(TextFiles.resource("/scenarios/live.yaml"), "live.yaml"));
    SearchInputs inputs =
        options.inputs(
            options.settingsOver(
                "bns", List.of("detectors=H1,L1,V1", "early_warning.enabled=true")));
    System.err.println("Starting Kafka and Flink...");
    try (Monitor monitor = web.open();
        RunningSearch system = RunningSearch.start(inputs, Deployment.batch(), Terminal::tell);
        Replay replay = new Replay(simulation.sources(), FRAME_SECONDS, 1)) {
      monitor.follow(system.kafka(), inputs.settings().own().programName());
      System.out.println("Open " + monitor.url());
      System.out.println(
          "Two neutron stars will merge in "
              + (simulation.injections().get(0).geocentreEndNanos() - replay.span().startNanos())
                  / Gps.SECOND
              + " s. Ctrl-C stops.");
      ReplayedSearch.run(
          system, replay, origin -> {}, alert -> System.out.println(AlertText.line(alert)));
      System.out.println("The data has ended. The page stays until Ctrl-C.");
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException | RuntimeException e) {
      // Being stopped is the normal end.
      if (!Interrupts.received()) {
        throw e;
      }
    }
    return 0;
  }
}
