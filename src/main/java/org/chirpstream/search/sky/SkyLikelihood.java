package org.chirpstream.search.sky;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final double NEGLIGIBLE = OrientationSum.NEGLIGIBLE;

  /** The loudest detector's peak is followed this far each side. */
  private static final double REACH_SECONDS = 0.02;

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
  private final OrientationSum orientations;
  private final double distanceError;
  private double best;

  /**
   * @param snrScale multiplies every SNR, before the allowance does
   */
  SkyLikelihood(List<Trigger> triggers, double snrScale, LoudAllowance allowance) {
    double scale = snrScale * allowance.snrScale(triggers);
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
    double loudness = LoudAllowance.loudness(triggers);
    double step = stepSeconds(own, networkSquare, loudest.template().isTruncated() || loudness > 0);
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
    orientations =
        new OrientationSum(
            loudness * networkSquare,
            loudness
                * allowance.flatPriorWeight()
                * Math.pow(MathArrays.safeNorm(snrsAtOneMpc), 3));
    distanceError = loudness * allowance.distanceError();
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
          detectors.get(d) == loudest.detector()
              ? 0
              : Gps.seconds(where.geocentreDelayNanos(detectors.get(d), gpsNanos) - firstNanos);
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
    orientations.start(plusPlus, plusCross, crossCross);
    return sumOverTimes(pixel);
  }

  /**
   * The width of the network's peak in time, from how fast the loudest one falls in a millisecond.
   */
  private static double stepSeconds(FineSeries loudest, double networkSquare, boolean isCoarse) {
    double fall =
        1 - (loudest.squareAt(-1e-3) + loudest.squareAt(1e-3)) / (2 * loudest.squareAt(0));
    double width = 1e-3 / Math.sqrt(Math.max(1e-3, fall) * networkSquare);
    // Below a cut no other detector has a sharper peak, and 1.5 widths still sum it within 0.1%.
    // In a loud map another may be sharper, but the few percent that costs is within the allowance.
    return Math.max(1e-5, isCoarse ? 1.5 * width : Math.min(1e-3, width));
  }

  private Value sumOverTimes(long pixel) {
    int bestTime = 0;
    for (int t = 0; t < times.length; t++) {
      bestTime = bounds[t] > bounds[bestTime] ? t : bestTime;
    }
    orientations.add(sums[bestTime]);
    best = Math.max(best, orientations.topSquare());
    for (int t = 0; t < times.length; t++) {
      // A hopeless direction needs only a rough value, by which to choose what to refine.
      if (t != bestTime && bounds[t] >= best - NEGLIGIBLE) {
        orientations.add(sums[t]);
      }
    }
    double mpc = orientations.distanceMpc();
    return new Value(
        pixel,
        orientations.logDensity(),
        mpc,
        Math.hypot(orientations.distanceSdMpc(), distanceError * mpc));
  }
}
