package org.chirpstream.aligned.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The few peaks of highest score that the coarse filter has seen in one detector's stride. */
final class Shortlist {
  /**
   * @param seconds from the stride's middle
   */
  record Peak(WeightedTemplate weighted, double seconds, double squaredSnr) {
    double score() {
      return squaredSnr / 2 + weighted.logWeight();
    }
  }

  private final int capacity;
  private final List<Peak> bestFirst = new ArrayList<>();
  private double leastScore = Double.NEGATIVE_INFINITY;

  Shortlist(int capacity) {
    this.capacity = capacity;
  }

  /** The squared SNR that a template of this weight needs to get in. */
  double floor(double logWeight) {
    return 2 * (leastScore - logWeight);
  }

  void offer(Peak peak) {
    bestFirst.add(peak);
    bestFirst.sort(Comparator.comparingDouble(Peak::score).reversed());
    if (bestFirst.size() >= capacity) {
      bestFirst.subList(capacity, bestFirst.size()).clear();
      leastScore = bestFirst.get(capacity - 1).score();
    }
  }

  List<Peak> peaks() {
    return bestFirst;
  }
}
