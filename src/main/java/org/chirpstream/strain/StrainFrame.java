package org.chirpstream.strain;

import java.util.Arrays;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;

/**
 * A stretch of one detector's strain, or the statement that it has none.
 *
 * <p>Frames start and end on a grid of 1/16 s, the rate of the observatories' state vectors. A gap
 * has no samples and any length. A gap of no length is an end mark: the producer has finished, so
 * the search need not wait for more before it settles its last triggers.
 *
 * @param sampleRateHz a power of two from 1024 to 16384; 0 in a gap
 * @param state one data-quality word per 1/16 s, or none when the scheme is {@code NONE}
 */
public record StrainFrame(
    Detector detector,
    long startNanos,
    long durationNanos,
    int sampleRateHz,
    double[] samples,
    StateScheme scheme,
    int[] state) {
  public static final int SLOTS_PER_SECOND = 16;
  public static final long SLOT_NANOS = Gps.SECOND / SLOTS_PER_SECOND;
  public static final int MIN_RATE_HZ = 1024;
  public static final int MAX_RATE_HZ = 16384;

  public StrainFrame {
    if (startNanos < 0
        || durationNanos < 0
        || Math.max(startNanos, durationNanos)
            > Gps.LATEST_NANOS - Math.min(startNanos, durationNanos)
        || startNanos % SLOT_NANOS != 0
        || durationNanos % SLOT_NANOS != 0) {
      throw new BadInputException(
          "a frame from GPS %s lasting %s s is not on the grid of 1/16 s within GPS 0 to 4e9"
              .formatted(Gps.decimal(startNanos), Gps.decimal(durationNanos)));
    }
    long slots = durationNanos / SLOT_NANOS;
    if (samples.length > 0) {
      requireSupportedRate(sampleRateHz);
      if (samples.length != slots * (sampleRateHz / SLOTS_PER_SECOND)) {
        throw new BadInputException(
            "%s samples at %s Hz do not last %s s"
                .formatted(samples.length, sampleRateHz, Gps.decimal(durationNanos)));
      }
    }
    if (state.length != (scheme == StateScheme.NONE ? 0 : slots)) {
      throw new BadInputException(
          "%s state words do not fit a frame of %s s with scheme %s"
              .formatted(state.length, Gps.decimal(durationNanos), scheme));
    }
  }

  public static void requireSupportedRate(int rateHz) {
    if (Integer.bitCount(rateHz) != 1 || rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
      throw new BadInputException(
          "sample rate " + rateHz + " Hz is not a power of two from 1024 to 16384");
    }
  }

  /** A frame without data-quality words. */
  public static StrainFrame of(Detector detector, long startNanos, int rateHz, double[] samples) {
    long nanos = samples.length * Gps.SECOND / rateHz;
    return new StrainFrame(
        detector, startNanos, nanos, rateHz, samples, StateScheme.NONE, new int[0]);
  }

  public static StrainFrame gap(Detector detector, long startNanos, long endNanos) {
    long nanos = endNanos - startNanos;
    return new StrainFrame(
        detector, startNanos, nanos, 0, new double[0], StateScheme.NONE, new int[0]);
  }

  public static StrainFrame endMark(Detector detector, long gpsNanos) {
    return gap(detector, gpsNanos, gpsNanos);
  }

  public long endNanos() {
    return startNanos + durationNanos;
  }

  public boolean isGap() {
    return samples.length == 0;
  }

  public boolean isEndMark() {
    return durationNanos == 0;
  }

  /** The part between two grid times inside this frame. */
  public StrainFrame slice(long fromNanos, long toNanos) {
    if (fromNanos == startNanos && toNanos == endNanos()) {
      return this;
    }
    if (isGap()) {
      return gap(detector, fromNanos, toNanos);
    }
    int from = (int) ((fromNanos - startNanos) / SLOT_NANOS);
    int to = (int) ((toNanos - startNanos) / SLOT_NANOS);
    int perSlot = sampleRateHz / SLOTS_PER_SECOND;
    double[] part = Arrays.copyOfRange(samples, from * perSlot, to * perSlot);
    int[] words = state.length == 0 ? state : Arrays.copyOfRange(state, from, to);
    return new StrainFrame(
        detector, fromNanos, toNanos - fromNanos, sampleRateHz, part, scheme, words);
  }
}
