package org.chirpstream.aligned.background;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.RankDistribution;
import org.chirpstream.aligned.ranking.RankingStatistic;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segments;

/** The ranks that a primary trigger would get in every possible time slide of the other sites. */
final class TimeSlides {
  private TimeSlides() {}

  /** For each set of the candidate's detectors that holds the primary trigger's. */
  static Map<Set<Detector>, RankDistribution> byNetwork(
      RankingStatistic statistic, CoincidentCandidate candidate) {
    Detector own = candidate.primary().detector();
    Map<Set<Detector>, RankDistribution> slid = new LinkedHashMap<>();
    slid.put(EnumSet.of(own), RankDistribution.certain(statistic.primaryTerm(candidate)));
    for (SingleTrigger followUp : candidate.followUps()) {
      RankDistribution term =
          followUp.detector().sharesSiteWith(own)
              ? RankDistribution.certain(0)
              : statistic.followUpTerm(candidate, followUp).slid();
      new LinkedHashMap<>(slid)
          .forEach(
              (others, ranks) -> slid.put(with(others, followUp.detector()), ranks.plus(term)));
    }
    return slid;
  }

  /** For all of the candidate's detectors. */
  static RankDistribution of(RankingStatistic statistic, CoincidentCandidate candidate) {
    RankDistribution ranks = RankDistribution.certain(statistic.primaryTerm(candidate));
    for (SingleTrigger followUp : RankingStatistic.otherSites(candidate)) {
      ranks = ranks.plus(statistic.followUpTerm(candidate, followUp).slid());
    }
    return ranks;
  }

  /** The time in which each set of the detectors was live. */
  static Map<Set<Detector>, Segments> liveTimes(Map<Detector, Segments> live) {
    Map<Set<Detector>, Segments> together = new LinkedHashMap<>();
    live.forEach(
        (detector, time) -> {
          new LinkedHashMap<>(together)
              .forEach(
                  (others, shared) ->
                      together.put(with(others, detector), shared.intersection(time)));
          together.put(EnumSet.of(detector), time);
        });
    return together;
  }

  private static Set<Detector> with(Set<Detector> network, Detector detector) {
    Set<Detector> more = EnumSet.of(detector);
    more.addAll(network);
    return more;
  }
}
