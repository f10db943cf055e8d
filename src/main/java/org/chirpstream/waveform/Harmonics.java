package org.chirpstream.waveform;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.astro.AntennaPattern;

/**
 * IMRPhenomD with higher modes and precession, as a sum of 15 harmonics. Each is a mode (l, n) in
 * the frame of the orbit, turned k times less about the total angular momentum (Fairhurst et al.,
 * arXiv 1908.05707). A mode at frequency f is the (2, 2) mode at 2f/n, rescaled (London et al.
 * 2018). docs/methods/estimates.md has the formulae.
 */
public final class Harmonics {
  public static final int COUNT = 15;

  /** The modes have n from 1 to this. */
  public static final int MODES = 4;

  /** The first five are those of the (2, 2) mode, and a mode's are in the order of k. */
  private static final int[] N = {2, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 1, 1, 1};

  private static final int[] K = {0, 1, 2, 3, 4, 0, 1, 2, 3, 0, 1, 2, -1, 0, 1};
  private static final Wigner[] TILTS = wigners(harmonic -> N[harmonic]);
  private static final Wigner[] VIEWS = wigners(harmonic -> 2);

  /** By n: a mode's constant phase, and its lag in units of v³. */
  private static final double[] TURNS = {0, -3 * Math.PI / 8, 0, 3 * Math.PI / 8, 3 * Math.PI / 4};

  private static final double[] LAGS = {0, 5.5, 0, 3.3, 3.3};

  private final AlignedBinary binary;
  private final PhenomD chirp;
  private final Precession precession;
  private final HighRatioPhase correction;
  private final double speedScale;

  /**
   * @param binary with the heavier body first
   * @param chiP that body's spin in the plane of the orbit
   */
  public Harmonics(AlignedBinary binary, double chiP) {
    this.binary = binary;
    chirp = new PhenomD(binary);
    precession = new Precession(binary, chiP, chirp);
    correction = new HighRatioPhase(binary, chirp.ringdownHz());
    speedScale = Math.cbrt(Math.PI * binary.totalMassSeconds());
  }

  public static int n(int harmonic) {
    return N[harmonic];
  }

  public static int k(int harmonic) {
    return K[harmonic];
  }

  /** The (2, 2) mode without precession. */
  public Chirp aligned() {
    return chirp;
  }

  /**
   * The phase Φ of the (2, 2) mode's first harmonic. Harmonic k has k times {@link #azimuth} more.
   */
  public double phase(Tone tone) {
    double place = Precession.placeOf(tone);
    return chirp.phase(tone)
        + correction.at(tone)
        - 2 * (precession.alpha(place) - precession.epsilon(place));
  }

  /** How far the orbit's axis has turned when the (2, 2) mode passes a frequency. */
  public double azimuth(Tone tone) {
    return precession.alpha(Precession.placeOf(tone));
  }

  /**
   * Every harmonic from 1 Mpc as (re, im), at the moment when the (2, 2) mode passes a frequency.
   * Mode n is then at n/2 times that frequency, and has n/2 times {@code lessPhase} taken from its
   * Φ.
   */
  public void at(Tone tone, double lessPhase, double[] values) {
    double amplitude = chirp.amplitude(tone);
    double place = Precession.placeOf(tone);
    double alpha = precession.alpha(place);
    double orbit =
        alpha
            - precession.epsilon(place)
            - (chirp.phase(tone) + correction.at(tone) - lessPhase) / 2;
    double[] cosines = Wigner.halfAnglePowers(precession.cosBeta(place));
    double[] sines = Wigner.halfAnglePowers(-precession.cosBeta(place));
    double v = speedScale * tone.cubeRoot();
    double stepRe = Phasors.cos(alpha);
    double stepIm = -Phasors.sin(alpha);
    double re = 0;
    double im = 0;
    for (int harmonic = 0; harmonic < COUNT; harmonic++) {
      int n = N[harmonic];
      if (harmonic == 0 || n != N[harmonic - 1]) {
        double size = amplitude * sizeOfMode(n, v);
        double angle = n * orbit + TURNS[n] + LAGS[n] * v * v * v - K[harmonic] * alpha;
        re = size * Phasors.cos(angle);
        im = size * Phasors.sin(angle);
      } else {
        double turned = re * stepRe - im * stepIm;
        im = re * stepIm + im * stepRe;
        re = turned;
      }
      double tilt = TILTS[harmonic].at(cosines, sines);
      values[2 * harmonic] = tilt * re;
      values[2 * harmonic + 1] = tilt * im;
    }
  }

  /**
   * What each harmonic gives a detector, for each unit of its antenna patterns: F₊ times the first
   * of a pair, and -iF× times the second. They lack the factor exp(i(nφ - kα₀)) of the orbit's
   * phase and its axis's azimuth.
   *
   * @param cosTheta of the angle from the total angular momentum to the observer
   */
  public static double[] polarisations(double cosTheta) {
    double[] cosines = Wigner.halfAnglePowers(cosTheta);
    double[] sines = Wigner.halfAnglePowers(-cosTheta);
    double[] pairs = new double[2 * COUNT];
    for (int harmonic = 0; harmonic < COUNT; harmonic++) {
      double direct = VIEWS[harmonic].at(cosines, sines);
      double mirrored = (K[harmonic] % 2 == 0 ? 1 : -1) * VIEWS[harmonic].at(sines, cosines);
      pairs[2 * harmonic] = direct + mirrored;
      pairs[2 * harmonic + 1] = direct - mirrored;
    }
    return pairs;
  }

  /** Each harmonic's whole factor in a detector. */
  public static Complex[] weights(
      AntennaPattern pattern, double cosTheta, double azimuth, double phase) {
    double[] pairs = polarisations(cosTheta);
    return IntStream.range(0, COUNT)
        .mapToObj(
            h ->
                new Complex(pattern.plus() * pairs[2 * h], -pattern.cross() * pairs[2 * h + 1])
                    .multiply(new Complex(0, N[h] * phase - K[h] * azimuth).exp()))
        .toArray(Complex[]::new);
  }

  /**
   * The spectrum from 1 Mpc, of the modes that {@code shareOfMode} admits by their (2, 2)
   * frequency.
   */
  public Complex strain(double hz, Complex[] weights, DoubleUnaryOperator shareOfMode) {
    double[] values = new double[2 * COUNT];
    double re = 0;
    double im = 0;
    for (int n = 1; n <= MODES; n++) {
      double share = shareOfMode.applyAsDouble(2 * hz / n);
      if (share > 0 && 2 * hz / n < chirp.endHz()) {
        at(Tone.of(2 * hz / n), 0, values);
        for (int h = 0; h < COUNT; h++) {
          if (N[h] == n) {
            re +=
                share
                    * (weights[h].getReal() * values[2 * h]
                        - weights[h].getImaginary() * values[2 * h + 1]);
            im +=
                share
                    * (weights[h].getReal() * values[2 * h + 1]
                        + weights[h].getImaginary() * values[2 * h]);
          }
        }
      }
    }
    return new Complex(re, im);
  }

  /**
   * The (2, 2) frequency from which modes are taken. A higher mode enters the band earlier, which
   * counts only in a signal of a few seconds.
   */
  public static double earliestHz(Chirp chirp, double lowHz) {
    double longestSeconds = Math.max(4, chirp.secondsFrom(lowHz));
    double hz = lowHz;
    while (hz > lowHz / 2 && chirp.secondsFrom(0.98 * hz) < longestSeconds) {
      hz *= 0.98;
    }
    return hz;
  }

  /** Over the (2, 2) mode. The factors were tuned to IMRPhenomXHM. */
  private double sizeOfMode(int n, double v) {
    double asymmetry = (binary.mass1() - binary.mass2()) / binary.totalMass();
    return switch (n) {
      case 1 ->
          0.55
              * v
              * (asymmetry
                  - 1.5
                      * v
                      * (binary.mass1() * binary.spin1z() - binary.mass2() * binary.spin2z())
                      / binary.totalMass());
      case 2 -> 1;
      case 3 -> 0.72 * asymmetry * v;
      default -> 0.6 * (1 - 3 * binary.eta()) * v * v;
    };
  }

  private static Wigner[] wigners(IntUnaryOperator secondIndex) {
    return IntStream.range(0, COUNT)
        .mapToObj(h -> new Wigner(Math.max(2, N[h]), N[h] - K[h], secondIndex.applyAsInt(h)))
        .toArray(Wigner[]::new);
  }
}
