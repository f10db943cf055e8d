package org.chirpstream.search.conditioning;

import org.jspecify.annotations.Nullable;

/** A report, with the spectrum to search when the time is to be analysed. */
public record Stride(StrideReport report, @Nullable MatchedSpectrum spectrum) {
  /** Each spectrum comes with its own weights, so a PSD is reported only when it has changed. */
  public static Stride of(ConditionedStride stride) {
    StrideReport report = stride.report();
    ConditionedStride.White white = stride.white();
    if (white == null || report.use() != TimeUse.ANALYSED) {
      return new Stride(report.withoutNoise(), null);
    }
    double scale = 1 / Math.sqrt(white.variance());
    float[] data = new float[white.matched().length];
    for (int at = 0; at < data.length; at++) {
      data[at] = (float) (white.matched()[at] * scale);
    }
    Whitener whitener = white.whitener();
    return new Stride(
        white.isRenewed() ? report : report.withoutNoise(),
        new MatchedSpectrum(
            report.detector(),
            report.startNanos(),
            data,
            whitener.weights(),
            whitener.sigma() * scale));
  }
}
