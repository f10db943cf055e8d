package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.strain.StrainFrame;

/**
 * Watches periodograms of the whitened strain for a step in the noise or a new line. A change must
 * last, which a glitch does not, and fill a band or keep its frequency, which an inspiral does not.
 */
final class NoiseMonitor {
  static final long HOP_NANOS = Gps.SECOND / 2;

  /** So many periodograms in a row must show a change. They span 3.5 s, more than a glitch. */
  private static final int CONFIRMING = 6;

  /** A change that has just been confirmed began at least this long ago. */
  static final long CONFIRMED_NANOS = (CONFIRMING - 1) * HOP_NANOS;

  /** 12 s, enough to tell a weak line at 25 Hz from an inspiral. */
  private static final int KEPT = 24;

  /** The oldest few show the noise before. With five, one glitch cannot move their median. */
  private static final int REFERENCE = 5;

  /** In power, over the whole band. The variance correction is left with the smaller steps. */
  private static final double WHOLE_BAND_STEP = 1.5;

  /** The same in one octave, where the median scatters by up to 30%. */
  private static final double OCTAVE_STEP = 2.5;

  private static final int NARROWEST_BAND_HZ = 40;

  /** A line that adds this share to the SNR's variance costs more SNR than a young PSD does. */
  private static final double HARMFUL_VARIANCE = 0.25;

  /** A peak that adds less costs under 2.5% of the SNR. */
  private static final double NOTICEABLE_VARIANCE = 0.05;

  /** At the band's edges, where neutron stars have little SNR, other templates have this much. */
  private static final double LEAST_SHARE_PER_HZ = 0.001;

  /** So far from a line, the whitening filter's notch has all but ended. */
  private static final int NOTCH_HZ = 5;

  /** The mean power of steady noise is close to its median over time; that of glitches is not. */
  private static final double IMPULSIVE_RATIO = 2;

  /**
   * One second of whitened strain, in which noise has a power of 1.
   *
   * @param powers at every hertz from 0
   * @param levels the noise in the whole band and then in each octave, by the median of its bins
   */
  record Periodogram(float[] powers, double[] levels) {}

  /** What the newest strain holds. */
  enum Finding {
    NOISE,
    /** A peak that is not known to be a line, and so may be a loud inspiral. */
    PEAK,
    CHANGE
  }

  private final StrideLayout layout;
  private final Segments listed;
  private final HannWindow window;
  private final List<Periodogram> history;

  /** Times that the user has listed to be gated are not looked at. */
  NoiseMonitor(StrideLayout layout, int rateHz, Segments listed, List<Periodogram> saved) {
    this.layout = layout;
    this.listed = listed;
    window = new HannWindow(rateHz);
    history = new ArrayList<>(saved);
  }

  List<Periodogram> state() {
    return List.copyOf(history);
  }

  /** Takes a stride. {@code white} has no gates, which would hide a step up. */
  Finding watch(StrainBuffer buffer, double[] white, Segment fresh) {
    int topHz = (int) buffer.whitener().topHz();
    boolean hasNews = false;
    for (long end = (fresh.startNanos() / HOP_NANOS + 1) * HOP_NANOS;
        end <= fresh.endNanos();
        end += HOP_NANOS) {
      Segment second = new Segment(end - Gps.SECOND, end);
      if (second.startNanos() >= buffer.validNanos() && listed.within(second).isEmpty()) {
        add(window.periodogram(white, buffer.indexOf(second.startNanos()), 2), topHz);
        hasNews = true;
      }
    }
    if (history.isEmpty()) {
      return Finding.NOISE;
    }
    List<float[]> powers = history.stream().map(Periodogram::powers).toList();
    double[] shares = sharesPerHz(buffer.whitener(), topHz);
    SpectralPeak peak =
        SpectralPeak.worstOf(powers.get(powers.size() - 1), shares)
            .filter(worst -> worst.addedVariance(shares) > NOTICEABLE_VARIANCE)
            .orElse(null);
    boolean isLine = peak != null && peak.isLine(powers, CONFIRMING);
    boolean isNewLine =
        peak != null
            && isLine
            && peak.addedVariance(shares) > HARMFUL_VARIANCE
            && !peak.isAsLoudAs(SpectralPeak.near(powers.get(0), peak.hz()));
    if (hasNews && (isNewLine || hasStep()) && !isImpulsive(buffer, white)) {
      history.clear();
      return Finding.CHANGE;
    }
    return peak == null || isLine ? Finding.NOISE : Finding.PEAK;
  }

  private void add(double[] periodogram, int topHz) {
    // A peak's frequency needs the bin above it.
    float[] powers = new float[topHz + 2];
    for (int hz = 0; hz < powers.length; hz++) {
      powers[hz] = (float) periodogram[hz];
    }
    int lowHz = Math.min(topHz, (int) Math.ceil(layout.lowHz()));
    List<double[]> bands = new ArrayList<>();
    bands.add(Arrays.copyOfRange(periodogram, lowHz, topHz + 1));
    for (int hz = lowHz; hz + NARROWEST_BAND_HZ <= topHz; hz += Math.max(hz, NARROWEST_BAND_HZ)) {
      int endHz = Math.min(topHz, hz + Math.max(hz, NARROWEST_BAND_HZ));
      bands.add(Arrays.copyOfRange(periodogram, hz, endHz));
    }
    // The median of exponential variates is ln 2 of their mean.
    double[] levels = bands.stream().mapToDouble(band -> median(band) / Math.log(2)).toArray();
    history.add(new Periodogram(powers, levels));
    if (history.size() > KEPT) {
      history.remove(0);
    }
  }

  private boolean hasStep() {
    return history.size() > CONFIRMING
        && IntStream.range(0, history.get(0).levels().length).anyMatch(this::hasStepIn);
  }

  /** The level must have left both the PSD's and its own earlier one, so a poor PSD is no step. */
  private boolean hasStepIn(int band) {
    double[] levels = history.stream().mapToDouble(one -> one.levels()[band]).toArray();
    int first = levels.length - CONFIRMING;
    double before = median(Arrays.copyOf(levels, Math.min(REFERENCE, first)));
    double step = band == 0 ? WHOLE_BAND_STEP : OCTAVE_STEP;
    double[] latest = Arrays.copyOfRange(levels, first, levels.length);
    Arrays.sort(latest);
    return latest[0] > step * Math.max(1, before)
        || latest[CONFIRMING - 1] < Math.min(1, before) / step;
  }

  /** A train of glitches, or the ringing after a very loud one, can fill every periodogram. */
  private static boolean isImpulsive(StrainBuffer buffer, double[] white) {
    long spanNanos = Math.min(CONFIRMED_NANOS, buffer.endNanos() - buffer.validNanos());
    double[] squares = buffer.slotMeanSquares(white, (int) (spanNanos / StrainFrame.SLOT_NANOS));
    return Arrays.stream(squares).sum() / squares.length > IMPULSIVE_RATIO * median(squares);
  }

  /** Each hertz's share of a long inspiral's squared SNR; 0 below the band. */
  private double[] sharesPerHz(Whitener whitener, int topHz) {
    double[] shares = new double[topHz + 1];
    for (int hz = (int) Math.ceil(layout.lowHz()); hz <= topHz; hz++) {
      double share = shareAt(whitener, hz);
      double beside = Math.min(shareAt(whitener, hz - NOTCH_HZ), shareAt(whitener, hz + NOTCH_HZ));
      // What is left of a line in its own notch does no harm.
      shares[hz] = share < beside / 2 ? share : Math.max(LEAST_SHARE_PER_HZ, share);
    }
    return shares;
  }

  private double shareAt(Whitener whitener, int hz) {
    float[] weights = whitener.weights();
    int bin = Math.max(0, Math.min(weights.length - 1, layout.binsUpTo(hz) - 1));
    return weights[bin] * layout.bufferSeconds();
  }

  /** Sorts the values. */
  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }
}
