package org.chirpstream.search.sky;

import java.util.List;
import java.util.stream.IntStream;
import org.chirpstream.search.template.Trigger;

/**
 * A loud, short merger can be gated as a glitch in one detector and not in another. The first then
 * seems to have heard nothing, which would put the source in its blind spot. Its SNR series gives
 * it away, by being smoother than noise.
 */
final class GatedMerger {
  /** Noise has a roughness near 1 whatever the template, and a gated merger one below 0.01. */
  private static final double LEAST_ROUGHNESS = 0.05;

  private GatedMerger() {}

  /** A truncated template ends before the merger, and its series is too smooth to judge. */
  static List<Trigger> leftOutOf(List<Trigger> triggers) {
    Trigger loudest = Trigger.loudest(triggers);
    if (LoudAllowance.loudness(triggers) == 0 || loudest.template().isTruncated()) {
      return triggers;
    }
    return triggers.stream()
        .filter(one -> one.equals(loudest) || !(roughness(one, loudest) < LEAST_ROUGHNESS))
        .toList();
  }

  /**
   * The mean squared second difference of the series after its middle, over that of noise. The
   * loudest series is nearly the noise's autocorrelation, whose fourth difference gives the latter.
   */
  private static double roughness(Trigger trigger, Trigger loudest) {
    float[] own = trigger.snrSeries();
    double measured =
        IntStream.range(own.length / 2, own.length - 2)
            .mapToDouble(at -> Math.pow(bend(own, at), 2))
            .average()
            .orElse(Double.NaN);
    float[] peak = loudest.snrSeries();
    int middle = peak.length / 2 - 1;
    double expected =
        IntStream.of(middle, middle + 1)
            .mapToDouble(at -> bend(peak, at - 2) - 2 * bend(peak, at) + bend(peak, at + 2))
            .reduce(0, Math::hypot);
    return measured / (expected / loudest.snr());
  }

  /** The second difference of one part of a series of (re, im) pairs. */
  private static double bend(float[] series, int at) {
    return series[at - 2] - 2.0 * series[at] + series[at + 2];
  }
}
