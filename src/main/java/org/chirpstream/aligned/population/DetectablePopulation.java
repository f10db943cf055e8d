package org.chirpstream.aligned.population;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Approximant;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/**
 * How often one detector in the reference noise sees each class of binary above SNR 8, by chirp
 * mass. Cosmology is ignored: space is Euclidean, without redshift.
 */
public final class DetectablePopulation {
  /** Rates count the signals above this SNR. */
  public static final double SNR = 8;

  /** The width of a cell in the logarithm of the chirp mass. */
  static final double CELL_WIDTH = 0.1;

  private static final double LIGHTEST_STAR = 1;
  private static final double HEAVIEST_STAR = 2.5;
  private static final double MIXED_RATIO_MAX = 20;
  private static final int MASS_STEPS = 48;
  private static final int BAND_STEPS = 24;
  private static final double LOW_HZ = 20;

  /**
   * The distance of a face-on binary overhead, over that of a sphere with as many sources in reach.
   */
  private static final double HORIZON_OVER_RANGE = 2.2627;

  private static final double GPC3_YEAR_IN_MPC3_SECONDS = 1e9 * 365.25 * 86_400;

  private final PopulationSettings settings;
  private final Map<SourceClass, NavigableMap<Integer, Double>> volumesMpc3 =
      new EnumMap<>(SourceClass.class);

  public DetectablePopulation(PopulationSettings settings) {
    this.settings = settings;
    NoiseCurve noise = NoiseCurves.named(settings.noiseName());
    double[][] stars = masses(LIGHTEST_STAR, HEAVIEST_STAR, 0);
    double[][] holes = masses(settings.holeMassMin(), settings.holeMassMax(), settings.massSlope());
    volumesMpc3.put(SourceClass.BNS, volumes(stars, stars, noise));
    double mixedMax = Math.min(settings.holeMassMax(), MIXED_RATIO_MAX * LIGHTEST_STAR);
    double[][] mixedHoles =
        masses(
            settings.holeMassMin(),
            Math.max(settings.holeMassMin(), mixedMax),
            settings.massSlope());
    volumesMpc3.put(SourceClass.NSBH, volumes(mixedHoles, stars, noise));
    volumesMpc3.put(SourceClass.BBH, volumes(holes, holes, noise));
  }

  /**
   * Signals a second of each class at the stated merger rates, for each signal a second that the
   * rank assumes at this chirp mass. Beyond the population's masses it is as at the nearest.
   */
  public Map<SourceClass, Double> hzPerAssumedHz(double chirpMass) {
    int own = cellOf(chirpMass);
    int cell =
        volumesMpc3.values().stream()
            .flatMap(volumes -> volumes.keySet().stream())
            .min(Comparator.comparingInt(one -> Math.abs(one - own)))
            .orElseThrow();
    double assumed = assumedShare(cell) > 0 ? assumedShare(cell) : TemplateWeights.EVEN_SHARE;
    Map<SourceClass, Double> rates = new EnumMap<>(SourceClass.class);
    for (SourceClass kind : SourceClass.values()) {
      double perMpc3Second =
          settings.ratesPerGpc3Year().getOrDefault(kind, 0.0) / GPC3_YEAR_IN_MPC3_SECONDS;
      double volumeMpc3 = Objects.requireNonNull(volumesMpc3.get(kind)).getOrDefault(cell, 0.0);
      rates.put(kind, perMpc3Second * volumeMpc3 / assumed);
    }
    return rates;
  }

  static int cellOf(double chirpMass) {
    return (int) Math.floor(Math.log(chirpMass) / CELL_WIDTH);
  }

  /** The share of all detections that the rank assumes in a cell. */
  double assumedShare(int cell) {
    return Stream.of(SourceClass.values()).mapToDouble(kind -> assumedShare(kind, cell)).sum();
  }

  double assumedShare(SourceClass kind, int cell) {
    Map<Integer, Double> volumes = Objects.requireNonNull(volumesMpc3.get(kind));
    return settings.share(kind)
        * volumes.getOrDefault(cell, 0.0)
        / volumes.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Masses in even steps of their logarithm, and each one's probability. */
  private static double[][] masses(double min, double max, double slope) {
    double[] masses = new double[MASS_STEPS];
    Arrays.setAll(masses, step -> min * Math.pow(max / min, (step + 0.5) / MASS_STEPS));
    double[] weights = Arrays.stream(masses).map(mass -> Math.pow(mass, 1 - slope)).toArray();
    return new double[][] {masses, MathArrays.normalizeArray(weights, 1)};
  }

  private static NavigableMap<Integer, Double> volumes(
      double[][] first, double[][] second, NoiseCurve noise) {
    NavigableMap<Integer, Double> volumes = new TreeMap<>();
    for (int i = 0; i < MASS_STEPS; i++) {
      for (int j = 0; j < MASS_STEPS; j++) {
        AlignedBinary binary = new AlignedBinary(first[0][i], second[0][j], 0, 0);
        double rangeMpc = snrAtOneMpc(binary, noise) / SNR / HORIZON_OVER_RANGE;
        double volume = first[1][i] * second[1][j] * 4 * Math.PI / 3 * Math.pow(rangeMpc, 3);
        // A template's chirp mass is never quite its signal's, and the more so the heavier it is.
        double spilt = Math.min(1 / 3.0, 0.05 + binary.chirpMass() / 100);
        for (int step = -1; step <= 1; step++) {
          double share = step == 0 ? 1 - 2 * spilt : spilt;
          volumes.merge(cellOf(binary.chirpMass()) + step, volume * share, Double::sum);
        }
      }
    }
    return volumes;
  }

  /** Of a face-on binary overhead, to a few percent. */
  public static double snrAtOneMpc(AlignedBinary binary, NoiseCurve noise) {
    Chirp chirp = Approximant.suiting(binary.totalMass()).of(binary);
    double logStep = Math.log(AlignedTemplate.HIGHEST_HZ / LOW_HZ) / BAND_STEPS;
    double sum = 0;
    for (int step = 0; step < BAND_STEPS; step++) {
      Tone tone = Tone.of(LOW_HZ * Math.exp((step + 0.5) * logStep));
      sum += 4 * Math.pow(chirp.amplitude(tone), 2) / noise.psd(tone.hz()) * tone.hz() * logStep;
    }
    return Math.sqrt(sum);
  }
}
