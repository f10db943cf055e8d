package org.chirpstream.job;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainFrame;

/** Decides, in the log's order, which strain counts: the first record for a span wins. */
final class FrameGate {
  /** What a checkpoint keeps. */
  record State(Map<Detector, Long> endNanos) {
    static final State EMPTY = new State(Map.of());
  }

  private final List<Detector> detectors;
  private final Map<Detector, Long> endNanos = new EnumMap<>(Detector.class);

  FrameGate(List<Detector> detectors, State state) {
    this.detectors = detectors;
    detectors.forEach(
        detector -> endNanos.put(detector, state.endNanos().getOrDefault(detector, 0L)));
  }

  State state() {
    return new State(endNanos);
  }

  long leadNanos() {
    return Collections.max(endNanos.values());
  }

  long slowestNanos() {
    return Collections.min(endNanos.values());
  }

  /** The part of a frame that is new. */
  Optional<StrainFrame> admit(StrainFrame frame) {
    Long end = endNanos.get(frame.detector());
    if (end == null) {
      throw new BadInputException(
          frame.detector() + " is not among the detectors searched, " + detectors);
    }
    if (frame.endNanos() < end || (frame.endNanos() == end && !frame.isEndMark())) {
      return Optional.empty();
    }
    endNanos.put(frame.detector(), frame.endNanos());
    return Optional.of(frame.slice(Math.max(end, frame.startNanos()), frame.endNanos()));
  }
}
