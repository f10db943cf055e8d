package org.chirpstream.bcv2.coincidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.search.template.Loudest;

/**
 * One clustering stage on a stream: a candidate is let through once its whole window has been seen.
 */
final class ClusterStage {
  /**
   * What a checkpoint keeps.
   *
   * @param decided those that have left or been dropped, but can still drop others
   */
  record State(List<Candidate> pending, List<Candidate> decided) {
    public static final State EMPTY = new State(List.of(), List.of());
  }

  private final long windowNanos;
  private final Function<Candidate, Object> competitors;
  private final List<Candidate> pending;
  private final List<Candidate> decided;

  /** Candidates compete when {@code competitors} gives them equal keys. */
  ClusterStage(long windowNanos, Function<Candidate, Object> competitors, State state) {
    this.windowNanos = windowNanos;
    this.competitors = competitors;
    pending = new ArrayList<>(state.pending());
    decided = new ArrayList<>(state.decided());
  }

  State state() {
    return new State(pending, decided);
  }

  long windowNanos() {
    return windowNanos;
  }

  /** Takes new candidates, and returns the survivors before {@code untilNanos}. */
  List<Candidate> advance(List<Candidate> arrivals, long untilNanos) {
    pending.addAll(arrivals);
    if (pending.stream().noneMatch(candidate -> candidate.gpsNanos() < untilNanos)) {
      return List.of();
    }
    Set<Candidate> due = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Candidate> all = new ArrayList<>(decided);
    all.addAll(pending);
    for (Candidate candidate : pending) {
      if (candidate.gpsNanos() < untilNanos) {
        due.add(candidate);
        decided.add(candidate);
      }
    }
    pending.removeIf(due::contains);
    long latest = due.stream().mapToLong(Candidate::gpsNanos).max().orElseThrow();
    decided.removeIf(
        candidate -> candidate.gpsNanos() < latest - windowNanos - 2 * FilterEngine.OVERHANG_NANOS);
    return Loudest.withinEach(competitors, windowNanos, all, Candidate::gpsNanos, Candidate::snr)
        .stream()
        .filter(due::contains)
        .toList();
  }
}
