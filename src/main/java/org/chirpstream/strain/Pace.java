package org.chirpstream.strain;

/** Tells archives from live data, which cannot come faster than the clock runs. */
final class Pace {
  /** A live producer that stalls for up to this long may then catch up. */
  private static final long CREDIT_MILLIS = 15_000;

  private static final long JITTER_MILLIS = 2000;
  private static final double FASTEST_LIVE = 1.05;

  private long lastMillis;
  private double aheadMillis;
  private long archivedUntilNanos;

  /** Takes each frame that is further on than all before it. */
  void add(StrainFrame frame, long writtenMillis) {
    double passedMillis = lastMillis == 0 ? 0 : Math.max(0, writtenMillis - lastMillis);
    lastMillis = writtenMillis;
    aheadMillis = Math.max(-CREDIT_MILLIS, aheadMillis - FASTEST_LIVE * passedMillis);
    if (aheadMillis > JITTER_MILLIS) {
      archivedUntilNanos = frame.endNanos();
      aheadMillis = JITTER_MILLIS;
    }
    aheadMillis += frame.durationNanos() / 1e6;
  }

  /** The data up to here came faster than real time. */
  long archivedUntilNanos() {
    return archivedUntilNanos;
  }
}
