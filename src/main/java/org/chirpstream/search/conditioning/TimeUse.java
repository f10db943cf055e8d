package org.chirpstream.search.conditioning;

import java.util.Locale;

/** What became of a stretch of one detector's time. */
public enum TimeUse {
  ANALYSED,
  /** No data arrived. */
  GAP,
  /** The data-quality state lacked a required bit. */
  BAD_STATE,
  /** The samples were NaN, infinite or constant. */
  UNUSABLE,
  /** The data was good, but the PSD was too young or the filters had not settled. */
  WARM_UP,
  /** The other Hanford detector was not being analysed, and the two were asked to go together. */
  PARTNER_DOWN,
  /** It was a copy of another detector's strain. */
  IDENTICAL_STRAIN,
  /** A hard veto covered it. */
  VETOED;

  /** The name in messages and files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
