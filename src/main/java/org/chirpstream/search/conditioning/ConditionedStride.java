package org.chirpstream.search.conditioning;

import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One stride as a {@link Conditioner} leaves it. Use it before the next is made.
 *
 * @param white null if nothing could be whitened; not null in every stride that is analysed
 */
public record ConditionedStride(StrideReport report, @Nullable White white) {
  /**
   * The last seconds of whitened strain, which end a look-ahead after the stride.
   *
   * @param samples of unit variance
   * @param changedNanos from here on they are new, or differ from the last stride's
   * @param isSilent whether a time lies in a gate or a surge, which hold nothing
   * @param matched as {@link MatchedSpectrum#data}, before the variance correction
   * @param variance the factor by which squared SNRs must be divided
   * @param isRenewed the PSD has just changed
   */
  public record White(
      double[] samples,
      long endNanos,
      long changedNanos,
      LongPredicate isSilent,
      double[] matched,
      double variance,
      Whitener whitener,
      boolean isRenewed) {}
}
