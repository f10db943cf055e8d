package org.chirpstream.search.sky;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.LeadingOrder;

/**
 * How well each direction explains all detectors' SNR series of one template, summed over arrival
 * time, inclination, polarisation, phase and distance (Singer and Price, Phys. Rev. D 93, 024013).
 * For one thread.
 */
final class SkyLikelihood {
  private static final int INCLINATIONS = 12;
  private static final int POLARISATIONS = 10;

  /** A term this far below the largest in squared SNR adds nothing. */
  private static final double NEGLIGIBLE = 22;

  /** The loudest detector's peak is followed this far each side. */
  private static final double REACH_SECONDS = 0.02;

  /** The plus and cross amplitudes of a binary seen from one side, and that side's share of all. */
  private record Orientation(
      double plusRe, double plusIm, double crossRe, double crossIm, double share) {}

  private static final Orientation[] ORIENTATIONS = orientations();

  /**
   * @param logDensity up to a constant
   */
  record Value(long pixel, double logDensity, double distanceMpc, double distanceSdMpc) {}

  private final List<Detector> detectors;
  private final Trigger loudest;
  private final FineSeries[] series;
  private final double[] snrsAtOneMpc;
  private final double[] times;
  private final double[][] sums;
  private final double[] bounds;
  private double best;

  /**
   * @param scale multiplies every SNR
   */
  SkyLikelihood(List<Trigger> triggers, double scale) {
    detectors = triggers.stream().map(Trigger::detector).toList();
    loudest = Trigger.loudest(triggers);
    series =
        triggers.stream()
            .map(one -> new FineSeries(one, loudest.gpsNanos(), scale))
            .toArray(FineSeries[]::new);
    snrsAtOneMpc =
        triggers.stream()
            .mapToDouble(
                one ->
                    scale
                        * one.sigma()
                        * LeadingOrder.amplitudeAtOneMpc(one.template().source().chirpMass()))
            .toArray();
    FineSeries own = series[triggers.indexOf(loudest)];
    double networkSquare =
        triggers.stream().mapToDouble(one -> Math.pow(scale * one.snr(), 2)).sum();
    double step = stepSeconds(own, networkSquare, loudest.template().isTruncated());
    // The others can make up for only so much of what the loudest loses away from its peak.
    double least =
        own.squareAt(0) - NEGLIGIBLE - Math.min(NEGLIGIBLE, networkSquare - own.squareAt(0));
    times =
        IntStream.rangeClosed((int) (-REACH_SECONDS / step), (int) (REACH_SECONDS / step))
            .mapToDouble(n -> n * step)
            .filter(seconds -> seconds == 0 || own.squareAt(seconds) > least)
            .toArray();
    sums = new double[times.length][4];
    bounds = new double[times.length];
  }

  Value at(long pixel) {
    SkyPosition where = Healpix.centre(pixel);
    long gpsNanos = loudest.gpsNanos();
    long firstNanos = where.geocentreDelayNanos(loudest.detector(), gpsNanos);
    double plusPlus = 0;
    double plusCross = 0;
    double crossCross = 0;
    Stream.of(sums).forEach(sum -> Arrays.fill(sum, 0));
    Arrays.fill(bounds, 0);
    for (int d = 0; d < series.length; d++) {
      AntennaPattern pattern = where.antennaPattern(detectors.get(d), 0, gpsNanos);
      double delay =
          Gps.seconds(where.geocentreDelayNanos(detectors.get(d), gpsNanos) - firstNanos);
      double plus = snrsAtOneMpc[d] * pattern.plus();
      double cross = snrsAtOneMpc[d] * pattern.cross();
      plusPlus += plus * plus;
      plusCross += plus * cross;
      crossCross += cross * cross;
      for (int t = 0; t < times.length; t++) {
        for (int part = 0; part < 2; part++) {
          double snr = series[d].at(times[t] + delay, part);
          sums[t][part] += plus * snr;
          sums[t][2 + part] += cross * snr;
          bounds[t] += snr * snr;
        }
      }
    }
    return sum(pixel, plusPlus, plusCross, crossCross);
  }

  /**
   * The width of the network's peak in time, from how fast the loudest one falls in a millisecond.
   */
  private static double stepSeconds(FineSeries loudest, double networkSquare, boolean isTruncated) {
    double fall =
        1 - (loudest.squareAt(-1e-3) + loudest.squareAt(1e-3)) / (2 * loudest.squareAt(0));
    double width = 1e-3 / Math.sqrt(Math.max(1e-3, fall) * networkSquare);
    // Below a cut no other detector has a sharper peak, and 1.5 widths still sum it within 0.1%.
    return Math.max(1e-5, isTruncated ? 1.5 * width : Math.min(1e-3, width));
  }

  private Value sum(long pixel, double plusPlus, double plusCross, double crossCross) {
    int bestTime = 0;
    for (int t = 0; t < times.length; t++) {
      bestTime = bounds[t] > bounds[bestTime] ? t : bestTime;
    }
    double[] norms = new double[ORIENTATIONS.length];
    double top = 0;
    for (int o = 0; o < norms.length; o++) {
      Orientation side = ORIENTATIONS[o];
      norms[o] =
          Math.sqrt(
              Double.MIN_NORMAL
                  + plusPlus * (side.plusRe() * side.plusRe() + side.plusIm() * side.plusIm())
                  + 2
                      * plusCross
                      * (side.plusRe() * side.crossRe() + side.plusIm() * side.crossIm())
                  + crossCross
                      * (side.crossRe() * side.crossRe() + side.crossIm() * side.crossIm()));
      top = Math.max(top, squaredProjection(side, sums[bestTime]) / (norms[o] * norms[o]));
    }
    best = Math.max(best, top);
    double[] moments = new double[3];
    for (int t = 0; t < times.length; t++) {
      // A hopeless direction needs only a rough value, by which to choose what to refine.
      if (t != bestTime && bounds[t] < best - NEGLIGIBLE) {
        continue;
      }
      for (int o = 0; o < norms.length; o++) {
        double square = squaredProjection(ORIENTATIONS[o], sums[t]) / (norms[o] * norms[o]);
        if (square > top + NEGLIGIBLE) {
          MathArrays.scaleInPlace(Math.exp((top - square) / 2), moments);
          top = square;
        }
        if (square > top - NEGLIGIBLE) {
          double term =
              ORIENTATIONS[o].share()
                  * Math.exp((square - top) / 2)
                  * norms[o]
                  * norms[o]
                  * norms[o];
          for (int moment = 0; moment < moments.length; moment++, term *= norms[o]) {
            moments[moment] += term * AmplitudeIntegral.at(Math.sqrt(square), moment);
          }
        }
      }
    }
    double mean = moments[1] / moments[0];
    return new Value(
        pixel,
        top / 2 + Math.log(moments[0]),
        mean,
        Math.sqrt(Math.max(0, moments[2] / moments[0] - mean * mean)));
  }

  private static double squaredProjection(Orientation side, double[] sum) {
    double re =
        side.plusRe() * sum[0]
            + side.plusIm() * sum[1]
            + side.crossRe() * sum[2]
            + side.crossIm() * sum[3];
    double im =
        side.plusRe() * sum[1]
            - side.plusIm() * sum[0]
            + side.crossRe() * sum[3]
            - side.crossIm() * sum[2];
    return re * re + im * im;
  }

  /** A quarter turn of the polarisation only changes the wave's sign. */
  private static Orientation[] orientations() {
    GaussIntegrator cosines = new GaussIntegratorFactory().legendre(INCLINATIONS);
    List<Orientation> all = new ArrayList<>();
    for (int i = 0; i < INCLINATIONS; i++) {
      for (int j = 0; j < POLARISATIONS; j++) {
        double twice = Math.PI * j / POLARISATIONS;
        Complex plus =
            new AntennaPattern(Math.cos(twice), -Math.sin(twice)).response(cosines.getPoint(i));
        Complex cross =
            new AntennaPattern(Math.sin(twice), Math.cos(twice)).response(cosines.getPoint(i));
        all.add(
            new Orientation(
                plus.getReal(),
                plus.getImaginary(),
                cross.getReal(),
                cross.getImaginary(),
                cosines.getWeight(i)));
      }
    }
    return all.toArray(Orientation[]::new);
  }
}
