package org.chirpstream.search.sky;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.search.template.Trigger;

/**
 * Makes a sky map from the triggers of one template, refining the pixels that hold most. The map
 * depends on the triggers alone.
 */
public final class Localiser {
  /**
   * A search's template is not its signal, so maps made from the whole SNR would be too small.
   * docs/methods/sky-maps.md has the fit.
   */
  private static final double SNR_SCALE = 0.92;

  /** The banks of early warnings are coarser, so they keep BAYESTAR's more cautious value. */
  private static final double TRUNCATED_SNR_SCALE = 0.83;

  private static final int FIRST_ORDER = 4;

  /** These give 11,136 pixels, which fit in a notice of 0.6 MB. */
  private static final int ROUNDS = 7;

  private static final int SPLIT_EACH_ROUND = 384;

  /** A warning's map is broad and soon replaced, so it is done once no pixel holds this share. */
  private static final double TRUNCATED_PIXEL_SHARE = 0.005;

  /** A loud map's tail is the map raised to this power, which makes it five times as wide. */
  private static final double TAIL_POWER = 1.0 / 25;

  private Localiser() {}

  public static SkyMap map(List<Trigger> triggers) {
    return map(triggers, LoudAllowance.FITTED);
  }

  static SkyMap map(List<Trigger> triggers, LoudAllowance allowance) {
    boolean isTruncated = triggers.get(0).template().isTruncated();
    return map(triggers, isTruncated ? TRUNCATED_SNR_SCALE : SNR_SCALE, allowance);
  }

  static SkyMap map(List<Trigger> triggers, double snrScale) {
    return map(triggers, snrScale, LoudAllowance.FITTED);
  }

  private static SkyMap map(List<Trigger> triggers, double snrScale, LoudAllowance allowance) {
    SkyLikelihood likelihood =
        new SkyLikelihood(GatedMerger.leftOutOf(triggers), snrScale, allowance);
    Queue<SkyLikelihood.Value> values =
        refine(
            likelihood::at, triggers.get(0).template().isTruncated() ? TRUNCATED_PIXEL_SHARE : 0);
    return normalised(values, allowance.tailShare() * LoudAllowance.loudness(triggers));
  }

  /** A map of any other density, which need not be normalised. */
  public static SkyMap refined(LongFunction<SkyMap.Pixel> pixels) {
    LongFunction<SkyLikelihood.Value> values =
        number -> {
          SkyMap.Pixel pixel = pixels.apply(number);
          return new SkyLikelihood.Value(
              number, Math.log(pixel.density()), pixel.distanceMpc(), pixel.distanceSdMpc());
        };
    return normalised(refine(values, 0), 0);
  }

  private static Queue<SkyLikelihood.Value> refine(
      LongFunction<SkyLikelihood.Value> valueAt, double enoughShare) {
    PriorityQueue<SkyLikelihood.Value> values =
        new PriorityQueue<>(
            Comparator.comparingDouble(Localiser::logProbability)
                .reversed()
                .thenComparingLong(SkyLikelihood.Value::pixel));
    Healpix.all(FIRST_ORDER).mapToObj(valueAt).forEach(values::add);
    for (int round = 0;
        round < ROUNDS && (round == 0 || largestShare(values) > enoughShare);
        round++) {
      for (SkyLikelihood.Value parent :
          Stream.generate(values::remove).limit(SPLIT_EACH_ROUND).toList()) {
        LongStream.range(0, 4)
            .mapToObj(child -> valueAt.apply(4 * parent.pixel() + child))
            .forEach(values::add);
      }
    }
    return values;
  }

  private static SkyMap normalised(Queue<SkyLikelihood.Value> values, double tailShare) {

    DoubleUnaryOperator core = density(values, 1);
    DoubleUnaryOperator tail = density(values, TAIL_POWER);
    return new SkyMap(
        values.stream()
            .map(
                value ->
                    new SkyMap.Pixel(
                        value.pixel(),
                        (1 - tailShare) * core.applyAsDouble(value.logDensity())
                            + tailShare * tail.applyAsDouble(value.logDensity()),
                        value.distanceMpc(),
                        value.distanceSdMpc()))
            .toList());
  }

  /** Turns a log density into a density per steradian, raised to a power and normalised. */
  private static DoubleUnaryOperator density(
      Queue<SkyLikelihood.Value> likeliestFirst, double power) {
    double top = likeliestFirst.element().logDensity();
    double total =
        likeliestFirst.stream()
            .mapToDouble(
                value ->
                    Math.exp(power * (value.logDensity() - top))
                        * Healpix.steradians(value.pixel()))
            .sum();
    return logDensity -> Math.exp(power * (logDensity - top)) / total;
  }

  private static double largestShare(Queue<SkyLikelihood.Value> likeliestFirst) {
    double top = logProbability(likeliestFirst.element());
    return 1
        / likeliestFirst.stream().mapToDouble(value -> Math.exp(logProbability(value) - top)).sum();
  }

  /** Up to a constant. */
  private static double logProbability(SkyLikelihood.Value value) {
    return value.logDensity() - Healpix.order(value.pixel()) * Math.log(4);
  }
}
