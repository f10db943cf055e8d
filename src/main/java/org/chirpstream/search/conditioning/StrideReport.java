package org.chirpstream.search.conditioning;

import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.jspecify.annotations.Nullable;

/**
 * What the conditioner says of a stretch of trigger times. One detector's reports leave no time
 * out, so that later stages know when nothing more will come. One of no length passes on an end
 * mark.
 *
 * @param labels the hardware injections that the state declared, and {@link #NOISE_CHANGE}
 * @param gates glitches newly gated
 * @param noise the PSD, when it has just been renewed or whitening has just resumed
 * @param sample a few whitened samples of the last seconds, by which a copy is recognised
 */
public record StrideReport(
    Detector detector,
    long startNanos,
    long endNanos,
    TimeUse use,
    List<String> labels,
    List<Segment> gates,
    @Nullable NoiseSpectrum noise,
    float[] sample) {
  /** The label from when a change in the noise is noticed until the new PSD has settled. */
  public static final String NOISE_CHANGE = "noise-change";

  public StrideReport(
      Detector detector,
      long startNanos,
      long endNanos,
      TimeUse use,
      List<String> labels,
      List<Segment> gates,
      @Nullable NoiseSpectrum noise) {
    this(detector, startNanos, endNanos, use, labels, gates, noise, new float[0]);
  }

  public static StrideReport plain(Detector detector, long startNanos, long endNanos, TimeUse use) {
    return new StrideReport(detector, startNanos, endNanos, use, List.of(), List.of(), null);
  }

  public boolean marksEnd() {
    return startNanos == endNanos;
  }

  StrideReport withoutNoise() {
    return new StrideReport(detector, startNanos, endNanos, use, labels, gates, null, sample);
  }

  StrideReport withSample(float[] taken) {
    return new StrideReport(detector, startNanos, endNanos, use, labels, gates, noise, taken);
  }
}
