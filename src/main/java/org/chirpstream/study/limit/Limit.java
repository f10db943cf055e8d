package org.chirpstream.study.limit;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An upper limit, and the numbers behind it.
 *
 * @param luminosityL10 C_L at the loudest event, averaged over the data sets by their time
 * @param luminositySlope |C_L′|, per unit of rank
 */
public record Limit(
    double hours, double luminosityL10, double luminositySlope, NoiseOdds noise, double lambda) {

  /** From the numbers of some data sets, each list having one entry per set. */
  public static Limit of(
      List<Double> hours, List<Double> luminositiesL10, List<Double> slopes, NoiseOdds noise) {
    double luminosity = averageByTime(hours, luminositiesL10);
    double slope = averageByTime(hours, slopes.stream().map(Math::abs).toList());
    double total = hours.stream().mapToDouble(Double::doubleValue).sum();
    double lambda = RatePosterior.lambda(slope == 0 ? 0 : slope / luminosity, noise.logSlope());
    return new Limit(total, luminosity, slope, noise, lambda);
  }

  public RatePosterior posterior() {
    return new RatePosterior(lambda, hours / RatePosterior.HOURS_PER_YEAR * luminosityL10);
  }

  static double averageByTime(List<Double> hours, List<Double> values) {
    return IntStream.range(0, hours.size()).mapToDouble(i -> hours.get(i) * values.get(i)).sum()
        / hours.stream().mapToDouble(Double::doubleValue).sum();
  }
}
