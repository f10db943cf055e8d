package org.chirpstream.aligned.background;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;

/**
 * Sorts each detector's time into states, for each of which the background model learns a rate of
 * glitches. A state that foretells nothing costs nothing. Whatever else knows of a detector's
 * health, such as a data-quality channel, belongs here as a further state.
 *
 * <p>Today a state says how many of the last blocks of time had a glitch: under 2, under 4, under
 * 8, or more.
 */
final class NoiseStates {
  static final int COUNT = 4;

  /** Newer triggers are still pending, since they may belong to a signal. */
  private static final long DELAY_NANOS = 8 * Gps.SECOND;

  private static final long MEMORY_NANOS = 96 * Gps.SECOND;

  private final Map<Detector, List<Long>> glitchesNanos = new EnumMap<>(Detector.class);

  NoiseStates(Map<Detector, List<Long>> restored) {
    restored.forEach((detector, times) -> glitchesNanos.put(detector, new ArrayList<>(times)));
  }

  Map<Detector, List<Long>> state() {
    return glitchesNanos;
  }

  int at(Detector detector, long gpsNanos) {
    long recent =
        glitchesNanos.getOrDefault(detector, List.of()).stream()
            .map(nanos -> gpsNanos - DELAY_NANOS - nanos)
            .filter(age -> age >= 0 && age < MEMORY_NANOS)
            .count();
    return recent < 2 ? 0 : recent < 4 ? 1 : recent < 8 ? 2 : 3;
  }

  CoincidentCandidate mark(CoincidentCandidate candidate) {
    UnaryOperator<SingleTrigger> marked =
        one -> one.inNoiseState(at(one.detector(), one.trigger().gpsNanos()));
    return new CoincidentCandidate(
        candidate.logWeight(),
        marked.apply(candidate.primary()),
        candidate.followUps().stream().map(marked).toList());
  }

  /** At most one for each block, in time order. */
  void addGlitch(Detector detector, long gpsNanos) {
    List<Long> times = glitchesNanos.computeIfAbsent(detector, unused -> new ArrayList<>());
    times.removeIf(nanos -> nanos < gpsNanos - 2 * MEMORY_NANOS);
    times.add(gpsNanos);
  }
}
