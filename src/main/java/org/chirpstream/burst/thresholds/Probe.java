package org.chirpstream.burst.thresholds;

import java.io.Serializable;
import java.util.List;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.hacr.Cluster;
import org.chirpstream.burst.hacr.Thresholds;

/**
 * One number read from a box's map, which a threshold can then be set on: the size of the largest
 * cluster at two powers, or the highest power of all.
 *
 * @param low 0, as is {@code up}, for the highest power
 */
public record Probe(Box box, double low, double up) implements Serializable {

  /** The excess-power search. */
  static Probe peakOf(Box box) {
    return new Probe(box, 0, 0);
  }

  /** The probe by which some thresholds can be judged. */
  static Probe of(Thresholds thresholds) {
    return thresholds.pixels() == 1
        ? peakOf(thresholds.box())
        : new Probe(thresholds.box(), thresholds.low(), thresholds.up());
  }

  boolean isPeak() {
    return up == 0;
  }

  /** From clusters at this probe's lower power, and at its upper or any less. */
  int largestOf(List<Cluster> clusters) {
    return clusters.stream().mapToInt(one -> one.peak() > up ? one.pixels() : 0).max().orElse(0);
  }

  /** The thresholds that pass just the maps whose reading is above a level. */
  Thresholds above(double level) {
    return isPeak()
        ? new Thresholds(box, level, level, 1)
        : new Thresholds(box, low, up, Math.max(2, (int) level + 1));
  }

  static boolean passes(Thresholds thresholds, float reading) {
    return thresholds.pixels() == 1 ? reading > thresholds.up() : reading >= thresholds.pixels();
  }
}
