package org.chirpstream.cli.hacr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.chirpstream.burst.hacr.Binner;
import org.chirpstream.burst.hacr.Cluster;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.burst.lisa.MissionFile;
import org.chirpstream.burst.thresholds.Candidates;
import org.chirpstream.burst.thresholds.ThresholdsFile;
import org.chirpstream.burst.thresholds.TunedSearch;
import org.chirpstream.input.BadInputException;
import org.chirpstream.plot.Plot;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code chirpstream hacr search}. */
@Command(name = "search", description = "Search a mission, and print its candidates as CSV.")
final class HacrSearchCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MISSION", description = "A file like those of 'hacr simulate'.")
  private Path mission;

  @Option(
      names = "--thresholds",
      required = true,
      paramLabel = "FILE",
      description = "From 'hacr tune'.")
  private Path thresholdsFile;

  @Option(
      names = "--ofap",
      paramLabel = "P",
      description = "One of the file's overall false-alarm probabilities. Default: its first.")
  private @Nullable Double ofap;

  @Option(
      names = "--excess-power",
      description = "Use the file's excess-power search, in place of HACR.")
  private boolean excessPower;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the map below 16 mHz, as PNG.")
  private @Nullable Path plot;

  @Override
  public Integer call() throws IOException {
    TunedSearch search = chosen(ThresholdsFile.read(thresholdsFile));
    if (plot != null) {
      HacrCommand.requireWritable("--plot", plot);
    }
    Binner binner = new Binner(Mission.SEGMENTS, Mission.BINS);
    MissionFile.readMap(mission, binner.power());
    Plot picture = plot == null ? null : Candidates.picture(binner.power());
    List<Cluster> clusters = binner.search(search.thresholds());
    System.out.print(Candidates.csv(clusters));
    System.err.println(
        "Candidates: %s, at an overall false-alarm probability of %s"
            .formatted(clusters.size(), search.ofap()));
    if (picture != null && plot != null) {
      picture.save(plot);
    }
    return 0;
  }

  private TunedSearch chosen(List<TunedSearch> searches) {
    TunedSearch.Method method =
        excessPower ? TunedSearch.Method.EXCESS_POWER : TunedSearch.Method.HACR;
    List<TunedSearch> own = searches.stream().filter(search -> search.method() == method).toList();
    for (TunedSearch search : own) {
      if (ofap == null || ofap == search.ofap()) {
        return search;
      }
    }
    List<Double> ofaps = own.stream().map(TunedSearch::ofap).toList();
    throw new BadInputException(
        thresholdsFile + ": has no such " + method.label() + " search; it has --ofap " + ofaps);
  }
}
