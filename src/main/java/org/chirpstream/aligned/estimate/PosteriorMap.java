package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.astro.Direction;
import org.chirpstream.search.sky.Healpix;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.sky.SkyMap;
import org.chirpstream.waveform.Ramp;

/**
 * A sky map from samples, as a kernel density estimate. The kernels are narrow across the ring that
 * the two loudest sites' delay allows, and as long as best predicts samples that are left out.
 */
final class PosteriorMap {
  /** Of the spread of the delays. */
  private static final double ACROSS_SHARE = 0.3;

  private static final int TESTED = 150;

  /** The samples' share of the map, which is greatest from this gain in the squared SNR on. */
  static final double CLEAR_GAIN = 40;

  private static final double LEAST_SHARE = 0.25;
  private static final double MOST_SHARE = 0.9;

  /**
   * This much of the probability has kernels so many times as wide, for what the samples missed.
   */
  private static final double TAIL_SHARE = 0.04;

  private static final double TAIL_WIDTH = 5;

  /** Each pixel's distance is drawn towards that of all samples, as if by so many of them. */
  private static final double SHRINKAGE = 1;

  private final Rotation fromBaseline;
  private final long gpsNanos;

  /**
   * Of each distinct sample, in rising order of the first: the angles from the baseline and about
   * it.
   */
  private final double[] polar;

  private final double[] around;
  private final double[] counts;
  private final double[] mpc;
  private final double[] squaredMpc;
  private final double total;
  private final double meanMpc;
  private final double meanSquaredMpc;
  private final double acrossWidth;
  private final double alongWidth;

  private PosteriorMap(
      List<ExtrinsicPool.Candidate> samples, Rotation fromBaseline, long gpsNanos) {
    this.fromBaseline = fromBaseline;
    this.gpsNanos = gpsNanos;
    Map<ExtrinsicPool.Candidate, Long> repeats =
        samples.stream()
            .collect(Collectors.groupingBy(one -> one, LinkedHashMap::new, Collectors.counting()));
    ToDoubleFunction<ExtrinsicPool.Candidate> polarOf =
        one -> Math.acos(2 * one.where().cube()[0] - 1);
    List<ExtrinsicPool.Candidate> sorted =
        repeats.keySet().stream().sorted(Comparator.comparingDouble(polarOf)).toList();
    polar = sorted.stream().mapToDouble(polarOf).toArray();
    around = sorted.stream().mapToDouble(one -> 2 * Math.PI * one.where().cube()[1]).toArray();
    counts = sorted.stream().mapToDouble(one -> repeats.getOrDefault(one, 0L)).toArray();
    mpc =
        sorted.stream()
            .map(ExtrinsicPool.Candidate::term)
            .mapToDouble(term -> term.snrAtOneMpc() / term.meanOptimalSnr())
            .toArray();
    squaredMpc =
        IntStream.range(0, mpc.length)
            .mapToDouble(
                i -> mpc[i] * mpc[i] * (1 + Math.pow(sorted.get(i).term().meanOptimalSnr(), -2)))
            .toArray();
    total = samples.size();
    meanMpc = MathArrays.linearCombination(counts, mpc) / total;
    meanSquaredMpc = MathArrays.linearCombination(counts, squaredMpc) / total;
    double[] all = samples.stream().mapToDouble(polarOf).toArray();
    double spread = (StatUtils.percentile(all, 84) - StatUtils.percentile(all, 16)) / 2;
    acrossWidth = Math.max(1e-3, Math.min(0.2, ACROSS_SHARE * spread));
    alongWidth =
        DoubleStream.iterate(acrossWidth, width -> width < 0.4, width -> 1.6 * width)
            .boxed()
            .collect(Collectors.toMap(this::score, width -> width, Math::max, TreeMap::new))
            .lastEntry()
            .getValue();
  }

  /**
   * Mixed with the template's map, which is smoother and loses nothing while the template fits as
   * well as any waveform.
   *
   * @param gain how much more squared SNR the best waveform has than the template
   */
  static SkyMap of(
      List<ExtrinsicPool.Candidate> samples,
      Rotation fromBaseline,
      long gpsNanos,
      SkyMap first,
      double gain) {
    PosteriorMap own = new PosteriorMap(samples, fromBaseline, gpsNanos);
    LongToDoubleFunction before = first.densities();
    double share = LEAST_SHARE + (MOST_SHARE - LEAST_SHARE) * Ramp.at(gain, 0, CLEAR_GAIN);
    return Localiser.refined(
        number -> {
          SkyMap.Pixel pixel = own.at(number);
          return new SkyMap.Pixel(
              number,
              share * pixel.density() + (1 - share) * before.applyAsDouble(number),
              pixel.distanceMpc(),
              pixel.distanceSdMpc());
        });
  }

  /** A large pixel widens the kernels, so that it cannot miss a thin ring. */
  private SkyMap.Pixel at(long pixel) {
    Direction direction = Direction.of(Healpix.centre(pixel), gpsNanos);
    double[] turned = {direction.x(), direction.y(), direction.z()};
    fromBaseline.applyInverseTo(turned, turned);
    double blur = 0.35 * Math.sqrt(Healpix.steradians(pixel));
    double[] sums =
        sums(
            Math.acos(Math.max(-1, Math.min(1, turned[2]))),
            Math.atan2(turned[1], turned[0]),
            Math.hypot(acrossWidth, blur),
            Math.hypot(alongWidth, blur),
            -1);
    double mean = (sums[2] + SHRINKAGE * meanMpc) / (sums[1] + SHRINKAGE);
    double square = (sums[3] + SHRINKAGE * meanSquaredMpc) / (sums[1] + SHRINKAGE);
    return new SkyMap.Pixel(pixel, sums[0], mean, Math.sqrt(square - mean * mean));
  }

  private double score(double along) {
    int stride = Math.max(1, polar.length / TESTED);
    return IntStream.range(0, polar.length / stride)
        .map(n -> n * stride)
        .mapToDouble(i -> counts[i] * Math.log(sums(polar[i], around[i], acrossWidth, along, i)[0]))
        .sum();
  }

  /**
   * The density, and then the sum of the near samples' weights, times 1, their distance and its
   * square.
   */
  private double[] sums(
      double ownPolar, double ownAround, double across, double along, int leftOut) {
    double reach = 4 * TAIL_WIDTH * across;
    int found = Arrays.binarySearch(polar, ownPolar - reach);
    double radius = Math.sin(ownPolar);
    double[] sums = new double[4];
    double tail = 0;
    for (int i = found < 0 ? -found - 1 : found;
        i < polar.length && polar[i] < ownPolar + reach;
        i++) {
      double turn = ownAround - around[i];
      turn = radius * (turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI))) / along;
      double off = (polar[i] - ownPolar) / across;
      double half = (turn * turn + off * off) / 2;
      if (i != leftOut && half < 8 * TAIL_WIDTH * TAIL_WIDTH) {
        // Student's kernel needs no exponential, and has a finite integral of 3/2 of a Gaussian's.
        double wide = 1 / (1 + half / (3 * TAIL_WIDTH * TAIL_WIDTH));
        tail += counts[i] * wide * wide * wide / 1.5;
        double weight = half < 8 ? counts[i] * Math.exp(-half) : 0;
        sums[1] += weight;
        sums[2] += weight * mpc[i];
        sums[3] += weight * squaredMpc[i];
      }
    }
    sums[0] =
        ((1 - TAIL_SHARE) * sums[1] + TAIL_SHARE * tail / (TAIL_WIDTH * TAIL_WIDTH))
                / (2 * Math.PI * across * along * total)
            + 1e-6;
    return sums;
  }
}
