package org.chirpstream.search.conditioning;

import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;

/**
 * How strain is prepared for the filter.
 *
 * @param strideSeconds how much new data each step takes, on a fixed GPS grid
 * @param lookAheadSeconds how much later data a trigger waits for
 * @param varianceSeconds how far back the variance correction looks; 0 turns it off, and with it
 *     the watch for changes in the noise
 * @param gateThreshold whitened amplitude, in standard deviations, that is gated; 0 turns it off
 * @param gates the times that the user has listed to be gated
 */
public record ConditioningSettings(
    double strideSeconds,
    double lookAheadSeconds,
    Psd psd,
    double varianceSeconds,
    Gating gating,
    double gateThreshold,
    QualityMasks quality,
    Map<Detector, List<Segment>> gates) {
  /**
   * How the PSD is estimated.
   *
   * @param segments how many half-overlapping periodograms the running median spans
   * @param isGrowing it starts with shorter segments, and is smoothed between lines
   */
  public record Psd(double segmentSeconds, int segments, boolean isGrowing) {}

  /** How a glitch is removed. */
  public enum Gating {
    TAPERED,
    INPAINTED
  }

  public ConditioningSettings withStride(double seconds) {
    return new ConditioningSettings(
        seconds, lookAheadSeconds, psd, varianceSeconds, gating, gateThreshold, quality, gates);
  }

  public ConditioningSettings with(Psd otherPsd, Gating otherGating) {
    return new ConditioningSettings(
        strideSeconds,
        lookAheadSeconds,
        otherPsd,
        varianceSeconds,
        otherGating,
        gateThreshold,
        quality,
        gates);
  }

  Segments gatesOf(Detector detector) {
    return new Segments(gates.getOrDefault(detector, List.of()));
  }
}
