package org.chirpstream.search.sky;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.MathArrays;

/**
 * One direction's likelihood, summed over inclination, polarisation, phase and distance, and over
 * the times that are added. For one thread.
 *
 * <p>A loud signal's peak can fall between the points of any affordable grid, above all if it is
 * edge-on. So a peak that is narrower than the grid is summed by Laplace's method instead.
 */
final class OrientationSum {
  /** A term this far below the largest in squared SNR adds nothing. */
  static final double NEGLIGIBLE = 22;

  private static final int INCLINATIONS = 12;
  private static final int POLARISATIONS = 10;

  /** The grid's step in Poincaré longitude is 2π/10. It resolves a peak up to 2.5 widths a step. */
  private static final double NARROWEST_RADIANS = 2 * Math.PI / POLARISATIONS / 2.5;

  /** Below this ratio of squared sensitivities, the network sees only one polarisation. */
  private static final double DEGENERATE = 1e-9;

  /** A binary seen from one side: its wave's Stokes parameters, and that side's share of all. */
  private record Orientation(double i, double q, double u, double v, double linear, double share) {}

  private static final Orientation[] GRID = grid();

  private final double sharpness;
  private final double flatPrior;
  private final double[] inverseNormSquares = new double[GRID.length];
  private final double[] moments = new double[3];
  private double plusPlus;
  private double plusCross;
  private double crossCross;
  private double determinant;
  private double top;

  /**
   * @param networkSquare the squared SNR that sets the peak's width, or 0 to use the grid alone
   * @param flatPrior added to the volume prior, which is the cube of the SNR at 1 Mpc
   */
  OrientationSum(double networkSquare, double flatPrior) {
    sharpness = networkSquare * Math.pow(NARROWEST_RADIANS / 2, 2);
    this.flatPrior = flatPrior;
  }

  /** Starts a direction, from the products of its two responses summed over the detectors. */
  void start(double plusPlus, double plusCross, double crossCross) {
    this.plusPlus = plusPlus;
    this.plusCross = plusCross;
    this.crossCross = crossCross;
    determinant = plusPlus * crossCross - plusCross * plusCross;
    if (determinant < DEGENERATE * Math.pow(plusPlus + crossCross, 2)) {
      determinant = 0;
    }
    for (int o = 0; o < GRID.length; o++) {
      inverseNormSquares[o] =
          1 / (Double.MIN_NORMAL + square(GRID[o], plusPlus, crossCross, plusCross, 0));
    }
    Arrays.fill(moments, 0);
    top = 0;
  }

  /**
   * Adds one time. Giving the likeliest first saves work.
   *
   * @param snrs the detectors' SNRs summed with their plus, then their cross responses, as (re, im)
   */
  void add(double[] snrs) {
    double plus = snrs[0] * snrs[0] + snrs[1] * snrs[1];
    double cross = snrs[2] * snrs[2] + snrs[3] * snrs[3];
    double mixedRe = snrs[0] * snrs[2] + snrs[1] * snrs[3];
    double mixedIm = snrs[1] * snrs[2] - snrs[0] * snrs[3];
    if (top == 0) {
      for (int o = 0; o < GRID.length; o++) {
        top = Math.max(top, square(GRID[o], plus, cross, mixedRe, mixedIm) * inverseNormSquares[o]);
      }
    }
    if (sharpness * determinant > 0) {
      addPeak(snrs);
    }
    for (int o = 0; o < GRID.length; o++) {
      Orientation side = GRID[o];
      double inverse = inverseNormSquares[o];
      double square = square(side, plus, cross, mixedRe, mixedIm) * inverse;
      if (square > top - NEGLIGIBLE) {
        double odds = unresolvedOdds(side.linear(), side.i() * inverse);
        addTerm(Math.abs(square), Math.sqrt(1 / inverse), side.share() / (1 + odds));
      }
    }
  }

  /** Within {@link #NEGLIGIBLE} of the largest squared coherent SNR so far, and no more than it. */
  double topSquare() {
    return top;
  }

  /** Up to a constant. */
  double logDensity() {
    return top / 2 + Math.log(moments[0]);
  }

  double distanceMpc() {
    return moments[1] / moments[0];
  }

  double distanceSdMpc() {
    return Math.sqrt(Math.max(0, moments[2] / moments[0] - Math.pow(distanceMpc(), 2)));
  }

  /** The best-fitting orientation, with the share of all orientations that its peak covers. */
  private void addPeak(double[] snrs) {
    // The least-squares amplitudes of the two polarisations, times the determinant.
    double plusRe = crossCross * snrs[0] - plusCross * snrs[2];
    double plusIm = crossCross * snrs[1] - plusCross * snrs[3];
    double crossRe = plusPlus * snrs[2] - plusCross * snrs[0];
    double crossIm = plusPlus * snrs[3] - plusCross * snrs[1];
    double square =
        (plusRe * snrs[0] + plusIm * snrs[1] + crossRe * snrs[2] + crossIm * snrs[3]) / determinant;
    // Laplace's method needs a peak.
    if (square < Math.max(NEGLIGIBLE, top - NEGLIGIBLE)) {
      return;
    }
    double intensity = plusRe * plusRe + plusIm * plusIm + crossRe * crossRe + crossIm * crossIm;
    double response = determinant * determinant * square / intensity;
    double circular = 2 * (plusIm * crossRe - plusRe * crossIm) / intensity;
    double linear = Math.sqrt(Math.max(1e-12, 1 - circular * circular));
    // This is (1 - cos² ι) / (1 + cos² ι).
    double tilt = Math.sqrt(2 * linear / (1 + linear));
    double steradians = 8 * Math.PI * response * response / (square * determinant);
    double circularPerCosine = linear * (1 + linear) * tilt * (1 + tilt);
    double odds = unresolvedOdds(linear, 1 / response);
    addTerm(
        square,
        Math.sqrt(2 * response / (1 + linear)) / (1 + tilt),
        odds / (1 + odds) * steradians / (2 * Math.PI * circularPerCosine));
  }

  /**
   * Shares an orientation between the two methods. A peak is narrow where the network responds
   * weakly, and the grid is dense where the wave is nearly circular.
   *
   * @param linear the wave's degree of linear polarisation
   * @param inverseResponse its intensity over its squared SNR
   */
  private double unresolvedOdds(double linear, double inverseResponse) {
    double narrowness = sharpness * determinant * linear * inverseResponse * inverseResponse;
    return narrowness * narrowness;
  }

  private void addTerm(double square, double snrAtOneMpc, double share) {
    if (square > top + NEGLIGIBLE) {
      MathArrays.scaleInPlace(Math.exp((top - square) / 2), moments);
      top = square;
    }
    double term =
        share
            * Math.exp((square - top) / 2)
            * (snrAtOneMpc * snrAtOneMpc * snrAtOneMpc + flatPrior);
    double snr = Math.sqrt(square);
    for (int moment = 0; moment < moments.length; moment++, term *= snrAtOneMpc) {
      moments[moment] += term * AmplitudeIntegral.at(snr, moment);
    }
  }

  /** The square of a wave's product with (P, C), from |P|², |C|² and the parts of P C*. */
  private static double square(
      Orientation side, double plus, double cross, double mixedRe, double mixedIm) {
    return (side.i() * (plus + cross) + side.q() * (plus - cross)) / 2
        + side.u() * mixedRe
        + side.v() * mixedIm;
  }

  /** A quarter turn of the polarisation only changes the wave's sign. */
  private static Orientation[] grid() {
    GaussIntegrator cosines = new GaussIntegratorFactory().legendre(INCLINATIONS);
    return IntStream.range(0, INCLINATIONS * POLARISATIONS)
        .mapToObj(
            n -> {
              double cross = cosines.getPoint(n / POLARISATIONS);
              double plus = (1 + cross * cross) / 2;
              double longitude = 2 * Math.PI * n / POLARISATIONS;
              double intensity = plus * plus + cross * cross;
              double polarised = plus * plus - cross * cross;
              return new Orientation(
                  intensity,
                  polarised * Math.cos(longitude),
                  polarised * Math.sin(longitude),
                  2 * plus * cross,
                  polarised / intensity,
                  cosines.getWeight(n / POLARISATIONS) / POLARISATIONS);
            })
        .toArray(Orientation[]::new);
  }
}
