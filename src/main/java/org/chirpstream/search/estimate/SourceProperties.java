package org.chirpstream.search.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.chirpstream.astro.Constants;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Polynomials;

/**
 * The chances of each class and property, given a real signal. Classes divide at 3 solar masses.
 * Neutron stars follow the equation of state SLy (Douchin and Haensel 2001, as LALSimulation solves
 * it).
 */
public record SourceProperties(
    double bns,
    double nsbh,
    double bbh,
    double hasNeutronStar,
    double hasRemnant,
    double hasMassGap) {
  private static final double LIGHTEST_HOLE = 3;
  private static final double GAP_END = 5;
  private static final double HEAVIEST_STAR = 2.054;
  private static final double SOLAR_MASS_KM =
      Constants.SOLAR_MASS_SECONDS * Constants.SPEED_OF_LIGHT / 1000;

  /** In km, against the mass. */
  private static final UnivariateFunction RADIUS =
      new LinearInterpolator()
          .interpolate(
              new double[] {0, 0.8, 1.2, 1.4, 1.6, 1.8, 1.9, 2, HEAVIEST_STAR},
              new double[] {12.03, 12.03, 11.89, 11.78, 11.61, 11.32, 11.09, 10.70, 10.15});

  /** Of binaries in their own frame, with the heavier body first. */
  public static SourceProperties of(List<AlignedBinary> binaries, double[] weights) {
    ToDoubleFunction<Predicate<AlignedBinary>> chance =
        test ->
            IntStream.range(0, weights.length)
                    .filter(i -> test.test(binaries.get(i)))
                    .mapToDouble(i -> weights[i])
                    .sum()
                / Arrays.stream(weights).sum();
    DoublePredicate isInGap = mass -> mass >= LIGHTEST_HOLE && mass <= GAP_END;
    return new SourceProperties(
        chance.applyAsDouble(one -> one.mass1() < LIGHTEST_HOLE),
        chance.applyAsDouble(one -> one.mass1() >= LIGHTEST_HOLE && one.mass2() < LIGHTEST_HOLE),
        chance.applyAsDouble(one -> one.mass2() >= LIGHTEST_HOLE),
        chance.applyAsDouble(one -> one.mass2() <= HEAVIEST_STAR),
        chance.applyAsDouble(one -> one.mass1() < HEAVIEST_STAR || remnantMass(one) > 0),
        chance.applyAsDouble(one -> isInGap.test(one.mass1()) || isInGap.test(one.mass2())));
  }

  public static SourceProperties of(List<Sample> samples) {
    return of(
        samples.stream().map(Sample::inSourceFrame).toList(),
        samples.stream().mapToDouble(one -> 1).toArray());
  }

  /**
   * What a black hole leaves outside of a neutron star, in solar masses (Foucart, Hinderer and
   * Nissanke, arXiv 1807.00011).
   */
  static double remnantMass(AlignedBinary binary) {
    if (binary.mass2() > HEAVIEST_STAR) {
      return 0;
    }
    double compactness = SOLAR_MASS_KM * binary.mass2() / RADIUS.value(binary.mass2());
    double baryonMass = binary.mass2() * Polynomials.at(compactness, 1, 0.619, 0.1359);
    double spin = binary.spin1z();
    double z1 = 1 + Math.cbrt(1 - spin * spin) * (Math.cbrt(1 + spin) + Math.cbrt(1 - spin));
    double z2 = Math.sqrt(3 * spin * spin + z1 * z1);
    double innermostOrbit =
        3 + z2 - Math.signum(spin) * Math.sqrt(Math.max(0, (3 - z1) * (3 + z1 + 2 * z2)));
    double fit =
        0.406 * (1 - 2 * compactness) / Math.cbrt(binary.eta())
            - 0.139 * innermostOrbit * compactness / binary.eta()
            + 0.255;
    return baryonMass * Math.pow(Math.max(0, fit), 1.761);
  }
}
