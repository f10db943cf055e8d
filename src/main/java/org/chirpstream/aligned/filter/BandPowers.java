package org.chirpstream.aligned.filter;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.waveform.Ramp;

/**
 * The power of one detector's last half minute in five overlapping bands, over what its PSD says.
 * The PSD follows the noise over minutes, but scattered light and the seismic floor change within
 * seconds.
 */
final class BandPowers {
  /** Each band's weight is 1 at its own frequency here, and falls to 0 at its neighbours'. */
  private static final double[] NODES_HZ = {10, 24, 36, 54, 85, 125, 175};

  static final int BANDS = NODES_HZ.length - 2;

  private static final int SECONDS = 32;
  private static final int SLOTS = 16;
  private static final double EARLIEST_SECONDS = OverwhitenedStrain.AFTER_SECONDS - SECONDS;

  /** Fewer good seconds than this say nothing of a band's usual power. */
  private static final int FEWEST_SECONDS = 12;

  /** A departure from the PSD is believed only beyond this many of its standard errors. */
  private static final double SIGNIFICANT = 2.5;

  /** The normal distribution's quartiles are this many standard deviations apart. */
  private static final double QUARTILE_RANGE = 1.349;

  /** The variance of a standard deviation from quartiles, times the number of samples. */
  private static final double QUARTILE_VARIANCE = 1.36;

  /** A band's part of an inspiral's filter, at the spectrum's bins from the band's lower end. */
  private static final float[][] FILTERS =
      IntStream.range(0, BANDS).mapToObj(BandPowers::filter).toArray(float[][]::new);

  /** A variance that allows for all that is known, and its relative error. */
  record Estimate(double variance, double error) {
    static final Estimate AS_THE_PSD = new Estimate(1, 0);
  }

  private final OverwhitenedStrain strain;
  private final double[][] powerBefore = new double[BANDS][SECONDS * SLOTS + 1];
  private final double[] norms = new double[BANDS];
  private final double[] widthsHz = new double[BANDS];
  private final Estimate[] usual = new Estimate[BANDS];

  BandPowers(OverwhitenedStrain strain) {
    this.strain = strain;
    float[] data = strain.spectrum(SECONDS, NODES_HZ[BANDS + 1]);
    for (int band = 0; band < BANDS; band++) {
      double squares = 0;
      for (double hz = lowHz(band); hz < highHz(band); hz += 0.5) {
        double power = weight(band, hz + 0.25) * strain.power(hz, hz + 0.5);
        norms[band] += power;
        squares += power * power / 0.5;
      }
      widthsHz[band] = squares > 0 ? norms[band] * norms[band] / squares : 0;
      accumulate(band, data);
      usual[band] = usualIn(band);
    }
  }

  static double lowHz(int band) {
    return NODES_HZ[band];
  }

  static double highHz(int band) {
    return NODES_HZ[band + 2];
  }

  /** They add up to 1 at every frequency, but for the top, where they fade out. */
  static double weight(int band, double hz) {
    return Math.min(
        band == 0 ? 1 : Ramp.at(hz, lowHz(band), NODES_HZ[band + 1]),
        Ramp.at(hz, highHz(band), NODES_HZ[band + 1]));
  }

  /** What a unit of squared SNR in a narrow cell adds to a band's mean power over one second. */
  double powerPerSquaredSnr(int band, double fromHz, double toHz) {
    return norms[band] > 0
        ? weight(band, (fromHz + toHz) / 2)
            * strain.power(fromHz, toHz)
            / (toHz - fromHz)
            / (2 * norms[band])
        : 0;
  }

  /**
   * A band's variance between two times: its usual one, moved towards the measured one as far as
   * the band is known to vary.
   *
   * @param signal what the fitted template adds to the mean power over one second
   * @param mismatch how much more a true signal might add
   */
  Estimate between(int band, double fromSeconds, double toSeconds, double signal, double mismatch) {
    double from = Math.max(fromSeconds, EARLIEST_SECONDS + 1);
    double seconds = toSeconds - from;
    if (seconds < 0.5 || !hasData(band, from, toSeconds)) {
      return Estimate.AS_THE_PSD;
    }
    double mean = usual[band].variance();
    double departure = (meanPower(band, from, toSeconds) - signal / seconds) / mean - 1;
    departure =
        Math.signum(departure) * Math.max(0, Math.abs(departure) - mismatch / seconds / mean);
    double scatter = 1 / (widthsHz[band] * seconds);
    double spread =
        Math.max(
            Math.pow(usual[band].error(), 2),
            departure * departure - Math.pow(SIGNIFICANT + 1, 2) * scatter);
    double trust = spread / (spread + scatter);
    return new Estimate(Math.max(0.7, mean * (1 + trust * departure)), Math.sqrt(trust * scatter));
  }

  /** From the quartiles of its seconds, which a few glitches or signals leave alone. */
  private Estimate usualIn(int band) {
    DescriptiveStatistics powers = new DescriptiveStatistics();
    for (int second = 2 - SECONDS; second < -1; second++) {
      if (hasData(band, second, second + 1)) {
        powers.addValue(meanPower(band, second, second + 1));
      }
    }
    double scatter = 1 / widthsHz[band];
    double median = powers.getPercentile(50) / (1 - scatter / 3);
    if (powers.getN() < FEWEST_SECONDS || !(median > 0)) {
      return Estimate.AS_THE_PSD;
    }
    double deviation =
        (powers.getPercentile(75) - powers.getPercentile(25)) / QUARTILE_RANGE / median;
    double spread =
        Math.max(
            0,
            deviation * deviation
                - scatter
                    * Math.pow(1 + SIGNIFICANT * Math.sqrt(QUARTILE_VARIANCE / powers.getN()), 2));
    double drift = median - 1;
    double doubt = SIGNIFICANT * SIGNIFICANT * Math.PI / 2 * scatter / powers.getN();
    return new Estimate(
        drift * drift > doubt ? Math.max(0.7, 1 + drift - doubt / drift) : 1,
        spread > 0 ? Math.sqrt(deviation * deviation - scatter) : 0);
  }

  private boolean hasData(int band, double fromSeconds, double toSeconds) {
    return widthsHz[band] > 1
        && strain.meanWeight(fromSeconds, toSeconds) > 0.7 * strain.wholeWeight();
  }

  private double meanPower(int band, double fromSeconds, double toSeconds) {
    int from = (int) Math.round((fromSeconds - EARLIEST_SECONDS) * SLOTS);
    int to = (int) Math.min(SECONDS * SLOTS, Math.round((toSeconds - EARLIEST_SECONDS) * SLOTS));
    return (powerBefore[band][to] - powerBefore[band][from])
        / (to - from)
        / (2 * norms[band] * strain.meanWeight(fromSeconds, toSeconds));
  }

  private void accumulate(int band, float[] data) {
    float[] filter = FILTERS[band];
    int points = Fourier.powerOfTwoAtLeast(filter.length);
    float[] series = new float[2 * points];
    for (int at = 0; at < 2 * filter.length; at++) {
      series[at] = filter[at / 2] * data[2 * SECONDS * (int) lowHz(band) + at];
    }
    Fourier.floatPlan(points).complexInverse(series, false);
    int perSlot = points / (SECONDS * SLOTS);
    int at = 2 * Math.floorMod((int) (EARLIEST_SECONDS * SLOTS) * perSlot, points);
    for (int slot = 0; slot < SECONDS * SLOTS; slot++) {
      double sum = 0;
      for (int n = 0; n < 2 * perSlot; n++, at = (at + 1) % series.length) {
        sum += (double) series[at] * series[at];
      }
      powerBefore[band][slot + 1] = powerBefore[band][slot] + sum / perSlot;
    }
  }

  private static float[] filter(int band) {
    float[] filter = new float[(int) (SECONDS * (highHz(band) - lowHz(band)))];
    for (int bin = 0; bin < filter.length; bin++) {
      double hz = lowHz(band) + (double) bin / SECONDS;
      filter[bin] = (float) (4.0 / SECONDS * Math.sqrt(weight(band, hz)) * Math.pow(hz, -7.0 / 6));
    }
    return filter;
  }
}
