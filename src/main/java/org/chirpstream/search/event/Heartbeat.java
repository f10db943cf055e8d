package org.chirpstream.search.event;

import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.TimeUse;

/**
 * The search's progress since the heartbeat before: "alive, and done up to here".
 *
 * @param doneNanos every detector has been searched, or found unusable, up to this GPS time
 * @param drained the producers have ended, and everything that they sent is settled
 * @param spans what became of each detector's time since the last heartbeat
 * @param alerts how many alert versions the search has published so far
 * @param triggers how many triggers
 * @param spectra how many spectra
 */
public record Heartbeat(
    long doneNanos, boolean drained, List<Span> spans, long alerts, long triggers, long spectra) {
  /** The use of time in which a glitch was gated. */
  public static final String GATED = "gated";

  /** A stretch of one detector's time and what became of it, such as "analysed" or "gap". */
  public record Span(Detector detector, long startNanos, long endNanos, String use) {
    /** True for the uses that share out a detector's time. Gates and warnings overlap those. */
    public boolean isExclusive() {
      return Stream.of(TimeUse.values()).anyMatch(one -> one.label().equals(use));
    }
  }
}
