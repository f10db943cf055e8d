package org.chirpstream.cli.hacr;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.burst.thresholds.ThresholdsFile;
import org.chirpstream.burst.thresholds.TunedSearch;
import org.chirpstream.burst.thresholds.Tuner;
import org.chirpstream.cli.options.Ranges;
import org.chirpstream.input.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code chirpstream hacr tune}. */
@Command(name = "tune", description = "Choose thresholds for some sources, on simulated missions.")
final class HacrTuneCommand implements Callable<Integer> {
  /** Each keeps 12 kB of readings. */
  private static final int MAX_CHOOSING = 20_000;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The thresholds, as CSV.")
  private Path out;

  @Option(
      names = "--ofap",
      paramLabel = "P",
      description = "The overall false-alarm probability. Default: 0.1.")
  private double ofap = 0.1;

  @Option(
      names = "--realisations",
      paramLabel = "N",
      description = "Missions of noise that set the levels. Default: 2400.")
  private int realisations = 2400;

  @Option(
      names = "--injections",
      paramLabel = "N",
      description = "Missions of each source, and of noise, that choose the powers. Default: 300.")
  private int injections = 300;

  @Option(
      names = "--boxes",
      split = ",",
      paramLabel = "TxF",
      description = "Only these boxes, as in 4x64,8x128. Default: all 118.")
  private List<String> boxes = new ArrayList<>();

  @Option(
      names = "--best",
      paramLabel = "N",
      description = "Keep only the N boxes that find the most.")
  private int best = Mission.BOXES.size();

  @Mixin private MissionOptions missions;

  @Override
  public Integer call() throws Exception {
    Ranges.check("--ofap", ofap, 1e-5, 0.9);
    Ranges.check("--realisations", realisations, 10, MissionOptions.MAX_REALISATIONS);
    Ranges.check("--best", best, 1, Mission.BOXES.size());
    List<Source> sources = missions.sources();
    Ranges.check("--injections", injections, 10, Math.floorDiv(MAX_CHOOSING, sources.size() + 1));
    HacrCommand.requireWritable("--out", out);
    Tuner tuner =
        new Tuner(sources, boxes(), best, ofap, injections, realisations, missions.seed());
    List<TunedSearch> searches = missions.run(tuner.missions(), tuner::tune);
    WholeFiles.write(out, ThresholdsFile.text(searches));
    List<Double> ofaps = searches.stream().map(TunedSearch::ofap).distinct().sorted().toList();
    System.out.println(
        "Tuned %s boxes for overall false-alarm probabilities of %s. Wrote %s"
            .formatted(searches.get(0).thresholds().size(), ofaps, out));
    return 0;
  }

  private List<Box> boxes() {
    List<Box> given = boxes.stream().map(Mission::box).toList();
    return Mission.BOXES.stream().filter(box -> given.isEmpty() || given.contains(box)).toList();
  }
}
