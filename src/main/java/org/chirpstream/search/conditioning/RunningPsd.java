package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chirpstream.astro.Segment;

/**
 * One detector's PSD. A growing one resolves lines better as its history lengthens: it starts with
 * segments of 1 s, and changes to ones twice as long whenever there are enough of those.
 */
final class RunningPsd {
  /** Smoothing leaves about as little scatter as this many times the segments would. */
  private static final int SMOOTHING_FACTOR = 8;

  /**
   * Few will do once they are smoothed, and in real noise sharper lines gain more than that costs.
   */
  private static final int ENOUGH_SEGMENTS = 11;

  /** A bin is part of a line when it stands this many standard deviations above its neighbours. */
  private static final double LINE_DEVIATIONS = 3;

  /** Between lines, noise hardly changes within this share of a frequency. */
  private static final double SMOOTH_SHARE = 0.07;

  private final List<PsdEstimator> tiers = new ArrayList<>();
  private final int enoughSegments;
  private final boolean isGrowing;

  /** Saved tiers are the longest ones; with none, all start empty. */
  RunningPsd(
      Whitener.Band band, ConditioningSettings.Psd settings, List<PsdEstimator.State> saved) {
    isGrowing = settings.isGrowing();
    enoughSegments = Math.min(ENOUGH_SEGMENTS, settings.segments());
    double seconds = settings.segmentSeconds();
    do {
      PsdEstimator.State state =
          saved.isEmpty() ? PsdEstimator.State.EMPTY : saved.get(saved.size() - 1 - tiers.size());
      tiers.add(0, new PsdEstimator(band, seconds, settings.segments(), state));
      seconds /= 2;
    } while (saved.isEmpty() ? isGrowing && seconds >= 1 : tiers.size() < saved.size());
  }

  /** How many segments would give the scatter of the estimate in use. */
  int effectiveSegments() {
    return (isGrowing ? SMOOTHING_FACTOR : 1) * current().psdSegments();
  }

  List<PsdEstimator.State> state() {
    return tiers.stream().map(PsdEstimator::state).toList();
  }

  PsdEstimator current() {
    return tiers.get(0);
  }

  void learn(double[] buffer, Segment fresh, long settledNanos) {
    tiers.forEach(tier -> tier.learn(buffer, fresh, settledNanos));
  }

  /** Says whether there is a new whitener. After a change, one that is smoothed starts sooner. */
  boolean renew(boolean isAfterChange) {
    if (tiers.size() > 1 && tiers.get(1).learntSegments() >= enoughSegments) {
      tiers.remove(0);
    }
    return current()
        .renew(
            psd -> isGrowing ? smooth(psd, current().learntSegments()) : psd,
            isGrowing && isAfterChange);
  }

  /** Takes the scatter out of all but the lines: it would cost a young search 4% of its SNR. */
  static double[] smooth(double[] psd, int segments) {
    double lineRatio =
        Math.exp(LINE_DEVIATIONS * Math.sqrt(RunningMedianPsd.relativeVariance(segments)));
    double[] smoothed = floorOf(psd);
    boolean[] inLine = new boolean[psd.length + 2];
    for (int k = 0; k < psd.length; k++) {
      if (psd[k] > lineRatio * smoothed[k]) {
        Arrays.fill(inLine, k, k + 3, true);
      }
    }
    Arrays.setAll(smoothed, k -> inLine[k + 1] ? Math.max(psd[k], smoothed[k]) : smoothed[k]);
    return smoothed;
  }

  /** A running median across frequency, taken at every few bins and joined by straight lines. */
  private static double[] floorOf(double[] psd) {
    double[] floor = psd.clone();
    for (int k = 0, before = 0; before < psd.length - 1; ) {
      int half = Math.min(Math.max(2, (int) (SMOOTH_SHARE * k)), Math.min(k, psd.length - 1 - k));
      double[] near = Arrays.copyOfRange(psd, k - half, k + half + 1);
      Arrays.sort(near);
      floor[k] = near[half];
      for (int between = before + 1; between < k; between++) {
        floor[between] =
            floor[before] + (floor[k] - floor[before]) * (between - before) / (k - before);
      }
      before = k;
      k = Math.min(psd.length - 1, k + 1 + half / 4);
    }
    return floor;
  }
}
