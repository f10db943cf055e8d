package org.chirpstream.cli.study;

import java.util.List;
import java.util.Map;
import org.chirpstream.aligned.bench.ChallengeBench;
import org.chirpstream.cli.console.Interrupts;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code chirpstream bench challenge}. */
@Command(
    name = "challenge",
    description =
        "Sensitive distance on a remake of the MLGWSC-1 challenge's first data set. Give --profile"
            + " bbh --config replay-tools/challenge.yaml.")
final class AlignedChallengeCommand extends BenchCommand.Benchmark {
  private static final List<String> GLITCH_KINDS =
      List.of("blip", "sine_gaussian", "ringdown", "noise_burst", "whistle");

  @Option(
      names = "--noise",
      paramLabel = "SECONDS",
      description = "How much noise the search learns from. Default: 14400.")
  private int noiseSeconds = 14_400;

  @Option(
      names = "--injections",
      paramLabel = "N",
      description = "How many signals. Default: 4000.")
  private int injections = 4000;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
  private int seed;

  @Option(
      names = "--glitches",
      paramLabel = "PER_HOUR",
      description =
          "Add glitches of five shapes and SNR 6 to 1000 to each detector. Default: none.")
  private double glitchesPerHour;

  @Override
  Map<String, Object> measure(SearchInputs inputs) throws Exception {
    Interrupts.deliverToThisThread();
    double eachPerHour = Ranges.check("--glitches", glitchesPerHour, 0, 3600) / GLITCH_KINDS.size();
    Ranges.check("--noise", noiseSeconds, 60, 900_000);
    Ranges.check("--injections", injections, 10, 50_000);
    Ranges.check("--seed", seed, 0, Integer.MAX_VALUE);
    String entry = "{kind: %s, per_hour: " + eachPerHour + ", snr: [6, 1000]}";
    String glitches = eachPerHour > 0 ? Text.join(", ", GLITCH_KINDS, entry::formatted) : "";
    ChallengeBench bench = new ChallengeBench(inputs, noiseSeconds, injections, seed, glitches);
    try (Progress progress = new Progress("Searching", bench.seconds(), " s")) {
      return bench.run(progress::advance);
    }
  }
}
