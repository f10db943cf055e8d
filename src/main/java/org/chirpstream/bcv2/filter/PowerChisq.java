package org.chirpstream.bcv2.filter;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whether the SNR builds up across the band as the best-fit waveform says it should (B. Allen,
 * Phys. Rev. D 71, 062001).
 *
 * @param degreesOfFreedom 2p - 2 for p bins, less the share that fitting the α has already taken
 */
record PowerChisq(double reduced, double degreesOfFreedom) {
  /**
   * @param amplitudes the orthonormal amplitudes that were fitted
   * @param waveform the fit, of unit norm, as (re, im) per frequency
   * @param products the data times its conjugate, likewise
   */
  static PowerChisq of(
      int parts, float[] weights, double[][] amplitudes, double[] waveform, double[] products) {
    double[] power = new double[parts];
    double[] snr = new double[2 * parts];
    double[][] overlaps = new double[parts][2 * amplitudes.length];
    double below = 0;
    for (int k = 0; 2 * k < waveform.length; k++) {
      double here =
          weights[k]
              * (waveform[2 * k] * waveform[2 * k] + waveform[2 * k + 1] * waveform[2 * k + 1]);
      int part = Math.min(parts - 1, (int) ((below + here / 2) * parts));
      below += here;
      power[part] += here;
      for (int c = 0; c < 2; c++) {
        snr[2 * part + c] += products[2 * k + c];
        for (int j = 0; j < amplitudes.length; j++) {
          overlaps[part][2 * j + c] += weights[k] * amplitudes[j][k] * waveform[2 * k + c];
        }
      }
    }
    // Each part is compared with its own share, which the grid keeps from being exactly 1/p.
    double total = IntStream.range(0, parts).mapToDouble(part -> snr[2 * part]).sum();
    double chisq = 0;
    double freedom = 0;
    for (int part = 0; part < parts; part++) {
      if (power[part] > 0) {
        chisq +=
            (Math.pow(snr[2 * part] - power[part] * total, 2) + Math.pow(snr[2 * part + 1], 2))
                / power[part];
        double fitted = Arrays.stream(overlaps[part]).map(overlap -> overlap * overlap).sum();
        freedom += 2 * (1 - fitted / power[part]);
      }
    }
    return new PowerChisq(freedom > 0 ? chisq / freedom : 1, freedom);
  }
}
