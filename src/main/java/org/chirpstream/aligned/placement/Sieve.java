package org.chirpstream.aligned.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the sketches whose phases are near another's. It places each at four coordinates, in which
 * the squared distance is the variance of the phase difference once time and phase are taken out.
 * Many threads may search it while none adds to it.
 */
final class Sieve {
  private static final int AXES = 4;

  /** The powers of frequency that span the phases: a constant, a time shift, and then the axes. */
  private static final double[] POWERS = {0, 1, -5.0 / 3, -2.0 / 3, -1.0 / 3, -1};

  private final double[][] axes = new double[POWERS.length][Sketcher.NODES];
  private final double cellWidth;
  private final Map<Integer, Cell> cells = new HashMap<>();

  private static final class Cell {
    final List<Sketcher.Sketch> sketches = new ArrayList<>();
    float[] places = new float[0];
  }

  record Neighbour(Sketcher.Sketch sketch, float squaredDistance) {}

  /**
   * Compares the band from {@code lowHz} to {@code highHz}, for signals that go on to {@code
   * endHz}.
   */
  Sieve(Sketcher sketcher, double lowHz, double highHz, double endHz, double cellWidth) {
    this.cellWidth = cellWidth;
    double total =
        IntStream.range(0, Sketcher.NODES)
            .filter(k -> sketcher.hz(k) < endHz)
            .mapToDouble(sketcher::inspiralWeight)
            .sum();
    double[] weights = new double[Sketcher.NODES];
    for (int k = 0; k < Sketcher.NODES; k++) {
      boolean inBand = sketcher.hz(k) > lowHz && sketcher.hz(k) < highHz;
      weights[k] = inBand ? sketcher.inspiralWeight(k) / total : 0;
    }
    double[][] basis = new double[POWERS.length][Sketcher.NODES];
    for (int i = 0; i < POWERS.length; i++) {
      double power = POWERS[i];
      double[] own = basis[i];
      Arrays.setAll(own, k -> Math.pow(sketcher.hz(k) / 100, power));
      // Gram-Schmidt, done twice because these powers are nearly linearly dependent.
      for (int j = 0; j < 2 * i; j++) {
        double[] earlier = basis[j % i];
        double shared = MathArrays.linearCombination(own, axes[j % i]);
        Arrays.setAll(own, k -> own[k] - shared * earlier[k]);
      }
      double norm =
          Math.sqrt(MathArrays.linearCombination(own, MathArrays.ebeMultiply(own, weights)));
      MathArrays.scaleInPlace(norm > 1e-12 ? 1 / norm : 0, own);
      axes[i] = MathArrays.ebeMultiply(own, weights);
    }
  }

  void add(Sketcher.Sketch sketch) {
    float[] place = placeOf(sketch);
    Cell cell = cells.computeIfAbsent(cellOf(place[0]), index -> new Cell());
    int at = AXES * cell.sketches.size();
    cell.places = at < cell.places.length ? cell.places : Arrays.copyOf(cell.places, 2 * at + AXES);
    System.arraycopy(place, 0, cell.places, at, AXES);
    cell.sketches.add(sketch);
  }

  /** Nearest first. */
  List<Neighbour> within(double radius, Sketcher.Sketch sketch) {
    float[] place = placeOf(sketch);
    float limit = (float) (radius * radius);
    List<Neighbour> near = new ArrayList<>();
    for (int index = cellOf(place[0] - radius); index <= cellOf(place[0] + radius); index++) {
      Cell cell = cells.get(index);
      for (int i = 0; cell != null && i < cell.sketches.size(); i++) {
        float second = cell.places[AXES * i + 1] - place[1];
        if (second * second < limit) {
          float first = cell.places[AXES * i] - place[0];
          float third = cell.places[AXES * i + 2] - place[2];
          float fourth = cell.places[AXES * i + 3] - place[3];
          float square = first * first + second * second + third * third + fourth * fourth;
          if (square < limit) {
            near.add(new Neighbour(cell.sketches.get(i), square));
          }
        }
      }
    }
    near.sort((one, other) -> Float.compare(one.squaredDistance, other.squaredDistance));
    return near;
  }

  private int cellOf(double first) {
    return (int) Math.floor(first / cellWidth);
  }

  private float[] placeOf(Sketcher.Sketch sketch) {
    float[] place = new float[AXES];
    for (int axis = 0; axis < AXES; axis++) {
      double[] weights = axes[POWERS.length - AXES + axis];
      double sum = 0;
      for (int k = 0; k < Sketcher.NODES; k++) {
        sum += weights[k] * sketch.phases()[k];
      }
      place[axis] = (float) sum;
    }
    return place;
  }
}
