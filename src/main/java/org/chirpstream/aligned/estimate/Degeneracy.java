package org.chirpstream.aligned.estimate;

import org.jspecify.annotations.Nullable;

/**
 * Coordinates in which a posterior is round. A light pair's lies on a thin, curved sheet: for any
 * mass ratio and other spins, one chirp mass and effective spin keep the phase. The first two
 * coordinates are the offsets from there.
 */
final class Degeneracy {
  static final int DIMENSIONS = 5;
  private static final int[] STEPS = {22, 2, 6};
  private static final double SPIN_WIDTH = 0.5;

  /** A point, and the density of its coordinates in those of {@link Intrinsic}. */
  record Place(double[] coordinates, double logJacobian) {}

  private final PhaseMatch match;
  private final int harmonic;
  private final double mostLogRatio;
  private final PhaseMatch.@Nullable Fit[] grid =
      new PhaseMatch.Fit[(STEPS[0] + 1) * (STEPS[1] + 1) * (STEPS[2] + 1)];

  /** The sheet on which this precession harmonic matches the template. */
  Degeneracy(PhaseMatch match, int harmonic, double mostLogRatio) {
    this.match = match;
    this.harmonic = harmonic;
    this.mostLogRatio = mostLogRatio;
  }

  Intrinsic at(double[] coordinates) {
    double[] fit = fitAt(coordinates[2], coordinates[3], coordinates[4]);
    double spinOff = coordinates[1] / fit[4];
    return new Intrinsic(
        fit[0] + (coordinates[0] - fit[3] * spinOff) / fit[2],
        fit[1] + spinOff,
        coordinates[2],
        coordinates[3],
        coordinates[4]);
  }

  Place placeOf(Intrinsic point) {
    double[] fit = fitAt(point.logRatio(), point.spin2z(), point.chiP());
    double spinOff = point.chiEff() - fit[1];
    return new Place(
        new double[] {
          fit[2] * (point.logChirpMass() - fit[0]) + fit[3] * spinOff,
          fit[4] * spinOff,
          point.logRatio(),
          point.spin2z(),
          point.chiP()
        },
        Math.log(fit[2] * fit[4]));
  }

  /** The first five values of a fit, linear between those of a grid. */
  private double[] fitAt(double logRatio, double spin2z, double chiP) {
    double[] shares = {logRatio / mostLogRatio, (spin2z + 1) / 2, chiP};
    double[] sums = new double[DIMENSIONS];
    int[] node = new int[STEPS.length];
    for (int corner = 0; corner < 1 << STEPS.length; corner++) {
      double weight = 1;
      for (int axis = 0; axis < STEPS.length; axis++) {
        double place = Math.max(0, Math.min(1 - 1e-9, shares[axis])) * STEPS[axis];
        node[axis] = (int) place + (corner >> axis & 1);
        weight *= 1 - Math.abs(place - node[axis]);
      }
      PhaseMatch.Fit fit = fitAt(node);
      sums[0] += weight * fit.logChirpMass();
      sums[1] += weight * fit.chiEff();
      sums[2] += weight * fit.massScale();
      sums[3] += weight * fit.crossScale();
      sums[4] += weight * fit.spinScale();
    }
    return sums;
  }

  private PhaseMatch.Fit fitAt(int[] node) {
    int at = (node[0] * (STEPS[1] + 1) + node[1]) * (STEPS[2] + 1) + node[2];
    PhaseMatch.Fit fit = grid[at];
    if (fit == null) {
      fit =
          match.fit(
              mostLogRatio * node[0] / STEPS[0],
              2.0 * node[1] / STEPS[1] - 1,
              (double) node[2] / STEPS[2],
              harmonic,
              SPIN_WIDTH);
      grid[at] = fit;
    }
    return fit;
  }
}
