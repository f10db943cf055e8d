package org.chirpstream.burst.thresholds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.hacr.Thresholds;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.input.BadInputException;

/**
 * Tunes HACR, and the excess-power search beside it.
 *
 * @param mostBoxes how many of the boxes to keep: those that add the most detections
 * @param injections missions of each source, and of noise, on which the powers are chosen
 * @param realisations missions of noise on which the levels are set
 */
public record Tuner(
    List<Source> sources,
    List<Box> boxes,
    int mostBoxes,
    double ofap,
    int injections,
    int realisations,
    long seed) {

  /** The other points of an ROC curve. They keep the powers that were chosen for {@code ofap}. */
  private static final double[] LADDER = {0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45, 0.6};

  public Tuner {
    int least = Calibration.leastMissions(Math.min(mostBoxes, boxes.size()), ofap);
    if (realisations < least) {
      throw new BadInputException(
          "every box needs a false alarm to be tuned on: give --realisations "
              + least
              + " or more, fewer boxes, or a higher --ofap");
    }
  }

  public int missions() {
    return (sources.size() + 1) * injections + realisations;
  }

  public List<TunedSearch> tune(Batch.Runner runner) throws Exception {
    List<Probe> grid = boxes.stream().flatMap(box -> ProbeGrid.of(box).stream()).toList();
    Choice choice =
        new Choice(grid, runner.run(new Batch("choosing", seed, injections, null, grid)));
    for (int i = 0; i < sources.size(); i++) {
      choice.addSignals(
          runner.run(new Batch("choosing for source " + i, seed, injections, sources.get(i), grid)),
          sources.get(i).weight());
    }
    Map<TunedSearch.Method, List<Probe>> chosen = new EnumMap<>(TunedSearch.Method.class);
    for (TunedSearch.Method method : TunedSearch.Method.values()) {
      Predicate<Probe> allowed = probe -> method == TunedSearch.Method.HACR || probe.isPeak();
      List<Choice.Pick> picks = choice.best(allowed, mostBoxes, ofap);
      chosen.put(method, picks.stream().map(Choice.Pick::probe).toList());
    }
    List<Probe> probes = chosen.values().stream().flatMap(List::stream).distinct().toList();
    float[][] noise = runner.run(new Batch("calibrating", seed, realisations, null, probes));
    List<TunedSearch> searches = new ArrayList<>();
    double[] ofaps =
        DoubleStream.concat(DoubleStream.of(ofap), Arrays.stream(LADDER)).distinct().toArray();
    for (var own : chosen.entrySet()) {
      for (double overall : ofaps) {
        if (realisations >= Calibration.leastMissions(own.getValue().size(), overall)) {
          List<Thresholds> levels = Calibration.of(own.getValue(), probes, noise, overall);
          searches.add(new TunedSearch(own.getKey(), overall, levels));
        }
      }
    }
    return searches;
  }
}
