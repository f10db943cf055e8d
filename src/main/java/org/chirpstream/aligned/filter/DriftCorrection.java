package org.chirpstream.aligned.filter;

import java.util.stream.IntStream;

/**
 * A template's fit, weighed again by the noise that each band had just as the template passed
 * through it. In steady noise it changes nothing. Under an arch of scattered light it drops the
 * band that the arch fills.
 */
final class DriftCorrection {
  /**
   * A band's power is measured over no less than this, up to a little after the template leaves it.
   */
  private static final double SHORTEST_SECONDS = 1;

  private static final double AFTER_SECONDS = 0.1;

  /**
   * Of a signal's power in a band, this share may be unlike the template. A little spills over from
   * all other bands too.
   */
  private static final double MISMATCH = 0.25;

  private static final double SPILL = 0.01;

  /**
   * No doubt about the variance explains an SNR far above this, so a louder one is scaled as this
   * is.
   */
  private static final double TAIL_END_SNR = 9;

  private final double[] bandVariances = new double[BandPowers.BANDS];
  private final CellSums corrected;
  private final double snr;

  DriftCorrection(
      FullBandTemplate whole, OverwhitenedStrain strain, double seconds, CellSums plain) {
    BandPowers powers = strain.bandPowers();
    double squaredSnr = Math.pow(plain.snr().abs(), 2);
    double squaredNorm = Math.pow(plain.norm(), 2);
    double[] errors = new double[BandPowers.BANDS];
    double[] shares = new double[BandPowers.BANDS];
    for (int band = 0; band < BandPowers.BANDS; band++) {
      double signal = 0;
      for (int cell = 0; cell < whole.cells() && whole.hz(cell) < BandPowers.highHz(band); cell++) {
        double share = plain.powers()[cell] / squaredNorm;
        shares[band] += share * BandPowers.weight(band, whole.hz(cell));
        signal +=
            squaredSnr
                * share
                * powers.powerPerSquaredSnr(band, whole.bottomHz(cell), whole.topHz(cell));
      }
      double to = seconds - whole.secondsFrom(BandPowers.highHz(band)) + AFTER_SECONDS;
      double from =
          Math.min(to - SHORTEST_SECONDS, seconds - whole.secondsFrom(BandPowers.lowHz(band)));
      BandPowers.Estimate estimate =
          shares[band] > 0
              ? powers.between(band, from, to, signal, signal * (MISMATCH + SPILL / shares[band]))
              : BandPowers.Estimate.AS_THE_PSD;
      bandVariances[band] = estimate.variance();
      errors[band] = estimate.error();
    }
    corrected =
        plain.inNoise(
            IntStream.range(0, whole.cells())
                .mapToDouble(cell -> varianceAt(whole.hz(cell)))
                .toArray());
    double doubt = 0;
    for (int band = 0; band < BandPowers.BANDS; band++) {
      doubt +=
          Math.pow(
              errors[band]
                  * shares[band]
                  / bandVariances[band]
                  * squaredNorm
                  / Math.pow(corrected.norm(), 2),
              2);
    }
    // An uncertain variance gives the SNR Student's tail. This is the Gaussian SNR that is as rare.
    double fitted = corrected.snr().abs();
    double excess = doubt * Math.pow(Math.min(fitted, TAIL_END_SNR), 2) / 2;
    snr = excess > 0 ? fitted * Math.sqrt(Math.log1p(excess) / excess) : fitted;
  }

  double snr() {
    return snr;
  }

  CellSums sums() {
    return corrected;
  }

  /** Over what the PSD says. */
  double varianceAt(double hz) {
    double variance = 1;
    for (int band = 0; band < BandPowers.BANDS; band++) {
      variance += (bandVariances[band] - 1) * BandPowers.weight(band, hz);
    }
    return variance;
  }
}
