package org.chirpstream.search.conditioning;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.waveform.LeadingOrder;
import org.jspecify.annotations.Nullable;

/** A running PSD with segments of one length, and the whitener last made from it. */
final class PsdEstimator {
  /** With the second that the resampler takes to settle, the search starts after 8 s. */
  private static final double WARM_UP_SECONDS = 7;

  private static final int FEWEST_SEGMENTS = 7;

  /** The whitener is made anew once this share of the PSD's history is new. */
  private static final int RENEWAL_DIVISOR = 16;

  private static final double NEUTRON_STAR_CHIRP_MASS = 1.4 * Math.pow(2, -0.2);

  /** The farthest detectable distance over its average across sky positions and orientations. */
  private static final double HORIZON_OVER_RANGE = 2.2648;

  /**
   * What a checkpoint keeps.
   *
   * @param psd the estimate behind the current whitener; empty before the first
   */
  record State(List<double[]> periodograms, double[] psd, int psdSegments, int segmentsSince) {
    static final State EMPTY = new State(List.of(), new double[0], 0, 0);
  }

  private final Resampler resampler;
  private final Whitener.Band band;
  private final RunningMedianPsd median;
  private final int warmUpSegments;
  private double[] psd;
  private int psdSegments;
  private int segmentsSince;
  private @Nullable Whitener whitener;

  PsdEstimator(Whitener.Band band, double segmentSeconds, int segments, State state) {
    this.band = band;
    resampler = band.resampler();
    int rateHz = resampler.rateHz();
    median = new RunningMedianPsd((int) (segmentSeconds * rateHz), rateHz, segments);
    warmUpSegments =
        Math.min(
            segments, Math.max(FEWEST_SEGMENTS, (int) (2 * WARM_UP_SECONDS / segmentSeconds) - 1));
    state.periodograms().forEach(median::add);
    psd = state.psd();
    psdSegments = state.psdSegments();
    segmentsSince = state.segmentsSince();
    whitener = psd.length == 0 ? null : new Whitener(band, psd);
  }

  State state() {
    return new State(median.history(), psd, psdSegments, segmentsSince);
  }

  @Nullable Whitener whitener() {
    return whitener;
  }

  /** How many segments the next estimate would rest on. */
  int learntSegments() {
    return median.size();
  }

  int psdSegments() {
    return psdSegments;
  }

  /**
   * Takes the half-overlapping segments that end in {@code fresh} and start after {@code
   * settledNanos}.
   */
  void learn(double[] buffer, Segment fresh, long settledNanos) {
    int rateHz = resampler.rateHz();
    int length = median.segmentSamples();
    long hopNanos = length * Gps.SECOND / rateHz / 2;
    for (long end = (fresh.startNanos() / hopNanos + 1) * hopNanos;
        end <= fresh.endNanos();
        end += hopNanos) {
      if (end - 2 * hopNanos >= settledNanos) {
        median.addSegment(
            buffer,
            buffer.length - (int) ((fresh.endNanos() - end) * rateHz / Gps.SECOND) - length);
        segmentsSince++;
      }
    }
  }

  /**
   * Makes a new whitener if enough segments are new, and says whether it did.
   *
   * @param isUrgent the first is made from the fewest segments that will do
   */
  boolean renew(UnaryOperator<double[]> improve, boolean isUrgent) {
    if (median.size() < (isUrgent ? Math.min(FEWEST_SEGMENTS, warmUpSegments) : warmUpSegments)
        || segmentsSince < Math.max(2, median.size() / RENEWAL_DIVISOR)) {
      return false;
    }
    psd = improve.apply(median.estimate());
    psdSegments = median.size();
    segmentsSince = 0;
    whitener = new Whitener(band, psd);
    return true;
  }

  /** The estimate in use, over the band, with the resampler's response taken out. */
  NoiseSpectrum describe(Detector detector, long gpsNanos, double variance) {
    StrideLayout layout = band.layout();
    double stepHz = (double) resampler.rateHz() / median.segmentSamples();
    int first = Math.max(1, (int) (layout.lowHz() / stepHz));
    int last = (int) Math.ceil(Math.min(layout.highHz(), resampler.trustedUpToHz()) / stepHz);
    double[] strainPsd = new double[Math.max(0, last - first + 1)];
    Arrays.setAll(
        strainPsd,
        k -> psd[first + k] / Math.pow(resampler.response((first + k) * stepHz).abs(), 2));
    double sigma = Objects.requireNonNull(whitener).sigma() / Math.sqrt(variance);
    return new NoiseSpectrum(
        detector,
        gpsNanos,
        first * stepHz,
        stepHz,
        strainPsd,
        rangeMpc(sigma),
        psdSegments,
        variance);
  }

  private static double rangeMpc(double sigma) {
    return LeadingOrder.amplitudeAtOneMpc(NEUTRON_STAR_CHIRP_MASS) * sigma / 8 / HORIZON_OVER_RANGE;
  }
}
