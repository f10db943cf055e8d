package org.chirpstream.strain;

import java.util.Locale;

/** What can be wrong with a record. Each is counted; some also get the record refused. */
public enum Irregularity {
  UNDECODABLE,
  OVERSIZED,
  UNKNOWN_DETECTOR,
  INVALID_BANK,
  /** A duplicate, or a frame whose time has already been declared a gap. */
  LATE,
  /** Far ahead of all other data, and never confirmed. */
  FAR_FUTURE,
  /** Its start was already covered; the rest is used. */
  OVERLAP,
  /** It came before an earlier frame, and waited. */
  EARLY,
  /** Time that no frame covered became a gap. */
  MISSING,
  /** The detector's PSD starts afresh. */
  RATE_CHANGE,
  /** A detector fell further behind the others than is allowed, and was given a gap. */
  SKEW;

  /** The name in messages and metrics. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
