package org.chirpstream.cli.search;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.PrintedSearch;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.cli.options.WebOptions;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.ResultFolder;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream demo}. */
@Command(
    name = "demo",
    description =
        "Search simulated data through the whole system, and show what was found. Without an"
            + " option, this is the search of LIGO's third science run.")
public final class DemoCommand implements Callable<Integer> {
  private static final double FRAME_SECONDS = 0.25;
  private static final long FOUND_WITHIN_NANOS = Gps.SECOND / 10;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "demo-results",
      description = "The folder for the results. Default: demo-results.")
  private Path out;

  @Option(
      names = "--live",
      description =
          "Play a neutron-star merger in real time, and show it on a page. Writes no files.")
  private boolean live;

  @Option(
      names = "--o3",
      description = "Search three of today's detectors for black holes, and map them on the sky.")
  private boolean o3;

  @Mixin private SearchOptions options;
  @Mixin private WebOptions web;

  @Override
  public Integer call() throws Exception {
    if (live && o3) {
      throw new BadInputException("give either --o3 or --live");
    }
    if (live) {
      return LiveDemo.run(options, web);
    }
    if (web.isGiven()) {
      throw new BadInputException("--web-port and --web-host need --live");
    }
    String name = o3 ? "demo-o3.yaml" : "demo.yaml";
    Simulation simulation =
        new Simulation(Scenario.parse(TextFiles.resource("/scenarios/" + name), name));
    List<StrainSource> sources = simulation.sources();
    Interrupts.deliverToThisThread();
    SearchInputs inputs =
        options.inputs(options.settingsFor(sources, o3 ? "bbh" : Settings.DEFAULT_PROFILE));
    RunRecord run =
        new PrintedSearch(false, true)
            .run(sources, simulation::sources, inputs, FRAME_SECONDS, out);
    System.out.printf(
        "%n%-14s %-12s %-18s %-7s %-18s %s%n",
        "Injected at", "Masses", "Optimal SNR", "Result", "Recovered SNR", "Time error");
    int found = 0;
    for (Injection injection : simulation.injections()) {
      Optional<Alert> event =
          run.events().stream()
              .filter(
                  alert ->
                      Math.abs(alert.gpsNanos() - injection.geocentreEndNanos())
                          < FOUND_WITHIN_NANOS)
              .findAny();
      System.out.println(row(injection, event, simulation.scenario().detectors()));
      found += event.isPresent() ? 1 : 0;
    }
    System.out.printf(
        "SNRs are for %s. Found %d of %d injections; other events: %d. Results are in %s; open"
            + " %s%n",
        simulation.scenario().detectors(),
        found,
        simulation.injections().size(),
        run.events().size() - found,
        out,
        out.resolve(ResultFolder.REPORT));
    run.events().forEach(DemoCommand::printMasses);
    run.events().forEach(this::printMap);
    return 0;
  }

  private static void printMasses(Alert event) {
    Estimate estimate = event.estimate();
    if (estimate != null) {
      System.out.printf(
          Locale.ROOT,
          "Estimate at %.3f: %.1f + %.1f solar masses, at a redshift of %.2f%n",
          Gps.decimal(event.gpsNanos()),
          estimate.median("mass_1_source"),
          estimate.median("mass_2_source"),
          estimate.median("redshift"));
    }
  }

  private void printMap(Alert event) {
    Sky sky = event.sky();
    if (sky != null) {
      System.out.printf(
          Locale.ROOT,
          "Sky map at %.3f: 90%% in %5.0f deg2, %4.0f +- %3.0f Mpc, %s%n",
          Gps.decimal(event.gpsNanos()),
          sky.area90Deg2(),
          sky.distanceMpc(),
          sky.distanceSdMpc(),
          out.resolve(Sky.fileOf(event.eventId())));
    }
  }

  private static String row(Injection injection, Optional<Alert> event, List<Detector> detectors) {
    String injected =
        String.format(
            Locale.ROOT,
            "%-14.3f %4.1f + %-5.1f %-18s ",
            Gps.decimal(injection.geocentreEndNanos()),
            injection.binary().mass1(),
            injection.binary().mass2(),
            snrs(detectors, injection::snr));
    return injected
        + event
            .map(
                alert ->
                    String.format(
                        Locale.ROOT,
                        "%-7s %-18s %+.0f ms",
                        "found",
                        snrs(
                            detectors,
                            detector ->
                                alert.triggers().stream()
                                    .filter(t -> t.detector() == detector)
                                    .mapToDouble(Trigger::snr)
                                    .sum()),
                        (alert.gpsNanos() - injection.geocentreEndNanos()) / 1e6))
            .orElse("missed");
  }

  private static String snrs(List<Detector> detectors, ToDoubleFunction<Detector> snr) {
    return detectors.stream()
        .mapToDouble(snr)
        .mapToObj(value -> value == 0 ? "    -" : String.format(Locale.ROOT, "%5.1f", value))
        .collect(Collectors.joining(" "));
  }
}
