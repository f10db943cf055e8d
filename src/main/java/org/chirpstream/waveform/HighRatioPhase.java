package org.chirpstream.waveform;

import java.util.stream.Stream;

/**
 * What brings IMRPhenomD's phase to IMRPhenomXAS's at high mass ratios, where only the second was
 * calibrated. Without it, 30 + 1.4 solar masses with a spin of 0.5 pass for a pair whose ratio is a
 * sixth less. The ranges are those of replay-tools/fit-high-ratio.py.
 */
final class HighRatioPhase {
  private static final double LEAST_RATIO = 7;
  private static final double WHOLE_RATIO = 10;
  private static final double MOST_RATIO = 30;

  /** Of the frequency over that of the ringdown. */
  private static final double LEAST_LOG = Math.log(0.008);

  private static final double MOST_LOG = Math.log(0.9);
  private static final int RATIO_TERMS = 3;
  private static final double[][] FIT =
      PhenomDFits.rows("high-ratio-phase.txt")
          .map(row -> Stream.of(row).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);

  private final double[] series;
  private final double logRingdown;

  HighRatioPhase(AlignedBinary binary, double ringdownHz) {
    double ratio = binary.mass1() / binary.mass2();
    double factor = Ramp.at(ratio, LEAST_RATIO, WHOLE_RATIO) / binary.eta();
    double place =
        Math.min(1, 2 * Math.log(ratio / LEAST_RATIO) / Math.log(MOST_RATIO / LEAST_RATIO) - 1);
    double spin = binary.spin1z();
    logRingdown = Math.log(ringdownHz);
    series = new double[factor > 0 ? FIT.length : 0];
    for (int power = 0; power < series.length; power++) {
      double[] row = FIT[power];
      for (int at = row.length - RATIO_TERMS; at >= 0; at -= RATIO_TERMS) {
        series[power] =
            series[power] * spin + factor * (row[at] + place * (row[at + 1] + place * row[at + 2]));
      }
    }
  }

  double at(Tone tone) {
    double share = (tone.log() - logRingdown - LEAST_LOG) / (MOST_LOG - LEAST_LOG);
    return Polynomials.at(2 * Math.max(0, Math.min(1, share)) - 1, series);
  }
}
