package org.chirpstream.burst.thresholds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chirpstream.burst.hacr.Box;

/**
 * Chooses each box's pair of powers: the one that finds the most signals that earlier boxes missed.
 *
 * <p>A box's share of the false alarms is far rarer than these few missions of noise can show, so
 * each pair is judged at a level extrapolated along its exponential tail. {@link Calibration} then
 * sets the real levels on other noise.
 */
final class Choice {
  private static final double TAIL_SHARE = 0.1;
  private static final int LEAST_IN_TAIL = 5;

  /** With fewer pixels, many maps tie, and a threshold could not hit its rate. */
  private static final int LEAST_PIXELS = 20;

  private final List<Probe> probes;
  private final List<Tail> tails;
  private final List<float[]> signals = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();

  /** A box's probe, and the weight of the signals that it adds. */
  record Pick(Probe probe, double added) {}

  /**
   * Noise passes {@code from} in a share of the missions, and falls by e with each further scale.
   */
  private record Tail(double from, double share, double scale) {
    static Tail of(float[][] noise, int probe) {
      double[] rising =
          Arrays.stream(noise).mapToDouble(readings -> readings[probe]).sorted().toArray();
      long seen = Arrays.stream(rising).filter(reading -> reading > 0).count();
      int count = (int) Math.min(seen - 1, Math.max(LEAST_IN_TAIL, TAIL_SHARE * rising.length));
      if (count < LEAST_IN_TAIL) {
        return new Tail(Double.POSITIVE_INFINITY, 1, 0);
      }
      double from = rising[rising.length - count - 1];
      double mean =
          Arrays.stream(rising, rising.length - count, rising.length).average().orElseThrow();
      return new Tail(from, (double) count / rising.length, mean - from);
    }

    double levelAt(double probability) {
      return from + scale * Math.log(share / probability);
    }
  }

  Choice(List<Probe> probes, float[][] noise) {
    this.probes = probes;
    tails = IntStream.range(0, probes.size()).mapToObj(probe -> Tail.of(noise, probe)).toList();
  }

  void addSignals(float[][] missions, double weight) {
    for (float[] readings : missions) {
      signals.add(readings);
      weights.add(weight / missions.length);
    }
  }

  /** Drops the box that adds least, and chooses anew, until only {@code most} are left. */
  List<Pick> best(Predicate<Probe> allowed, int most, double overall) {
    List<Box> boxes = new ArrayList<>(probes.stream().map(Probe::box).distinct().toList());
    while (true) {
      List<Pick> picks = pick(boxes, allowed, overall / boxes.size());
      if (boxes.size() <= most) {
        return picks;
      }
      // Of boxes that add equally little, the last goes.
      Pick worst = picks.stream().reduce((a, b) -> b.added() <= a.added() ? b : a).orElseThrow();
      boxes.remove(worst.probe().box());
    }
  }

  private List<Pick> pick(List<Box> boxes, Predicate<Probe> allowed, double additional) {
    List<Pick> picks = new ArrayList<>();
    BitSet found = new BitSet();
    for (Box box : boxes) {
      int chosen =
          IntStream.range(0, probes.size())
              .boxed()
              .filter(i -> probes.get(i).box().equals(box) && allowed.test(probes.get(i)))
              .filter(
                  i -> probes.get(i).isPeak() || tails.get(i).levelAt(additional) >= LEAST_PIXELS)
              .max(
                  Comparator.<Integer>comparingDouble(i -> weight(passing(i, additional), found))
                      .thenComparingDouble(i -> weight(passing(i, additional), new BitSet()))
                      .thenComparing(i -> probes.get(i).isPeak()))
              .orElseThrow();
      picks.add(new Pick(probes.get(chosen), weight(passing(chosen, additional), found)));
      found.or(passing(chosen, additional));
    }
    return picks;
  }

  private BitSet passing(int probe, double probability) {
    double level = tails.get(probe).levelAt(probability);
    BitSet passing = new BitSet();
    for (int i = 0; i < signals.size(); i++) {
      passing.set(i, signals.get(i)[probe] > level);
    }
    return passing;
  }

  private double weight(BitSet missions, BitSet leftOut) {
    return missions.stream().filter(i -> !leftOut.get(i)).mapToDouble(weights::get).sum();
  }
}
