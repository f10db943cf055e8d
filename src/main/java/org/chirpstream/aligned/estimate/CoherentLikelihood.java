package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Phasors;

/**
 * The network's likelihood of one binary from a given {@link Extrinsic} point, marginalised over
 * the azimuth of the orbit's axis, the orbital phase and the distance. The sums are random, but
 * unbiased. For one thread.
 */
final class CoherentLikelihood {
  /** Two harmonics' k differ by at most this. */
  private static final int REACH = 5;

  private static final int TURNS = 2 * REACH + 1;
  private static final int MOST_AZIMUTHS = 24;
  private static final int PHASES = 4;

  /**
   * A point this far below the best in the log likelihood of the (2, 2) mode needs no closer look.
   */
  private static final double NEGLIGIBLE = 8;

  /**
   * A marginal likelihood, and one draw of what it was summed over.
   *
   * @param snr the coherent matched-filter SNR
   * @param snrAtOneMpc the optimal SNR from there
   */
  record Term(double logLikelihood, double azimuth, double phase, double snr, double snrAtOneMpc) {
    static final Term NONE = new Term(Double.NEGATIVE_INFINITY, 0, 0, 0, 0);

    /** For sources uniform in volume. Its standard deviation is 1. */
    double meanOptimalSnr() {
      return Math.max(3, snr - 4 / snr);
    }

    double drawMpc(RandomGenerator random) {
      return snrAtOneMpc / Math.max(2, meanOptimalSnr() + Normal.draw(random));
    }
  }

  private final Overlaps overlaps;
  private final List<Observation> observations;
  private final int[] harmonics;
  private final int dominant;
  private final int dominantPairs;
  private final int azimuths;
  private final Cubic[] times;

  /** The data's product with each kept harmonic, over the network, as (re, im). */
  private final double[] seen;

  /** The squared norm's terms as (re, im), by the difference in n and in k. */
  private final double[][] norms = new double[Harmonics.MODES][2 * TURNS];

  private final double[] chances;
  private double bestSquare;
  private double modeRe;
  private double modeIm;

  CoherentLikelihood(Overlaps overlaps, List<Observation> observations) {
    this.overlaps = overlaps;
    this.observations = observations;
    harmonics = overlaps.harmonics();
    dominant = (int) Arrays.stream(harmonics).filter(h -> Harmonics.n(h) == 2).count();
    dominantPairs = dominant * (dominant + 1);
    azimuths = (int) Math.min(MOST_AZIMUTHS, 1 + 2 * overlaps.precessionSnr());
    times = new Cubic[observations.size()];
    seen = new double[2 * harmonics.length];
    chances = new double[azimuths];
  }

  Overlaps overlaps() {
    return overlaps;
  }

  Term at(Extrinsic where, RandomGenerator random) {
    for (int d = 0; d < times.length; d++) {
      Observation own = observations.get(d);
      double place = own.placeOf(overlaps.peakSeconds() + where.seconds()[d]);
      if (!(place >= 0 && place <= own.times() - 1)) {
        return Term.NONE;
      }
      times[d] = Cubic.at(place, own.times());
    }
    for (double[] row : norms) {
      Arrays.fill(row, 0);
    }
    project(where, 0, dominant);
    addNorms(where, 0, dominantPairs);
    double first = 2 * Math.PI * random.nextDouble();
    double top = 0;
    for (int step = 0; step < azimuths; step++) {
      double azimuth = first + 2 * Math.PI * step / azimuths;
      sumMode(0, dominant, azimuth);
      double square = modeRe * modeRe + modeIm * modeIm;
      sumNorms(0, azimuth, dominant - 1);
      chances[step] = modeRe > 0 ? square / modeRe / 2 : 0;
      top = Math.max(top, chances[step]);
    }
    bestSquare = Math.max(bestSquare, top);
    if (top < bestSquare - NEGLIGIBLE - Math.pow(overlaps.higherModesSnr(), 2)) {
      double snr = Math.max(5, Math.sqrt(2 * top));
      double atOneMpc = Math.sqrt(Math.max(0, norms[0][2 * REACH]));
      return new Term(
          top + Math.log(volume(snr, atOneMpc) / (2.5 * snr * azimuths)), first, 0, snr, atOneMpc);
    }
    double total = 0;
    for (int step = 0; step < azimuths; step++) {
      chances[step] = chances[step] < top - 20 ? 0 : Math.exp(chances[step] - top);
      total += chances[step];
    }
    int drawn = 0;
    for (double left = total * random.nextDouble() - chances[0];
        left > 0 && drawn < azimuths - 1;
        left -= chances[drawn]) {
      drawn++;
    }
    return overPhases(
        where,
        first + 2 * Math.PI * drawn / azimuths,
        total / (chances[drawn] * azimuths),
        top,
        random);
  }

  /** The (2, 2) mode leaves two narrow ranges of the phase, half a turn apart. */
  private Term overPhases(
      Extrinsic where, double azimuth, double weight, double halfSquare, RandomGenerator random) {
    sumMode(0, dominant, azimuth);
    double bestPhase = FastMath.atan2(modeIm, modeRe) / 2;
    project(where, dominant, harmonics.length);
    addNorms(where, dominantPairs, overlaps.pairs().length);
    double[] modes = new double[2 * (Harmonics.MODES + 1)];
    for (int i = 0; i < harmonics.length; i++) {
      sumMode(i, i + 1, azimuth);
      modes[2 * Harmonics.n(harmonics[i])] += modeRe;
      modes[2 * Harmonics.n(harmonics[i]) + 1] += modeIm;
    }
    double[] squares = new double[2 * Harmonics.MODES];
    for (int apart = 0; apart < Harmonics.MODES; apart++) {
      sumNorms(apart, azimuth, REACH);
      squares[2 * apart] = modeRe;
      squares[2 * apart + 1] = -modeIm;
    }
    double step =
        Math.min(
            Math.PI / PHASES,
            1 / Math.sqrt(2 * halfSquare + 2 * Math.pow(overlaps.higherModesSnr(), 2)) * 1.2);
    double first = bestPhase + (random.nextDouble() - PHASES / 2.0) * step;
    double sum = 0;
    double most = 0;
    double[] drawn = new double[3];
    for (int point = 0; point < 2 * PHASES; point++) {
      double phase = first + point / 2 * step + point % 2 * Math.PI;
      double cos = Phasors.cos(phase);
      double sin = Phasors.sin(phase);
      double atOneMpc = Math.sqrt(Math.max(Double.MIN_NORMAL, series(squares, cos, sin)));
      double snr = Math.max(0, series(modes, cos, sin) / atOneMpc);
      if (snr * snr / 2 > most) {
        sum *= sum > 0 ? Math.exp(most - snr * snr / 2) : 0;
        most = snr * snr / 2;
      }
      double term =
          snr * snr / 2 < most - 20
              ? 0
              : volume(Math.max(5, snr), atOneMpc) * Math.exp(snr * snr / 2 - most);
      sum += term;
      if (term >= sum * random.nextDouble()) {
        drawn[0] = phase;
        drawn[1] = snr;
        drawn[2] = atOneMpc;
      }
    }
    return new Term(
        most + Math.log(sum * weight * step / (2 * Math.PI)),
        azimuth,
        drawn[0],
        drawn[1],
        drawn[2]);
  }

  /** The real part of the sum of each coefficient times exp(-inφ), from n = 0. */
  private static double series(double[] coefficients, double cos, double sin) {
    double re = 0;
    double im = 0;
    for (int at = coefficients.length - 2; at >= 0; at -= 2) {
      double turned = re * cos + im * sin;
      im = im * cos - re * sin + coefficients[at + 1];
      re = turned + coefficients[at];
    }
    return re;
  }

  /** The integral over distances, without its factor exp(SNR²/2). */
  private static double volume(double snr, double atOneMpc) {
    double square = snr * snr;
    return atOneMpc * atOneMpc * atOneMpc * (1 + 10 / square) / (square * square);
  }

  private void project(Extrinsic where, int from, int to) {
    double[] weights = where.weights();
    Arrays.fill(seen, 2 * from, 2 * to, 0);
    for (int d = 0; d < times.length; d++) {
      int offset = observations.get(d).offset();
      for (int i = from; i < to; i++) {
        int at = 2 * (d * Harmonics.COUNT + harmonics[i]);
        double re = times[d].read(overlaps.real()[i], offset);
        double im = times[d].read(overlaps.imaginary()[i], offset);
        seen[2 * i] += weights[at] * re + weights[at + 1] * im;
        seen[2 * i + 1] += weights[at] * im - weights[at + 1] * re;
      }
    }
  }

  private void addNorms(Extrinsic where, int fromPair, int toPair) {
    double[] weights = where.weights();
    double[] products = overlaps.products();
    int[] pairs = overlaps.pairs();
    for (int pair = fromPair; pair < toPair; pair += 2) {
      int first = harmonics[pairs[pair]];
      int second = harmonics[pairs[pair + 1]];
      double re = 0;
      double im = 0;
      for (int d = 0, at = pair * times.length; d < times.length; d++, at += 2) {
        int one = 2 * (d * Harmonics.COUNT + first);
        int other = 2 * (d * Harmonics.COUNT + second);
        double bothRe = weights[one] * weights[other] + weights[one + 1] * weights[other + 1];
        double bothIm = weights[one] * weights[other + 1] - weights[one + 1] * weights[other];
        re += bothRe * products[at] - bothIm * products[at + 1];
        im += bothRe * products[at + 1] + bothIm * products[at];
      }
      double[] row = norms[Harmonics.n(second) - Harmonics.n(first)];
      int turn = 2 * (REACH + Harmonics.k(second) - Harmonics.k(first));
      row[turn] += first == second ? re : 2 * re;
      row[turn + 1] += first == second ? 0 : 2 * im;
    }
  }

  /** Of some kept harmonics' products with the data, at an azimuth. */
  private void sumMode(int from, int to, double azimuth) {
    modeRe = 0;
    modeIm = 0;
    for (int i = from; i < to; i++) {
      addTurned(seen[2 * i], seen[2 * i + 1], Harmonics.k(harmonics[i]) * azimuth);
    }
  }

  /** Of the squared norm's terms for modes so far apart. */
  private void sumNorms(int apart, double azimuth, int reach) {
    modeRe = 0;
    modeIm = 0;
    double[] row = norms[apart];
    for (int turn = apart == 0 ? 0 : -REACH;
        turn <= Math.max(reach, Harmonics.k(harmonics[dominant - 1]));
        turn++) {
      addTurned(row[2 * (REACH + turn)], row[2 * (REACH + turn) + 1], -turn * azimuth);
    }
  }

  private void addTurned(double re, double im, double angle) {
    if (re != 0) {
      double cos = Phasors.cos(angle);
      double sin = Phasors.sin(angle);
      modeRe += re * cos - im * sin;
      modeIm += re * sin + im * cos;
    }
  }
}
