package org.chirpstream.aligned.filter;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.ConditionedStride;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/**
 * One detector's whitened strain as the shards know it, so that they are sent only what is new.
 *
 * @param samples end at {@code endNanos}
 */
public record SentStrain(double[] samples, long endNanos) {
  public static final SentStrain NONE = new SentStrain(new double[0], -1);

  /** Hands on a stride, and returns what the shards know after it. */
  public SentStrain send(ConditionedStride stride, Consumer<WhiteStride> out) {
    ConditionedStride.White white = stride.white();
    if (white == null) {
      out.accept(new WhiteStride(stride.report(), null));
      return this;
    }
    int rateHz = white.whitener().rateHz();
    double[] sent = new double[white.samples().length];
    long strideNanos = stride.report().endNanos() - stride.report().startNanos();
    if (endNanos + strideNanos == white.endNanos()) {
      int shift = (int) (strideNanos * rateHz / Gps.SECOND);
      System.arraycopy(samples, shift, sent, 0, sent.length - shift);
    }
    float weight = (float) (1 / white.variance());
    float[] slotWeights =
        new float[(int) ((white.endNanos() - white.changedNanos()) / StrainFrame.SLOT_NANOS)];
    for (int slot = 0; slot < slotWeights.length; slot++) {
      slotWeights[slot] =
          white.isSilent().test(white.changedNanos() + slot * StrainFrame.SLOT_NANOS) ? 0 : weight;
    }
    float[] changes = new float[slotWeights.length * rateHz / StrainFrame.SLOTS_PER_SECOND];
    for (int n = 0, at = sent.length - changes.length; n < changes.length; n++, at++) {
      changes[n] = (float) (weight * white.samples()[at] - sent[at]);
      sent[at] += changes[n];
    }
    float[] gain = stride.report().noise() == null ? new float[0] : white.whitener().gain();
    out.accept(
        new WhiteStride(
            stride.report(),
            new WhiteUpdate(rateHz, changes, slotWeights, weight, white.whitener().sigma(), gain)));
    return new SentStrain(sent, white.endNanos());
  }

  /** A whole source's strides, outside a job. */
  public static Stream<WhiteStride> strides(
      StrainSource source, StrideLayout layout, ConditioningSettings settings) {
    Conditioner conditioner =
        new Conditioner(source.detector(), layout, settings, Conditioner.State.EMPTY);
    SentStrain[] sent = {NONE};
    return Stream.generate(source::next)
        .takeWhile(Objects::nonNull)
        .mapMulti(
            (frame, out) ->
                conditioner.accept(frame, stride -> sent[0] = sent[0].send(stride, out)));
  }
}
