package org.chirpstream.burst.hacr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes the binned maps of every box with one addition a pixel, in the memory of two maps. Before a
 * map is binned in time, where it lies, the next width in frequency is made from it in the other.
 * For one thread.
 */
public final class Binner {
  private final float[][] power;
  private final float[][] spare;
  private final float[] highestByFrequency;
  private final BitSet[] taken;

  public Binner(int times, int frequencies) {
    power = new float[times][frequencies];
    spare = new float[times][frequencies];
    highestByFrequency = new float[frequencies];
    taken = Stream.generate(() -> new BitSet(frequencies)).limit(times).toArray(BitSet[]::new);
  }

  /** The map to fill before each use, by time and then frequency. Binning overwrites it. */
  public float[][] power() {
    return power;
  }

  /** The candidates of all the thresholds, box by box in the order of {@link Box#all}. */
  public List<Cluster> search(List<Thresholds> thresholds) {
    Map<Box, List<Thresholds>> byBox =
        thresholds.stream().collect(Collectors.groupingBy(Thresholds::box));
    List<Cluster> clusters = new ArrayList<>();
    Consumer<BinnedMap> search =
        map ->
            byBox.getOrDefault(map.box(), List.of()).forEach(t -> clusters.addAll(map.clusters(t)));
    forEach(byBox.keySet(), search);
    return clusters;
  }

  /** Hands over the map of each of some boxes, in the order of {@link Box#all}. */
  public void forEach(Set<Box> boxes, Consumer<BinnedMap> action) {
    int widest = boxes.stream().mapToInt(Box::frequencies).max().orElse(0);
    if (widest > highestByFrequency.length
        || boxes.stream().anyMatch(box -> box.times() > power.length)) {
      throw new IllegalArgumentException("a box is larger than the map: " + boxes);
    }
    float[][] current = power;
    float[][] next = spare;
    for (int width = 1; width <= widest; width *= 2) {
      if (width < widest) {
        widen(current, next, width);
      }
      binInTime(current, width, boxes, action);
      float[][] used = current;
      current = next;
      next = used;
    }
  }

  private static void widen(float[][] from, float[][] to, int width) {
    for (int time = 0; time < from.length; time++) {
      int length = from[time].length - 2 * width + 1;
      // Java vectorises a sum only where both terms have the same index.
      System.arraycopy(from[time], width, to[time], 0, length);
      add(to[time], from[time], length);
    }
  }

  private void binInTime(float[][] sums, int width, Set<Box> boxes, Consumer<BinnedMap> action) {
    int longest =
        boxes.stream()
            .mapToInt(box -> box.frequencies() == width ? box.times() : 0)
            .max()
            .orElse(0);
    int length = highestByFrequency.length - width + 1;
    for (int times = 1; times <= longest; times *= 2) {
      Box box = new Box(times, width);
      boolean wanted = boxes.contains(box);
      Arrays.fill(highestByFrequency, 0);
      for (int time = 0; time + times <= sums.length; time++) {
        if (times > 1) {
          add(sums[time], sums[time + times / 2], length);
        }
        if (wanted) {
          // While the row is in the cache. Black pixels are then sought in few columns.
          raise(highestByFrequency, sums[time], length);
        }
      }
      if (wanted) {
        action.accept(new BinnedMap(box, sums, highestByFrequency, taken));
      }
    }
  }

  private static void add(float[] to, float[] more, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += more[i];
    }
  }

  private static void raise(float[] highest, float[] row, int length) {
    for (int i = 0; i < length; i++) {
      highest[i] = Math.max(highest[i], row[i]);
    }
  }
}
