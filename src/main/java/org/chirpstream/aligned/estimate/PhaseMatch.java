package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Tone;

/**
 * Compares binaries' phases with a template's, by least squares over its band, with time and phase
 * free. The data fix little but that phase, so this tells where to look without reading them.
 */
final class PhaseMatch {
  /** A template may have matched any of the first so many precession harmonics. */
  static final int HARMONICS = 3;

  /**
   * In radians: how far a template's phase strays from its signal's, in each direction that can be
   * fitted.
   */
  private static final double PHASE_ERROR = 0.15;

  private static final int POINTS = 20;
  private static final int STEPS = 4;
  private static final double MASS_STEP = 1e-6;
  private static final double SPIN_STEP = 1e-4;

  /**
   * The chirp mass and effective spin that match best. A step from there is of length 1 if
   * (massScale δlnMc + crossScale δχ, spinScale δχ) is.
   *
   * @param misfit the squared length of what is left, and of the step from the expected values
   */
  record Fit(
      double logChirpMass,
      double chiEff,
      double massScale,
      double crossScale,
      double spinScale,
      double misfit) {}

  private final Tone[] tones = new Tone[POINTS];
  private final double[] phases = new double[POINTS];

  /**
   * The roots of each point's share of the squared SNR, and the same for a shift in time. Both have
   * length 1.
   */
  private final double[] roots;

  private final double[] slopes = new double[POINTS];
  private final double bandwidthHz;
  private final AlignedBinary template;
  private final double massWidth;

  /**
   * @param power the integral of f^(-7/3) over the PSD between two frequencies, in any unit
   */
  PhaseMatch(AlignedTemplate template, DoubleBinaryOperator power) {
    this.template = template.source();
    Chirp chirp = template.chirp();
    double step = Math.pow(template.cutoffHz() / template.lowHz(), 1.0 / POINTS);
    double[] shares = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      double lowHz = template.lowHz() * Math.pow(step, i);
      tones[i] = Tone.of(lowHz * Math.sqrt(step));
      phases[i] = chirp.phase(tones[i]);
      shares[i] =
          Math.pow(chirp.amplitude(tones[i]) * tones[i].hz(), 2)
              * tones[i].cubeRoot()
              * power.applyAsDouble(lowHz, lowHz * step);
    }
    roots = Arrays.stream(MathArrays.normalizeArray(shares, 1)).map(Math::sqrt).toArray();
    Arrays.setAll(slopes, i -> roots[i] * tones[i].hz());
    remove(slopes, roots);
    bandwidthHz = Math.sqrt(dot(slopes, slopes));
    MathArrays.scaleInPlace(1 / bandwidthHz, slopes);
    massWidth = Math.min(0.35, 0.015 * Math.pow(this.template.chirpMass() / 3, 1.3));
  }

  /** The standard deviation of the template's frequency. */
  double bandwidthHz() {
    return bandwidthHz;
  }

  /** How much earlier a binary must merge for its best harmonic to keep step with the template. */
  double leadSeconds(Harmonics binary) {
    double least = Double.POSITIVE_INFINITY;
    double best = 0;
    double[] first = differences(binary, 0);
    double[] turns = new double[POINTS];
    Arrays.setAll(turns, i -> roots[i] * binary.azimuth(tones[i]));
    for (int k = 0; k < HARMONICS; k++) {
      double[] left = MathArrays.ebeAdd(first, MathArrays.scale(k, turns));
      remove(left, roots);
      double slope = remove(left, slopes);
      if (dot(left, left) < least) {
        least = dot(left, left);
        best = slope;
      }
    }
    return best / (2 * Math.PI * bandwidthHz);
  }

  /**
   * Matches harmonic k, by Gauss-Newton steps in chirp mass and effective spin.
   *
   * @param spinWidth effective spins are expected within about this of zero
   */
  Fit fit(double logRatio, double spin2z, double chiP, int k, double spinWidth) {
    double logMass = Math.log(template.chirpMass());
    Intrinsic point =
        physical(new Intrinsic(logMass, template.effectiveSpin(), logRatio, spin2z, chiP));
    for (int step = 1; ; step++) {
      double[] left = residuals(point, k);
      double[] byMass =
          slope(left, point.with(point.logChirpMass() + MASS_STEP, point.chiEff()), k, MASS_STEP);
      double[] bySpin =
          slope(left, point.with(point.logChirpMass(), point.chiEff() + SPIN_STEP), k, SPIN_STEP);
      double massOff = (point.logChirpMass() - logMass) / massWidth;
      double spinOff = point.chiEff() / spinWidth;
      double massScale = Math.sqrt(dot(byMass, byMass) + 1 / (massWidth * massWidth));
      double crossScale = dot(byMass, bySpin) / massScale;
      double spinScale =
          Math.sqrt(dot(bySpin, bySpin) + 1 / (spinWidth * spinWidth) - crossScale * crossScale);
      double first = -(dot(byMass, left) + massOff / massWidth) / massScale;
      double second = (-(dot(bySpin, left) + spinOff / spinWidth) - crossScale * first) / spinScale;
      double spinStep =
          physical(point.with(point.logChirpMass(), point.chiEff() + second / spinScale)).chiEff()
              - point.chiEff();
      double massStep = Math.max(-0.3, Math.min(0.3, (first - crossScale * spinStep) / massScale));
      point = point.with(point.logChirpMass() + massStep, point.chiEff() + spinStep);
      if (step == STEPS) {
        double misfit =
            dot(left, left)
                + massOff * massOff
                + spinOff * spinOff
                - first * first
                - second * second
                + Math.pow(second - spinStep * spinScale, 2);
        return new Fit(
            point.logChirpMass(), point.chiEff(), massScale, crossScale, spinScale, misfit);
      }
    }
  }

  private static Intrinsic physical(Intrinsic point) {
    double ratio = Math.exp(point.logRatio());
    double spin1z = Math.max(-Prior.MOST_SPIN, Math.min(Prior.MOST_SPIN, point.binary().spin1z()));
    return point.with(point.logChirpMass(), (ratio * spin1z + point.spin2z()) / (ratio + 1));
  }

  private double[] slope(double[] left, Intrinsic moved, int k, double step) {
    return MathArrays.scale(1 / step, MathArrays.ebeSubtract(residuals(moved, k), left));
  }

  private double[] residuals(Intrinsic point, int k) {
    double[] left = differences(point.harmonics(), k);
    remove(left, roots);
    remove(left, slopes);
    return MathArrays.scale(1 / PHASE_ERROR, left);
  }

  private double[] differences(Harmonics binary, int k) {
    double[] differences = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      differences[i] =
          roots[i]
              * (binary.phase(tones[i]) + (k == 0 ? 0 : k * binary.azimuth(tones[i])) - phases[i]);
    }
    return differences;
  }

  /** Takes out the part along a unit vector, and returns its size. */
  private static double remove(double[] values, double[] unit) {
    double along = dot(values, unit);
    for (int i = 0; i < values.length; i++) {
      values[i] -= along * unit[i];
    }
    return along;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
