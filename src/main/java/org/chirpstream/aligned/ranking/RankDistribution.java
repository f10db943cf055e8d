package org.chirpstream.aligned.ranking;

/** A distribution over a fixed grid of ranks. Its total may be below 1. */
public final class RankDistribution {
  public static final double STEP = 0.25;
  public static final double LOWEST = -16;
  public static final int POINTS = 320;

  private final double[] masses = new double[POINTS];

  public static RankDistribution certain(double rank) {
    RankDistribution odds = new RankDistribution();
    odds.add(rank, 1);
    return odds;
  }

  public static double rankAt(int point) {
    return LOWEST + point * STEP;
  }

  /**
   * Reads values given at the grid's points, which fall about exponentially between them and beyond
   * the last.
   */
  public static double interpolate(double[] falling, double rank) {
    double position = Math.max(0, (rank - LOWEST) / STEP);
    if (position >= POINTS - 1) {
      return falling[POINTS - 1];
    }
    int below = (int) position;
    return falling[below + 1] > 0
        ? falling[below] * Math.pow(falling[below + 1] / falling[below], position - below)
        : falling[below] * (below + 1 - position);
  }

  void add(double rank, double mass) {
    double position = Math.max(0, Math.min(POINTS - 1.001, (rank - LOWEST) / STEP));
    int below = (int) position;
    masses[below] += mass * (below + 1 - position);
    masses[below + 1] += mass * (position - below);
  }

  /** Of the sum of this and an independent term. */
  public RankDistribution plus(RankDistribution term) {
    RankDistribution sum = new RankDistribution();
    int zero = (int) (-LOWEST / STEP);
    for (int own = 0; own < POINTS; own++) {
      for (int other = 0; masses[own] > 0 && other < POINTS; other++) {
        sum.masses[Math.max(0, Math.min(POINTS - 1, own + other - zero))] +=
            masses[own] * term.masses[other];
      }
    }
    return sum;
  }

  /** The chance of reaching each of the grid's ranks. */
  public double[] reaching() {
    double[] chances = new double[POINTS];
    double above = 0;
    for (int point = POINTS - 1; point >= 0; point--) {
      chances[point] = Math.min(1, above + masses[point] / 2);
      above += masses[point];
    }
    return chances;
  }
}
