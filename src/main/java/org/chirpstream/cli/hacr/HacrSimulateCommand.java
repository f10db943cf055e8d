package org.chirpstream.cli.hacr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.burst.lisa.MissionFile;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.burst.lisa.WhiteSignal;
import org.chirpstream.cli.console.Progress;
import org.chirpstream.plot.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code chirpstream hacr simulate}. */
@Command(
    name = "simulate",
    description = "Write three years of LISA's two channels, whitened, as HDF5.")
final class HacrSimulateCommand implements Callable<Integer> {
  @Option(
      names = "--source",
      paramLabel = "SOURCE",
      description = HacrCommand.SOURCE_HELP + " Default: noise alone.")
  private List<String> sources = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Of the noise. Default: 0.")
  private long seed;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    List<Source> parsed = HacrCommand.sources(sources);
    HacrCommand.requireWritable("--out", out);
    float[][] channels = Mission.noise(Mission.SAMPLES, new SplittableRandom(seed));
    try (Progress progress = new Progress("Sources", parsed.size(), "")) {
      for (Source source : parsed) {
        progress.print(
            source.name() + ": optimal SNR " + Figures.of(WhiteSignal.add(source, channels), 4));
        progress.advance(1);
      }
    }
    MissionFile.write(channels, out);
    System.out.println("Wrote " + out);
    return 0;
  }
}
