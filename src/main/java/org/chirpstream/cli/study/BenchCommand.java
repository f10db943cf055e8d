package org.chirpstream.cli.study;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.Callable;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.study.FamilyStudies;
import org.chirpstream.study.bench.HacrBench;
import org.chirpstream.study.bench.LatencyBench;
import org.chirpstream.study.bench.ReplayBench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream bench}. */
@Command(
    name = "bench",
    description = "Measure the search's speed on this machine, and its reach.",
    subcommands = {
      BenchCommand.OfFilter.class,
      BenchCommand.OfLatency.class,
      BenchCommand.OfReplay.class,
      AlignedChallengeCommand.class,
      AlignedWeatherCommand.class,
      BenchCommand.OfHacr.class
    })
public final class BenchCommand {
  private BenchCommand() {}

  /** What the benchmarks share: a table or JSON for the figures. */
  abstract static class Printed implements Callable<Integer> {
    @Option(names = "--json", description = "Print one JSON object in place of the table.")
    private boolean json;

    abstract Map<String, Object> measure() throws Exception;

    @Override
    public Integer call() throws Exception {
      Map<String, Object> figures = measure();
      MathContext digits = new MathContext(4);
      figures.replaceAll(
          (name, value) ->
              value instanceof Double d ? new BigDecimal(d, digits).doubleValue() : value);
      if (json) {
        System.out.println(new ObjectMapper().writeValueAsString(figures));
      } else {
        figures.forEach((name, value) -> System.out.printf("%-38s %s%n", name, value));
      }
      return 0;
    }
  }

  /** A benchmark of the inspiral search, with its options. */
  abstract static class Benchmark extends Printed {
    @Mixin private SearchOptions options;

    abstract Map<String, Object> measure(SearchInputs inputs) throws Exception;

    @Override
    Map<String, Object> measure() throws Exception {
      return measure(options.inputs(options.settings()));
    }
  }

  @Command(
      name = "filter",
      description = "CPU time of the filter, against FFTW template by template.")
  static final class OfFilter extends Benchmark {
    @Override
    Map<String, Object> measure(SearchInputs inputs) throws InterruptedException {
      return FamilyStudies.of(inputs.bank().family()).benchFilter(inputs, Terminal::tell);
    }
  }

  @Command(
      name = "latency",
      description = "From a signal's last sample to its alert, in real time: about six minutes.")
  static final class OfLatency extends Benchmark {
    @Option(names = "--frame", paramLabel = "SECONDS", description = "Frame length. Default: 0.25.")
    private double frameSeconds = 0.25;

    @Option(
        names = "--injections",
        paramLabel = "N",
        description = "How many signals. Default: 104.")
    private int injections = 104;

    @Option(
        names = "--checkpoints",
        description = "Take checkpoints and run the watchdog, as serve does.")
    private boolean checkpoints;

    @Override
    Map<String, Object> measure(SearchInputs inputs) throws Exception {
      Interrupts.deliverToThisThread();
      String signals = FamilyStudies.of(inputs.bank().family()).benchSignals(inputs.bank());
      Ranges.check("--injections", injections, 1, 10_000);
      LatencyBench bench = new LatencyBench(inputs, signals, injections, frameSeconds, checkpoints);
      try (Progress progress = new Progress("Replaying", bench.span())) {
        return bench.run(progress::reach);
      }
    }
  }

  @Command(name = "replay", description = "Simulated data end to end, at full speed.")
  static final class OfReplay extends Benchmark {
    @Option(names = "--seconds", paramLabel = "N", description = "How much data. Default: 3600.")
    private int seconds = 3600;

    @Option(
        names = "--load",
        paramLabel = "KIND",
        description =
            "ordinary (default); glitches, of SNR 2000 every second; or signals, of SNR 200.")
    private ReplayBench.Load load = ReplayBench.Load.ORDINARY;

    @Override
    Map<String, Object> measure(SearchInputs inputs) throws Exception {
      Interrupts.deliverToThisThread();
      ReplayBench bench =
          new ReplayBench(inputs, Ranges.check("--seconds", seconds, 60, 900_000), load);
      try (Progress progress = new Progress("Replaying", bench.span())) {
        return bench.run(progress::reach);
      }
    }
  }

  @Command(
      name = "hacr",
      description = "HACR on a LISA map of 96 x 65536 pixels, with all 118 boxes, on one core.")
  static final class OfHacr extends Printed {
    @Override
    Map<String, Object> measure() {
      return HacrBench.run();
    }
  }
}
