package org.chirpstream.cli.study;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.chirpstream.aligned.bench.Weather;
import org.chirpstream.aligned.bench.WeatherBench;
import org.chirpstream.astro.Detector;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.job.plan.SearchInputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code chirpstream bench weather}. */
@Command(
    name = "weather",
    description =
        "The share of its volume that the search keeps among glitches and storms. Give --profile"
            + " bbh --set detectors=H1,L1.")
final class AlignedWeatherCommand extends BenchCommand.Benchmark {
  @Option(
      names = "--noise",
      paramLabel = "SECONDS",
      description = "How much noise the search learns from. Default: 7200.")
  private int noiseSeconds = 7200;

  @Option(
      names = "--injections",
      paramLabel = "N",
      description = "How many signals. Default: 1500.")
  private int injections = 1500;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
  private int seed;

  @Option(
      names = "--fits",
      paramLabel = "FILE",
      description = "Draw glitches from these fits to real ones. Default: from stated ranges.")
  private @Nullable Path fits;

  @Option(
      names = "--asd",
      paramLabel = "IFO=FILE",
      description = "A detector's amplitude spectrum. Default: the curve o3.")
  private Map<Detector, Path> asdFiles = new EnumMap<>(Detector.class);

  @Option(
      names = "--rough",
      paramLabel = "KIND",
      split = ",",
      description = "What rough noise has, of glitches, scattering and breathing. Default: all.")
  private Set<Weather.Disturbance> disturbances = EnumSet.allOf(Weather.Disturbance.class);

  @Option(
      names = "--write-scenario",
      paramLabel = "FILE",
      description = "Only write the rough noise, of --noise seconds, as a scenario.")
  private @Nullable Path scenario;

  @Override
  Map<String, Object> measure(SearchInputs inputs) throws Exception {
    Interrupts.deliverToThisThread();
    if (!inputs.settings().detectors().containsAll(asdFiles.keySet())) {
      throw new BadInputException("--asd is for H1 and L1, not " + asdFiles.keySet());
    }
    Weather weather = new Weather(asdFiles, fits);
    Ranges.check("--noise", noiseSeconds, Weather.LEAST_SECONDS, 900_000);
    Ranges.check("--seed", seed, 0, Integer.MAX_VALUE);
    if (scenario != null) {
      WholeFiles.write(scenario, weather.scenario(noiseSeconds, 2L * seed, disturbances));
      return new LinkedHashMap<>(Map.of("scenario", scenario.toString()));
    }
    WeatherBench bench =
        new WeatherBench(
            inputs,
            weather,
            noiseSeconds,
            Ranges.check("--injections", injections, 10, 10_000),
            seed);
    try (Progress progress = new Progress("Searching", bench.seconds(), " s")) {
      return bench.run(disturbances, progress::advance);
    }
  }
}
