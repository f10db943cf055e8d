package org.chirpstream.aligned.filter;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.template.Trigger;

/**
 * One template's triggers in every detector that had good data.
 *
 * @param logWeight of the template's share of the population
 * @param primary the peak that passed the threshold
 * @param followUps each other detector's highest SNR near it, however low
 */
public record CoincidentCandidate(
    double logWeight,
    @JsonProperty("anchor") SingleTrigger primary,
    @JsonProperty("partners") List<SingleTrigger> followUps) {
  /** What is allowed for errors of timing, beyond the light travel time. */
  private static final long SLACK_NANOS = 4_000_000;

  /** How far from the primary trigger a follow-up trigger is looked for. */
  public static double reachSeconds(Detector primary, Detector followUp) {
    return Gps.seconds(primary.lightTravelNanos(followUp) + SLACK_NANOS);
  }

  /** In the detectors' order. */
  public List<Trigger> triggers() {
    return Stream.concat(Stream.of(primary), followUps.stream())
        .map(SingleTrigger::trigger)
        .sorted(Comparator.comparing(Trigger::detector))
        .toList();
  }

  public long gpsNanos() {
    return primary.trigger().gpsNanos();
  }

  public double chirpMass() {
    return primary.trigger().template().source().chirpMass();
  }

  /**
   * The logarithm of the primary trigger's likelihood ratio in Gaussian noise, times its template's
   * weight.
   */
  public double score() {
    return primary.snr() * primary.snr() / 2 + logWeight;
  }

  /** The same with the follow-up triggers' SNRs. */
  public double networkScore() {
    return score()
        + followUps.stream().mapToDouble(followUp -> followUp.snr() * followUp.snr() / 2).sum();
  }

  public CoincidentCandidate brief() {
    return new CoincidentCandidate(
        logWeight, primary.brief(), followUps.stream().map(SingleTrigger::brief).toList());
  }

  /**
   * Without some detectors, of which one must be left. If the primary trigger goes, the loudest
   * takes its place.
   */
  public CoincidentCandidate without(Collection<Detector> detectors) {
    List<SingleTrigger> kept =
        followUps.stream().filter(one -> !detectors.contains(one.detector())).toList();
    SingleTrigger first =
        detectors.contains(primary.detector())
            ? Collections.max(kept, Comparator.comparingDouble(SingleTrigger::snr))
            : primary;
    return new CoincidentCandidate(
        logWeight, first, kept.stream().filter(one -> one != first).toList());
  }

  public CoincidentCandidate withFollowUps(Predicate<SingleTrigger> kept) {
    return new CoincidentCandidate(logWeight, primary, followUps.stream().filter(kept).toList());
  }
}
