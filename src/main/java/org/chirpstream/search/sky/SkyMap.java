package org.chirpstream.search.sky;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.chirpstream.astro.SkyPosition;

/** Probability over the whole sky, in pixels of several sizes, with a distance for each. */
public final class SkyMap {
  private static final double DEG2_PER_STERADIAN = Math.pow(180 / Math.PI, 2);

  /**
   * @param density per steradian
   */
  public record Pixel(long number, double density, double distanceMpc, double distanceSdMpc) {
    public double probability() {
      return density * Healpix.steradians(number);
    }

    public DistanceCurve distance() {
      return DistanceCurve.of(distanceMpc, distanceSdMpc);
    }
  }

  private final List<Pixel> densestFirst;
  private final Map<Long, Double> levels = new HashMap<>();
  private final int finestOrder;

  public SkyMap(List<Pixel> pixels) {
    densestFirst =
        pixels.stream()
            .sorted(
                Comparator.comparingDouble(Pixel::density)
                    .reversed()
                    .thenComparingLong(Pixel::number))
            .toList();
    finestOrder =
        pixels.stream().mapToInt(pixel -> Healpix.order(pixel.number())).max().orElseThrow();
    double enclosed = 0;
    for (Pixel pixel : densestFirst) {
      levels.put(pixel.number(), enclosed + pixel.probability() / 2);
      enclosed += pixel.probability();
    }
  }

  public List<Pixel> densestFirst() {
    return densestFirst;
  }

  public int finestOrder() {
    return finestOrder;
  }

  /** Gives the mean density in any pixel, per steradian. */
  public LongToDoubleFunction densities() {
    Map<Long, Double> probabilities = new HashMap<>();
    for (Pixel pixel : densestFirst) {
      for (long number = pixel.number(); number >= 4; number /= 4) {
        probabilities.merge(number, pixel.probability(), Double::sum);
      }
    }
    return wanted -> {
      long number = wanted;
      while (!probabilities.containsKey(number)) {
        number /= 4;
      }
      return Objects.requireNonNull(probabilities.get(number)) / Healpix.steradians(number);
    };
  }

  /** The probability in the smallest region that holds a position. */
  public double credibleLevel(SkyPosition where) {
    long pixel = Healpix.at(where, finestOrder);
    while (pixel > 0 && !levels.containsKey(pixel)) {
      pixel /= 4;
    }
    return Objects.requireNonNull(levels.get(pixel));
  }

  /** Of the smallest region that holds this much probability. */
  public double areaDeg2(double probability) {
    double steradians = 0;
    double left = probability;
    for (Pixel pixel : densestFirst) {
      if (left > 0 && pixel.density() > 0) {
        steradians += Math.min(left, pixel.probability()) / pixel.density();
        left -= pixel.probability();
      }
    }
    return steradians * DEG2_PER_STERADIAN;
  }

  /** Per Mpc, over all directions. */
  public double[] distanceDensities(double[] mpc) {
    double[] densities = new double[mpc.length];
    for (Pixel pixel : densestFirst.stream().filter(one -> one.probability() > 1e-9).toList()) {
      DistanceCurve curve = pixel.distance();
      Arrays.setAll(densities, i -> densities[i] + pixel.probability() * curve.density(mpc[i]));
    }
    return densities;
  }

  public Sky summary() {
    double mean =
        densestFirst.stream().mapToDouble(pixel -> pixel.probability() * pixel.distanceMpc()).sum();
    double variance =
        densestFirst.stream()
            .mapToDouble(
                pixel ->
                    pixel.probability()
                        * (Math.pow(pixel.distanceSdMpc(), 2)
                            + Math.pow(pixel.distanceMpc() - mean, 2)))
            .sum();
    return new Sky(areaDeg2(0.9), mean, Math.sqrt(variance));
  }
}
