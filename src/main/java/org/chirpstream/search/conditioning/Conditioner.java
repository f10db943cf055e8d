package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/**
 * Turns one detector's frames into whitened strides. Its settings choose how the PSD is estimated
 * and how glitches are gated.
 */
public final class Conditioner {
  /** What a checkpoint keeps. */
  public record State(StrideCutter.State cutter, StrainStream.@Nullable State stream) {
    public static final State EMPTY = new State(StrideCutter.State.EMPTY, null);
  }

  private final Detector detector;
  private final StrideLayout layout;
  private final ConditioningSettings settings;
  private final StrideCutter cutter;
  private @Nullable StrainStream stream;

  public Conditioner(
      Detector detector, StrideLayout layout, ConditioningSettings settings, State state) {
    this.detector = detector;
    this.layout = layout;
    this.settings = settings;
    stream =
        state.stream() == null
            ? null
            : new StrainStream(detector, layout, settings, state.stream());
    cutter =
        new StrideCutter(detector, layout, settings.quality(), state.cutter(), this::condition);
  }

  /** Shares arrays with this conditioner: write it out before the next frame. */
  public State state() {
    return new State(cutter.state(), stream == null ? null : stream.state());
  }

  /** Takes a frame that starts at or after the last one's end; time left out counts as a gap. */
  public void accept(StrainFrame frame, Consumer<ConditionedStride> out) {
    cutter.accept(frame, out);
  }

  /** The same, with each stride as a spectrum. */
  public List<Stride> accept(StrainFrame frame) {
    List<Stride> strides = new ArrayList<>();
    accept(frame, stride -> strides.add(Stride.of(stride)));
    return strides;
  }

  private ConditionedStride condition(StrideCutter.Good good) {
    if (stream == null || !stream.continuesInto(good)) {
      stream =
          new StrainStream(
              detector, layout, settings, StrainStream.State.fresh(layout, good.rateHz()));
    }
    return IdenticalStrain.sampled(stream.next(good));
  }
}
