package org.chirpstream.study.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.plot.Figures;
import org.chirpstream.plot.Share;

/** The share of the injections found, in one bin of some quantity. */
public record Efficiency(double from, double to, Share share) {
  /** The last bin is open, and the first also takes what a detector did not see at all. */
  private static final double[] SNR_EDGES = {
    0, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20, 30, 50, Double.POSITIVE_INFINITY
  };

  private static final int DISTANCE_BINS = 12;

  /** Against the optimal SNR in the second-loudest detector. Empty bins are left out. */
  public static List<Efficiency> bySnr(List<Outcome> outcomes, double farHz) {
    return binned(outcomes, farHz, SNR_EDGES, Injection::secondSnr);
  }

  public static List<Efficiency> byDistance(List<Outcome> outcomes, double farHz) {
    DoubleSummaryStatistics mpc =
        outcomes.stream()
            .mapToDouble(outcome -> outcome.injection().distanceMpc())
            .summaryStatistics();
    double ratio = mpc.getMax() / mpc.getMin();
    double[] edges = new double[DISTANCE_BINS + 1];
    Arrays.setAll(edges, i -> mpc.getMin() * Math.pow(ratio, (double) i / DISTANCE_BINS));
    edges[DISTANCE_BINS] = Math.nextUp(mpc.getMax());
    return binned(outcomes, farHz, edges, Injection::distanceMpc);
  }

  Efficiency inverse() {
    return new Efficiency(1 / to, 1 / from, share);
  }

  /** On a logarithmic axis. An open bin is drawn a little beyond its one edge. */
  double middle() {
    return from == 0 ? to / 1.3 : Double.isInfinite(to) ? from * 1.3 : Math.sqrt(from * to);
  }

  public String label() {
    return Figures.bin(from, to);
  }

  private static List<Efficiency> binned(
      List<Outcome> outcomes, double farHz, double[] edges, ToDoubleFunction<Injection> quantity) {
    List<Efficiency> bins = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      int total = 0;
      int found = 0;
      for (Outcome outcome : outcomes) {
        double value = quantity.applyAsDouble(outcome.injection());
        if (edges[i - 1] <= value && value < edges[i]) {
          total++;
          found += outcome.isFoundAt(farHz) ? 1 : 0;
        }
      }
      if (total > 0) {
        bins.add(new Efficiency(edges[i - 1], edges[i], new Share(found, total)));
      }
    }
    return bins;
  }
}
