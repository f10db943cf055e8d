package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainFrame;

/**
 * Cuts one detector's frames, of any length, into strides on the fixed GPS grid.
 *
 * <p>A stride is good only if all of its data is, so the result does not depend on how the data was
 * cut into frames.
 */
final class StrideCutter {

  /** Noise never repeats one value this often; a stuck or zero-filled channel does. */
  private static final int CONSTANT_RUN = 16;

  /** No strain comes near this, even in counts; squares of larger values overflow. */
  private static final double LARGEST_SAMPLE = 1e30;

  /**
   * One stride of good data.
   *
   * @param labels the hardware injections that its state declared
   */
  public record Good(Segment span, int rateHz, double[] samples, List<String> labels) {}

  /** What a checkpoint keeps. */
  public record State(long endNanos, List<StrainFrame> pending) {
    public static final State EMPTY = new State(0, List.of());
  }

  private final Detector detector;
  private final StrideLayout layout;
  private final QualityMasks quality;
  private final Function<Good, ConditionedStride> whenGood;
  private final List<StrainFrame> pending;
  private long endNanos;

  public StrideCutter(
      Detector detector,
      StrideLayout layout,
      QualityMasks quality,
      State state,
      Function<Good, ConditionedStride> whenGood) {
    this.detector = detector;
    this.layout = layout;
    this.quality = quality;
    this.whenGood = whenGood;

    pending = new ArrayList<>(state.pending());
    endNanos = state.endNanos();
  }

  public State state() {
    return new State(endNanos, pending);
  }

  /** Takes a frame that starts at or after the last one's end; time left out counts as a gap. */
  void accept(StrainFrame frame, Consumer<ConditionedStride> out) {
    if (frame.startNanos() < endNanos) {
      throw new IllegalArgumentException(
          detector + " frame at " + frame.startNanos() + " overlaps data up to " + endNanos);
    }

    cut(StrainFrame.gap(detector, endNanos, frame.startNanos()), out);
    cut(frame, out);
    if (frame.isEndMark()) {
      long boundary = endNanos - endNanos % layout.strideNanos();
      out.accept(skipped(boundary, boundary, TimeUse.GAP));
    }
  }

  private void cut(StrainFrame frame, Consumer<ConditionedStride> out) {
    long stride = layout.strideNanos();
    while (endNanos < frame.endNanos()) {
      long lastBoundary = frame.endNanos() - frame.endNanos() % stride;
      if (frame.isGap() && pending.isEmpty() && lastBoundary > endNanos) {
        out.accept(skipped(endNanos, lastBoundary, TimeUse.GAP));
        endNanos = lastBoundary;
        continue;
      }
      long boundary = endNanos - endNanos % stride + stride;
      long to = Math.min(boundary, frame.endNanos());
      pending.add(frame.slice(endNanos, to));
      endNanos = to;
      if (to == boundary) {
        out.accept(condition(new Segment(boundary - stride, boundary)));
        pending.clear();
      }
    }
  }

  private ConditionedStride condition(Segment fresh) {
    int rateHz = pending.get(0).sampleRateHz();
    if (pending.stream().anyMatch(part -> part.isGap() || part.sampleRateHz() != rateHz)) {
      return skipped(fresh.startNanos(), fresh.endNanos(), TimeUse.GAP);
    }
    if (!pending.stream().allMatch(quality::accepts)) {
      return skipped(fresh.startNanos(), fresh.endNanos(), TimeUse.BAD_STATE);
    }
    double[] samples = new double[(int) (layout.strideSeconds() * rateHz)];
    Set<String> labels = new TreeSet<>();
    int filled = 0;
    for (StrainFrame part : pending) {
      System.arraycopy(part.samples(), 0, samples, filled, part.samples().length);
      filled += part.samples().length;
      labels.addAll(QualityMasks.injectionLabels(part));
    }
    if (!isUsable(samples) || layout.lowHz() > 0.4 * rateHz) {
      return skipped(fresh.startNanos(), fresh.endNanos(), TimeUse.UNUSABLE);
    }
    return whenGood.apply(new Good(fresh, rateHz, samples, List.copyOf(labels)));
  }

  private static boolean isUsable(double[] samples) {
    int run = 0;
    for (int n = 0; n < samples.length; n++) {
      run = n > 0 && samples[n] == samples[n - 1] ? run + 1 : 1;
      if (run == CONSTANT_RUN || !(Math.abs(samples[n]) < LARGEST_SAMPLE)) {
        return false;
      }
    }
    return true;
  }

  private ConditionedStride skipped(long fromNanos, long toNanos, TimeUse use) {
    long lookAhead = layout.lookAheadNanos();
    return new ConditionedStride(
        StrideReport.plain(detector, fromNanos - lookAhead, toNanos - lookAhead, use), null);
  }
}
