package org.chirpstream.search.conditioning;

import java.util.List;
import java.util.Optional;
import org.chirpstream.astro.Gps;

/**
 * A narrow peak in a periodogram of 1 s of whitened strain. A line's stays where it is, and a loud
 * inspiral's rises.
 *
 * @param power over the mean of noise
 */
record SpectralPeak(double hz, double power) {
  /** Gaussian noise passes this in one bin of 22,000. */
  private static final double LEAST_POWER = 10;

  /** How fast 1 + 1 solar masses, the slowest inspiral searched for, pass 25 Hz. */
  private static final double SLOWEST_HZ_PER_SECOND = 0.06;

  /** Over the root of its power, four standard deviations of a change in a peak's frequency. */
  private static final double SCATTER_HZ = 2;

  /** A peak is followed within the Hann window's main lobe. */
  private static final int LOBE_BINS = 2;

  /** The peak that adds most to the SNR's variance, given each bin's share of that. */
  static Optional<SpectralPeak> worstOf(float[] powers, double[] shares) {
    int worst = 0;
    for (int hz = 1; hz < shares.length; hz++) {
      if (powers[hz] > LEAST_POWER && powers[hz] * shares[hz] > powers[worst] * shares[worst]) {
        worst = hz;
      }
    }
    return worst == 0 ? Optional.empty() : Optional.of(near(powers, worst));
  }

  /** The highest bin near a frequency, refined by the exact formula for a Hann window. */
  static SpectralPeak near(float[] powers, double nearHz) {
    int middle = Math.max(1, Math.min(powers.length - 2, (int) Math.round(nearHz)));
    int last = Math.min(powers.length - 2, middle + LOBE_BINS);
    int top = middle;
    for (int bin = Math.max(1, middle - LOBE_BINS); bin <= last; bin++) {
      top = powers[bin] > powers[top] ? bin : top;
    }
    double below = Math.sqrt(powers[top - 1]);
    double above = Math.sqrt(powers[top + 1]);
    double sum = below + 2 * Math.sqrt(powers[top]) + above;
    return new SpectralPeak(sum > 0 ? top + 2 * (above - below) / sum : top, powers[top]);
  }

  /** The share by which it raises the SNR's variance. A Hann window spreads it over 1.5 bins. */
  double addedVariance(double[] shares) {
    return 1.5 * power * shares[Math.min(shares.length - 1, (int) Math.round(hz))];
  }

  /**
   * Whether it has kept its frequency and its size for longer than any inspiral could.
   *
   * @param history periodograms, oldest first, of which the last holds this peak
   * @param fewest so many must hold it, however fast inspirals are at its frequency
   */
  boolean isLine(List<float[]> history, int fewest) {
    double hopSeconds = Gps.seconds(NoiseMonitor.HOP_NANOS);
    double hzPerHop = hopSeconds * SLOWEST_HZ_PER_SECOND * Math.pow(hz / 25, 11.0 / 3);
    // The oldest periodogram may hold only the line's start, whose frequency is ill defined.
    int hops = Math.max(fewest - 2, (int) Math.ceil(2 * SCATTER_HZ / Math.sqrt(power) / hzPerHop));
    int first = history.size() - 1 - hops;
    if (first < 1 || near(history.get(first - 1), hz).power() < LEAST_POWER) {
      return false;
    }
    double allowedHz = Math.min(1, hops * hzPerHop / 2);
    return history.subList(first, history.size()).stream()
        .map(powers -> near(powers, hz))
        .allMatch(earlier -> Math.abs(earlier.hz - hz) < allowedHz && isAsLoudAs(earlier));
  }

  /** Within a factor of two in amplitude, which ringing after a glitch is not. */
  boolean isAsLoudAs(SpectralPeak other) {
    return other.power < 4 * power && power < 4 * other.power;
  }
}
