package org.chirpstream.aligned.warning;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.aligned.placement.BankRegion;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Approximant;
import org.chirpstream.waveform.Chirp;

/** One frequency at which light templates are truncated, and what can be known from there. */
public final class Truncation {
  /** A pair of 1.4 solar masses passes these 54, 26, 11 and 4 s before it merges. */
  public static final List<Double> ALL_HZ = List.of(30.0, 39.0, 54.0, 80.0);

  /** A template of the bank is left out if one that is kept matches it to within this. */
  private static final double MISMATCH = 0.04;

  /** A template needs this much band below a cut-off. */
  private static final double LEAST_BAND = 1.15;

  /** Nine in ten normal errors are within this many standard deviations. */
  private static final double NINE_IN_TEN = 1.645;

  /** A detector sees the merger up to this long before or after the Earth's centre does. */
  private static final double EARTH_RADIUS_SECONDS = 0.0213;

  private final double hz;
  private final NoiseCurve noise;

  public Truncation(double hz, NoiseCurve noise) {
    this.hz = hz;
    this.noise = noise;
  }

  /**
   * The few neutron-star templates that are needed up to here. Each takes on the weights of those
   * that it stands for.
   */
  public List<WeightedTemplate> thin(List<WeightedTemplate> bank) {
    List<WeightedTemplate> light =
        bank.stream()
            .filter(
                one ->
                    SourceClass.of(one.template().source()) == SourceClass.BNS
                        && LEAST_BAND * one.template().lowHz() <= hz)
            // A cut-off cannot tell the ratio of masses, so the likeliest should stand for the
            // rest.
            .sorted(Comparator.comparingDouble(one -> -one.template().source().eta()))
            .toList();
    if (light.isEmpty()) {
      return List.of();
    }
    TruncatedBand band =
        new TruncatedBand(
            light.stream().mapToDouble(one -> one.template().lowHz()).min().orElseThrow(),
            hz,
            noise);
    record Kept(AlignedTemplate template, RealVector shape) {}
    NavigableMap<Double, Kept> byLength = new TreeMap<>();
    Map<AlignedTemplate, Double> weights = new LinkedHashMap<>();
    double reach = Math.sqrt(2 * MISMATCH);
    for (WeightedTemplate one : light) {
      RealVector shape = band.shape(one.template().chirp());
      double length = shape.getNorm();
      Kept kept =
          byLength.subMap(length - reach, length + reach).values().stream()
              .filter(other -> other.shape().getDistance(shape) < reach)
              .min(Comparator.comparingDouble(other -> other.shape().getDistance(shape)))
              .orElseGet(() -> new Kept(one.template().truncatedAt(hz), shape));
      byLength.putIfAbsent(kept.shape().getNorm(), kept);
      weights.merge(kept.template(), Math.exp(one.logWeight()), Double::sum);
    }
    return weights.entrySet().stream()
        .map(entry -> new WeightedTemplate(entry.getKey(), Math.log(entry.getValue())))
        .toList();
  }

  /** The volume within reach of a truncated template, over that of the whole one. */
  public double volumeShare(AlignedTemplate template) {
    return Math.pow(TruncatedBand.shareBelow(template.lowHz(), hz, noise), 1.5);
  }

  /**
   * Holds the merger, anywhere on Earth, nine times in ten. Noise and the bank's spacing leave the
   * chirp mass in doubt, and another ratio of masses or another spin can look the same so far and
   * yet merge at another time.
   */
  public double mergerErrorSeconds(AlignedTemplate template, double networkSnr) {
    TruncatedBand band = new TruncatedBand(template.lowHz(), hz, noise);
    double chirpMass = template.source().chirpMass();
    Chirp usual = pair(chirpMass, 1, 0);
    Chirp heavier = pair(1.0001 * chirpMass, 1, 0);
    RealVector byMass = band.shape(heavier).subtract(band.shape(usual));
    double secondsByMass = band.seconds(heavier) - band.seconds(usual);
    double measured =
        NINE_IN_TEN
            * secondsByMass
            / byMass.getNorm()
            * Math.sqrt(1 / (networkSnr * networkSnr) + MISMATCH / 2);
    return Stream.of(pair(chirpMass, 2, 0), pair(chirpMass, 1, 0.05))
        .mapToDouble(
            other ->
                band.seconds(other)
                    - band.seconds(usual)
                    - secondsByMass
                        * band.shape(other).subtract(band.shape(usual)).dotProduct(byMass)
                        / byMass.dotProduct(byMass))
        .reduce(Math.hypot(measured, EARTH_RADIUS_SECONDS), Math::hypot);
  }

  private static Chirp pair(double chirpMass, double ratio, double spin) {
    double lighter = BankRegion.lighterMass(chirpMass, ratio);
    return Approximant.TAYLOR_F2.of(new AlignedBinary(ratio * lighter, lighter, spin, spin));
  }
}
