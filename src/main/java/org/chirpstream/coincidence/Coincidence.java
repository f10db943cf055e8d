package org.chirpstream.coincidence;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Triggers of two or more detectors that agree, in the detectors' order. */
record Coincidence(List<Candidate> members, double rank) {
  /** Detectors at one site share their disturbances, so any coincidence across sites is better. */
  boolean beats(Coincidence other) {
    return isOneSite() == other.isOneSite() ? rank > other.rank : other.isOneSite();
  }

  boolean isOneSite() {
    return members.stream()
        .allMatch(member -> member.detector().sharesSiteWith(members.get(0).detector()));
  }

  /** The loudest trigger's time. */
  long gpsNanos() {
    return Collections.max(members, Comparator.comparingDouble(Candidate::snr)).gpsNanos();
  }

  double[] snrs() {
    return members.stream().mapToDouble(Candidate::snr).toArray();
  }
}
