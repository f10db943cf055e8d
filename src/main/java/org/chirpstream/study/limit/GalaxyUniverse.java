package org.chirpstream.study.limit;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chirpstream.study.campaign.Outcome;
import org.chirpstream.study.campaign.Trial;

/**
 * The galaxies of a catalogue. The injected binaries are put into them, at their own times, which
 * spreads the light over expected SNR; the efficiency against that SNR then weights it.
 */
public final class GalaxyUniverse extends Universe {
  /** The light is kept in steps of 1% in SNR, from 1, where nothing is found, to 20,000. */
  private static final double LOG_STEP = 0.01;

  private static final int BINS = 1000;

  /** Every binary visits the nearest galaxies, and about as many of the rest, in turns. */
  private static final int NEAREST = 500;

  private static final int MOST_BINARIES = 2000;

  private final List<Galaxy> nearestFirst;

  public GalaxyUniverse(List<Galaxy> galaxies) {
    nearestFirst =
        galaxies.stream().sorted(Comparator.comparingDouble(Galaxy::distanceMpc)).toList();
  }

  @Override
  Reach reach(List<Outcome> outcomes) {
    double[][] light = new double[Errors.GROUPS][BINS];
    int every = 1 + (outcomes.size() - 1) / MOST_BINARIES;
    List<Outcome> visitors =
        IntStream.range(0, outcomes.size())
            .filter(i -> i % every == 0)
            .mapToObj(outcomes::get)
            .toList();
    SplittableRandom random = new SplittableRandom(0);
    visitors.forEach(visitor -> visit(visitor.trial(), light[Errors.groupOf(visitor)], random));
    List<Outcome> rising =
        outcomes.stream()
            .sorted(Comparator.comparingDouble(outcome -> outcome.injection().secondSnr()))
            .toList();
    double[] snrs =
        rising.stream().mapToDouble(outcome -> outcome.injection().secondSnr()).toArray();
    return (rank, draw) -> {
      double[] weights = rising.stream().mapToDouble(draw::weightOf).toArray();
      var efficiency = new EfficiencyCurve(snrs, weights, i -> rising.get(i).ranksAbove(rank));
      double sum = 0;
      for (int bin = 0; bin < BINS; bin++) {
        double share =
            efficiency.at(Math.exp((bin + 0.5) * LOG_STEP) * draw.snr() / draw.distance());
        for (int group = 0; group < Errors.GROUPS; group++) {
          sum += share * draw.weights()[group] * light[group][bin];
        }
      }
      return draw.luminosity() * sum / visitors.stream().mapToDouble(draw::weightOf).sum();
    };
  }

  private void visit(Trial binary, double[] light, SplittableRandom random) {
    int near = Math.min(NEAREST, nearestFirst.size());
    nearestFirst.subList(0, near).forEach(galaxy -> add(binary, galaxy, 1, light));
    int stride = Math.max(1, nearestFirst.size() / NEAREST);
    for (int i = near + random.nextInt(stride); i < nearestFirst.size(); i += stride) {
      add(binary, nearestFirst.get(i), stride, light);
    }
  }

  private static void add(Trial binary, Galaxy galaxy, int standsFor, double[] light) {
    double snr = binary.movedTo(galaxy.sky(), galaxy.distanceMpc()).secondSnr();
    if (snr >= 1) {
      light[Math.min(BINS - 1, (int) (Math.log(snr) / LOG_STEP))] +=
          standsFor * galaxy.luminosityL10();
    }
  }
}
