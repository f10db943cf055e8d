package org.chirpstream.cli.hacr;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.burst.thresholds.Roc;
import org.chirpstream.burst.thresholds.RocFiles;
import org.chirpstream.burst.thresholds.ThresholdsFile;
import org.chirpstream.burst.thresholds.TunedSearch;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream hacr roc}. */
@Command(
    name = "roc",
    description = "Measure detection rates and false-alarm probabilities on fresh missions.")
final class HacrRocCommand implements Callable<Integer> {
  @Option(
      names = "--thresholds",
      required = true,
      paramLabel = "FILE",
      description = "From 'hacr tune'.")
  private Path thresholdsFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for roc.csv and roc.png.")
  private Path out;

  @Option(
      names = "--realisations",
      paramLabel = "N",
      description = "Missions of noise alone. Default: 1000.")
  private int realisations = 1000;

  @Option(
      names = "--injections",
      paramLabel = "N",
      description = "Missions of each source. Default: 1000.")
  private int injections = 1000;

  @Mixin private MissionOptions missions;

  @Override
  public Integer call() throws Exception {
    Ranges.check("--realisations", realisations, 1, MissionOptions.MAX_REALISATIONS);
    Ranges.check("--injections", injections, 1, MissionOptions.MAX_REALISATIONS);
    List<TunedSearch> searches = ThresholdsFile.read(thresholdsFile);
    List<Source> sources = missions.sources();
    try {
      Files.createDirectories(out);
    } catch (IOException e) {
      throw new BadInputException("--out " + out + ": not a folder that can be written", e);
    }
    HacrCommand.requireWritable("--out", out.resolve("roc.csv"));
    MissionOptions.Work<Roc> measure =
        runner -> Roc.measure(searches, sources, realisations, injections, missions.seed(), runner);
    Roc roc = missions.run(realisations + sources.size() * injections, measure);
    System.out.print(RocFiles.table(roc));
    WholeFiles.write(out.resolve("roc.csv"), RocFiles.csv(roc));
    RocFiles.plot(roc).save(out.resolve("roc.png"));
    return 0;
  }
}
