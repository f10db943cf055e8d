package org.chirpstream.aligned.filter;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.waveform.Chirp;

/**
 * The hypothesis of a glitch on a template's track: a sine-Gaussian, or the log-normal spectrum of
 * blips and tomtes (Bondarescu, Lundgren and Macas, Phys. Rev. D 108, 122004). The χ² cannot tell
 * those from a short template.
 */
final class GlitchShapes {
  private static final int SECONDS = 2;

  /** Earlier parts of a track are left to the χ². */
  private static final double LONGEST_TRACK_SECONDS = 1;

  /** A glitch that rings a template lies within this of its track, plus its own length. */
  private static final double REACH_SECONDS = 0.02;

  private static final double LOWEST_HZ = 20;

  /** Log-normal shapes end here, which keeps their transforms short. */
  private static final double HIGHEST_BROAD_HZ = 360;

  /** Glitches' SNRs are taken as level up to here, and then to fall as this power. */
  private static final double KNEE_SNR = 5;

  private static final double SNR_POWER = 2.5;

  /**
   * @param sineGaussianSquaredSnr the best one's
   * @param logEvidence the likelihood ratio to Gaussian noise, averaged over shapes, amplitudes and
   *     phases and integrated over seconds
   */
  record Fit(double sineGaussianSquaredSnr, double logEvidence) {}

  /** With its values at the spectrum's bins. */
  private record Shape(int firstBin, float[] values, boolean isSineGaussian) {
    static Shape of(
        double fromHz, double toHz, boolean isSineGaussian, DoubleUnaryOperator logValue) {
      int firstBin = (int) (SECONDS * Math.max(LOWEST_HZ, fromHz));
      float[] values =
          new float[(int) (SECONDS * Math.min(AlignedTemplate.HIGHEST_HZ, toHz)) - firstBin];
      for (int bin = 0; bin < values.length; bin++) {
        values[bin] = (float) Math.exp(logValue.applyAsDouble((double) (firstBin + bin) / SECONDS));
      }
      return new Shape(firstBin, values, isSineGaussian);
    }

    static Shape sineGaussian(double centreHz, double widthHz) {
      return of(
          centreHz - 3 * widthHz,
          centreHz + 3 * widthHz,
          true,
          hz -> -Math.pow((hz - centreHz) / widthHz, 2) / 2);
    }

    static Shape logNormal(double peakHz, double gamma) {
      double from = Math.max(peakHz, 45);
      double toHz = peakHz * Math.exp(Math.sqrt(Math.pow(Math.log(from / peakHz), 2) + 7 / gamma));
      return of(
          0,
          Math.min(HIGHEST_BROAD_HZ, toHz),
          false,
          hz -> -gamma / 2 * Math.pow(Math.log(hz / peakHz), 2));
    }
  }

  private static final List<Shape> SHAPES =
      Stream.concat(
              DoubleStream.of(0.6, 0.3, 0.13, 0.055)
                  .boxed()
                  .flatMap(
                      width ->
                          DoubleStream.iterate(26, hz -> hz < 480, hz -> hz * (1 + 0.8 * width))
                              .mapToObj(hz -> Shape.sineGaussian(hz, width * hz))),
              DoubleStream.of(0.5, 1.2, 2.5, 5)
                  .boxed()
                  .flatMap(
                      gamma ->
                          DoubleStream.iterate(
                                  12, hz -> hz < 200, hz -> hz * Math.exp(0.55 / Math.sqrt(gamma)))
                              .mapToObj(hz -> Shape.logNormal(hz, gamma))))
          .toList();

  /** Half of all glitches are taken to be of each family. */
  private static final Map<Boolean, Long> FAMILY_SIZES =
      SHAPES.stream()
          .collect(Collectors.partitioningBy(Shape::isSineGaussian, Collectors.counting()));

  /** Turns {@link OverwhitenedStrain#power} in a bin back into one over the PSD. */
  private static final double[] FLATTENING =
      IntStream.range(0, (int) (SECONDS * AlignedTemplate.HIGHEST_HZ))
          .mapToDouble(bin -> Math.pow((double) bin / SECONDS, 7.0 / 3))
          .toArray();

  private final float[] data = new float[2 * FLATTENING.length];
  private final double[] powers = new double[FLATTENING.length];
  private final Chirp chirp;
  private final double mergerSeconds;
  private double sineGaussianSquaredSnr;
  private double loudestSquaredSnr;

  /** Of exp(ρ²/2), over that of the loudest so far. */
  private double integral = Double.MIN_NORMAL;

  private GlitchShapes(
      OverwhitenedStrain strain, DriftCorrection drift, Chirp chirp, double mergerSeconds) {
    this.chirp = chirp;
    this.mergerSeconds = mergerSeconds;
    float[] spectrum = strain.spectrum(SECONDS, AlignedTemplate.HIGHEST_HZ);
    for (int bin = 0; bin < powers.length; bin++) {
      double variance = drift.varianceAt((double) bin / SECONDS);
      powers[bin] =
          FLATTENING[bin]
              * strain.power((bin - 0.5) / SECONDS, (bin + 0.5) / SECONDS)
              * strain.wholeWeight()
              / variance;
      data[2 * bin] = (float) (spectrum[2 * bin] / variance);
      data[2 * bin + 1] = (float) (spectrum[2 * bin + 1] / variance);
    }
  }

  /** For a merger so many seconds after the stride's middle. */
  static Fit fit(
      OverwhitenedStrain strain, DriftCorrection drift, Chirp chirp, double mergerSeconds) {
    GlitchShapes all = new GlitchShapes(strain, drift, chirp, mergerSeconds);
    SHAPES.forEach(all::add);
    double snr = Math.max(KNEE_SNR, Math.sqrt(all.loudestSquaredSnr));
    double density = (SNR_POWER - 1) / KNEE_SNR * Math.pow(snr / KNEE_SNR, -SNR_POWER);
    return new Fit(
        all.sineGaussianSquaredSnr,
        all.loudestSquaredSnr / 2 + Math.log(all.integral * density / snr));
  }

  private void add(Shape shape) {
    float[] values = shape.values();
    double squaredNorm = 0;
    double sumHz = 0;
    double sumSquaredHz = 0;
    for (int bin = 0; bin < values.length; bin++) {
      double hz = (double) (shape.firstBin() + bin) / SECONDS;
      double power = values[bin] * values[bin] * powers[shape.firstBin() + bin];
      squaredNorm += power;
      sumHz += power * hz;
      sumSquaredHz += power * hz * hz;
    }
    if (!(squaredNorm > 0)) {
      return;
    }
    double centreHz = sumHz / squaredNorm;
    double widthHz = Math.sqrt(Math.max(1, 2 * (sumSquaredHz / squaredNorm - centreHz * centreHz)));
    double earliest =
        Math.min(
            LONGEST_TRACK_SECONDS,
            secondsFrom(Math.max(LOWEST_HZ, Math.max(centreHz / 2, centreHz - widthHz))));
    double latest = secondsFrom(centreHz + widthHz);
    double reach = REACH_SECONDS + 1 / (2 * Math.PI * widthHz);
    if (latest < LONGEST_TRACK_SECONDS) {
      integrate(
          shape,
          Math.pow(4.0 / SECONDS, 2) / squaredNorm,
          mergerSeconds - earliest - reach,
          mergerSeconds - latest + reach);
    }
  }

  private void integrate(Shape shape, double scale, double fromSeconds, double toSeconds) {
    float[] values = shape.values();
    int points = Fourier.powerOfTwoAtLeast(1.5 * values.length);
    float[] series = new float[2 * points];
    for (int at = 0; at < 2 * values.length; at++) {
      series[at] = values[at / 2] * data[2 * shape.firstBin() + at];
    }
    Fourier.floatPlan(points).complexInverse(series, false);
    double step =
        (double) SECONDS
            / points
            / (2 * Objects.requireNonNull(FAMILY_SIZES.get(shape.isSineGaussian())));
    for (int n = (int) Math.floor(fromSeconds * points / SECONDS);
        n <= toSeconds * points / SECONDS;
        n++) {
      int at = 2 * Math.floorMod(n, points);
      double squaredSnr =
          scale * ((double) series[at] * series[at] + (double) series[at + 1] * series[at + 1]);
      if (squaredSnr > loudestSquaredSnr) {
        integral *= Math.exp((loudestSquaredSnr - squaredSnr) / 2);
        loudestSquaredSnr = squaredSnr;
      }
      integral += step * Math.exp((squaredSnr - loudestSquaredSnr) / 2);
      if (shape.isSineGaussian()) {
        sineGaussianSquaredSnr = Math.max(sineGaussianSquaredSnr, squaredSnr);
      }
    }
  }

  private double secondsFrom(double hz) {
    return hz < chirp.endHz() ? Math.max(0, chirp.secondsFrom(hz)) : 0;
  }
}
