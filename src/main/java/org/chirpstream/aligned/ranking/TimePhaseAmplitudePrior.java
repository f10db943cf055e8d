package org.chirpstream.aligned.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.waveform.Arrival;

/**
 * How signals from all over the sky appear in a second detector, given that a first one saw them:
 * the ratio of amplitudes, and at each ratio the delay and the difference of phase.
 */
public final class TimePhaseAmplitudePrior {
  static final int RATIOS = 21;
  private static final double LOG_RATIO_STEP = 0.25;
  private static final double DELAY_STEP_SECONDS = 5e-4;

  /**
   * One step of delay turns a signal at 83 Hz by one of these, which is how errors of time and
   * phase go together.
   */
  private static final int PHASES = 24;

  private static final int SOURCES = 150_000;

  /** Errors of a peak at the edge of detection, in steps of the ratio, the delay and the phase. */
  private static final double RATIO_ERROR = 1;

  private static final double DELAY_ERROR = 1.5;
  private static final double PHASE_ERROR = 1.3;

  /**
   * Some peaks, of heavy pairs above all, are timed this many steps worse and tell nothing by their
   * phase.
   */
  private static final double ROUGH_ERROR = 4;

  private static final double ROUGH_SHARE = 0.1;
  private static final double STRAY_SHARE = 0.01;

  private static final double LOG_LEVEL_STEP = 0.5;
  private static final Map<List<Detector>, TimePhaseAmplitudePrior> MADE =
      new ConcurrentHashMap<>();

  /** A share of all delays and phases, and their mean consistency. */
  record Level(double share, double consistency) {}

  private final int delays;
  private final double[] ratioShares = new double[RATIOS];
  private final double[][][] consistency;
  private final List<List<Level>> levels = new ArrayList<>();

  public static TimePhaseAmplitudePrior of(Detector primary, Detector followUp) {
    return MADE.computeIfAbsent(
        List.of(primary, followUp), unused -> new TimePhaseAmplitudePrior(primary, followUp));
  }

  private TimePhaseAmplitudePrior(Detector primary, Detector followUp) {
    delays =
        2 * (int) (CoincidentCandidate.reachSeconds(primary, followUp) / DELAY_STEP_SECONDS) + 1;
    double[][][] sources = blur(draw(primary, followUp), 1, 0, 0, RATIO_ERROR);
    consistency = blur(blur(sources, 0, 1, 1, DELAY_ERROR), 0, 0, 1, PHASE_ERROR);
    double[][][] rough = blur(sources, 0, 1, 0, ROUGH_ERROR);
    for (int ratio = 0; ratio < RATIOS; ratio++) {
      double mean =
          Stream.of(consistency[ratio]).flatMapToDouble(Arrays::stream).average().orElseThrow()
              + Double.MIN_NORMAL;
      for (int delay = 0; delay < delays; delay++) {
        double loose = Arrays.stream(rough[ratio][delay]).average().orElseThrow();
        double[] row = consistency[ratio][delay];
        Arrays.setAll(
            row,
            phase ->
                ((1 - ROUGH_SHARE - STRAY_SHARE) * row[phase] + ROUGH_SHARE * loose) / mean
                    + STRAY_SHARE);
      }
      levels.add(
          Stream.of(consistency[ratio])
              .flatMapToDouble(Arrays::stream)
              .boxed()
              .collect(
                  Collectors.groupingBy(
                      value -> Math.round(Math.log(value) / LOG_LEVEL_STEP),
                      TreeMap::new,
                      Collectors.summarizingDouble(value -> value)))
              .values()
              .stream()
              .map(
                  alike ->
                      new Level((double) alike.getCount() / (delays * PHASES), alike.getAverage()))
              .toList());
    }
  }

  /** The follow-up trigger's amplitude over the primary trigger's, were both equally sensitive. */
  static double ratio(int index) {
    return Math.exp((index - RATIOS / 2) * LOG_RATIO_STEP);
  }

  double ratioShare(int index) {
    return ratioShares[index];
  }

  /** How much likelier signals make this delay and phase than noise does, at a measured ratio. */
  public double consistency(double ratio, double delaySeconds, double phase) {
    return consistency[ratioIndex(ratio)][delayIndex(delaySeconds)][phaseIndex(phase)];
  }

  /** The distribution of {@link #consistency} in noise. */
  List<Level> levels(double ratio) {
    return levels.get(ratioIndex(ratio));
  }

  private double[][][] draw(Detector primary, Detector followUp) {
    double[][][] table = new double[RATIOS][delays][PHASES];
    SobolSequenceGenerator points = new SobolSequenceGenerator(4);
    // Any time will do, since sources are all over the sky.
    long gpsNanos = 1_000_000_000 * Gps.SECOND;
    for (int source = 0; source < SOURCES; source++) {
      double[] point = points.nextVector();
      Arrival arrival =
          new Arrival(
              new SkyPosition(2 * Math.PI * point[0], Math.asin(2 * point[1] - 1)),
              Math.PI * point[2],
              gpsNanos);
      Complex first = arrival.antennaPattern(primary).response(2 * point[3] - 1);
      Complex relative = arrival.antennaPattern(followUp).response(2 * point[3] - 1).divide(first);
      double volume = Math.pow(first.abs(), 3);
      int ratio = ratioIndex(relative.abs());
      ratioShares[ratio] += volume;
      table[ratio][delayIndex(Gps.seconds(arrival.endNanos(followUp) - arrival.endNanos(primary)))][
              phaseIndex(relative.getArgument())] +=
          volume;
    }
    MathArrays.scaleInPlace(1 / Arrays.stream(ratioShares).sum(), ratioShares);
    return table;
  }

  /** By a Gaussian along one direction of the table. */
  private double[][][] blur(
      double[][][] table, int ratioStep, int delayStep, int phaseStep, double width) {
    double[][][] blurred = new double[RATIOS][delays][PHASES];
    for (int shift = (int) (-3 * width); shift <= 3 * width; shift++) {
      double share = Math.exp(-Math.pow(shift / width, 2) / 2) / (width * Math.sqrt(2 * Math.PI));
      for (int ratio = 0; ratio < RATIOS; ratio++) {
        for (int delay = 0; delay < delays; delay++) {
          double[] to =
              blurred[within(ratio + shift * ratioStep, RATIOS)][
                  within(delay + shift * delayStep, delays)];
          for (int phase = 0; phase < PHASES; phase++) {
            to[Math.floorMod(phase + shift * phaseStep, PHASES)] +=
                share * table[ratio][delay][phase];
          }
        }
      }
    }
    return blurred;
  }

  private static int ratioIndex(double ratio) {
    return within(
        Math.round(Math.log(Math.max(ratio, 1e-9)) / LOG_RATIO_STEP) + RATIOS / 2, RATIOS);
  }

  private int delayIndex(double seconds) {
    return within(Math.round(seconds / DELAY_STEP_SECONDS) + delays / 2, delays);
  }

  private static int phaseIndex(double radians) {
    return Math.floorMod(Math.round(radians / (2 * Math.PI) * PHASES), PHASES);
  }

  private static int within(long index, int count) {
    return (int) Math.max(0, Math.min(count - 1, index));
  }
}
