package org.chirpstream.strain;

import java.util.List;

/** How the bits of a frame's data-quality words are read. A set bit always means "good". */
public enum StateScheme {
  /** The frame has no words, and counts as good. */
  NONE,
  /** Bit n is {@code GWOSC_BITS.get(n)}. A flag that an archive lacks is set. */
  GWOSC,
  /** The observatory's calibration state vector, as it is. */
  STATE_VECTOR;

  public static final List<String> GWOSC_BITS =
      List.of(
          "DATA",
          "CBC_CAT1",
          "CBC_CAT2",
          "CBC_CAT3",
          "BURST_CAT1",
          "BURST_CAT2",
          "BURST_CAT3",
          "NO_CBC_HW_INJ",
          "NO_BURST_HW_INJ",
          "NO_DETCHAR_HW_INJ",
          "NO_CW_HW_INJ",
          "NO_STOCH_HW_INJ");
}
