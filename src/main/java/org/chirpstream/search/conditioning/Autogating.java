package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.jspecify.annotations.Nullable;

/**
 * Finds loud glitches in the whitened strain, and removes them and the times that the user listed.
 */
abstract sealed class Autogating permits TaperedGates, InpaintedGates {
  /** Whitened noise has a mean square of 1 at most; an inspiral near the threshold, well more. */
  private static final double GROWING_MEAN_SQUARE = 1.6;

  /** Squares are clipped here, so that a small glitch just before does not pass for growth. */
  private static final double CLIPPED_SQUARE = 6;

  /**
   * What a checkpoint keeps. Only inpainting needs the last two.
   *
   * @param gates the recent ones, oldest first
   * @param waiting whether the last has yet to be inpainted
   * @param repaired the strain with its gates inpainted
   */
  record State(List<Segment> gates, boolean waiting, double[] repaired) {
    static final State EMPTY = new State(List.of(), false, new double[0]);
  }

  /**
   * A buffer whitened without its glitches.
   *
   * @param changedNanos from here on it is new, or differs from what was given before
   */
  record Gated(double[] white, List<Segment> newGates, long changedNanos) {}

  final double threshold;
  final Segments listed;
  final List<Segment> gates;

  /** A threshold of 0 gates only the listed times. */
  Autogating(double threshold, Segments listed, State state) {
    this.threshold = threshold > 0 ? threshold : Double.POSITIVE_INFINITY;
    this.listed = listed;
    gates = new ArrayList<>(state.gates());
  }

  static Autogating of(ConditioningSettings settings, Detector detector, State state) {
    Segments listed = settings.gatesOf(detector);
    return switch (settings.gating()) {
      case TAPERED -> new TaperedGates(settings.gateThreshold(), listed, state);
      case INPAINTED -> new InpaintedGates(settings.gateThreshold(), listed, state);
    };
  }

  abstract State state();

  /** Is shown each stride's resampled strain, and told if a gap came before it. */
  void append(double[] resampled, int bufferLength, boolean isAfterGap) {}

  /**
   * Null if there is nothing to whiten yet.
   *
   * @param whitenedNanos where the last buffer that was whitened ended
   */
  abstract @Nullable Gated whiten(StrainBuffer raw, Segment fresh, long whitenedNanos);

  /** Whether the whitened strain at this time is known to hold nothing. */
  boolean isSilent(long gpsNanos) {
    return false;
  }

  /**
   * The first sample from {@code from} on that passes the threshold suddenly. One that ends a
   * steady growth is left alone, so that no inspiral is too loud to be found.
   */
  OptionalInt findGlitch(double[] white, int from, int rateHz) {
    for (int n = from; n < white.length; n++) {
      if (Math.abs(white[n]) > threshold
          && !wasGrowing(white, n - rateHz / 4, n - rateHz / 16)
          && !isHeavyMerger(white, n, rateHz)) {
        return OptionalInt.of(n);
      }
    }
    return OptionalInt.empty();
  }

  /**
   * Black holes of over 100 solar masses grow only for the last sixteenth of a second. So do many
   * glitches, but few lie below 70 Hz, where averages over 1/128 s keep a third of the power.
   */
  private static boolean isHeavyMerger(double[] white, int at, int rateHz) {
    int from = Math.max(0, at - rateHz / 16);
    int to = at - rateHz / 64;
    int block = rateHz / 128;
    double power = 0;
    double slowPower = 0;
    for (int start = from; start + block <= to; start += block) {
      double sum = 0;
      for (int n = start; n < start + block; n++) {
        sum += white[n];
        power += white[n] * white[n];
      }
      slowPower += sum * sum / block;
    }
    return slowPower > power / 3 && wasGrowing(white, from, to);
  }

  private static boolean wasGrowing(double[] white, int from, int to) {
    double sum = 0;
    for (int n = Math.max(0, from); n < to; n++) {
      sum += Math.min(CLIPPED_SQUARE, white[n] * white[n]);
    }
    return sum > GROWING_MEAN_SQUARE * (to - from);
  }
}
