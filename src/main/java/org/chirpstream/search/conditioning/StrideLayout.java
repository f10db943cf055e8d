package org.chirpstream.search.conditioning;

import java.io.Serializable;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;

/**
 * The band and the buffer that the conditioner and the filter agree on.
 *
 * <p>A buffer ends with the newest data. Going back from there it holds the look-ahead, the stride
 * being searched, the longest template, and the whitening filter's start-up. That last part is
 * zeroed, and since transforms are circular it also stands in for the unknown future.
 *
 * @param historySeconds the strain that shards keep for templates longer than the buffer; else 0
 */
public record StrideLayout(
    double lowHz,
    double highHz,
    int bufferSeconds,
    double whiteningSeconds,
    double strideSeconds,
    double lookAheadSeconds,
    int historySeconds)
    implements Serializable {
  /** A template may outlast the buffer within 2% of its first frequency, where it has no power. */
  private static final double EDGE_ALLOWANCE = 1.02;

  private static final int MAX_BUFFER_SECONDS = 128;

  /**
   * The smallest buffer for these templates.
   *
   * @param longestSecondsFrom the longest template's duration from a given frequency
   */
  public static StrideLayout fitting(
      double lowHz,
      double highHz,
      DoubleUnaryOperator longestSecondsFrom,
      ConditioningSettings settings) {
    double longestSeconds = Math.max(0, longestSecondsFrom.applyAsDouble(lowHz * EDGE_ALLOWANCE));
    double searchedSeconds =
        longestSeconds + settings.strideSeconds() + settings.lookAheadSeconds();
    double segmentSeconds = settings.psd().segmentSeconds();
    if (searchedSeconds + segmentSeconds > MAX_BUFFER_SECONDS) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "templates last %.0f s from %s Hz, and the search holds %d s at most: raise"
                  + " bank.low_frequency or narrow the bank's range",
              longestSeconds,
              lowHz,
              MAX_BUFFER_SECONDS));
    }
    int bufferSeconds = Math.max(4, Fourier.powerOfTwoAtLeast(searchedSeconds + segmentSeconds));
    // A longer filter cuts deeper notches at lines, so it takes room that is spare anyway.
    boolean roomy = bufferSeconds >= searchedSeconds + 2 * segmentSeconds;
    return new StrideLayout(
        lowHz,
        highHz,
        bufferSeconds,
        roomy ? 2 * segmentSeconds : segmentSeconds,
        settings.strideSeconds(),
        settings.lookAheadSeconds(),
        0);
  }

  /** Whether the buffer holds templates of these durations. */
  public boolean holds(DoubleUnaryOperator longestSecondsFrom) {
    return longestSecondsFrom.applyAsDouble(lowHz * EDGE_ALLOWANCE)
        <= bufferSeconds - whiteningSeconds - strideSeconds - lookAheadSeconds;
  }

  /**
   * Whether templates that end this long after their coalescence time stay clear of the buffer's
   * old data.
   */
  public boolean allowsOverrun(double seconds) {
    return seconds <= lookAheadSeconds + whiteningSeconds;
  }

  public long strideNanos() {
    return Gps.nanos(strideSeconds);
  }

  public long lookAheadNanos() {
    return Gps.nanos(lookAheadSeconds);
  }

  /** How many frequency bins, from the band's first, lie at or below a cut-off. */
  public int binsUpTo(double cutoffHz) {
    return (int) Math.floor(cutoffHz * bufferSeconds) - firstBin() + 1;
  }

  public int bins() {
    return binsUpTo(highHz);
  }

  /** The frequency of a bin, counted from the band's first. */
  public double frequencyHz(int bin) {
    return (double) (firstBin() + bin) / bufferSeconds;
  }

  /** The band's first bin, counted from 0 Hz. */
  public int firstBin() {
    return (int) Math.ceil(lowHz * bufferSeconds);
  }

  /** The rate that strain is reduced to, leaving room for the anti-aliasing filter to fall. */
  public int workingRateHz(int inputRateHz) {
    return Math.min(inputRateHz, Math.max(1024, Fourier.powerOfTwoAtLeast(2.5 * highHz)));
  }

  /** The band and the buffer, in words that follow "the band is". */
  public String describe() {
    return lowHz
        + " to "
        + highHz
        + " Hz, in a buffer of "
        + Math.max(bufferSeconds, historySeconds)
        + " s";
  }
}
