package org.chirpstream.aligned.events;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.Warning;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/** Makes alerts of candidates, and publishes them. */
final class AlertBuilder {
  /** The flags that follow from the triggers and their rank. */
  private static final List<String> RANK_FLAGS =
      List.of(Alert.SINGLE_DETECTOR, Alert.FAR_EXTRAPOLATED, Alert.CONDITIONAL_VETO);

  private final EventLog log;
  private final Publisher out;
  private final Classifier classifier;
  private final Map<String, CoincidentCandidate> candidates;

  AlertBuilder(
      EventLog log,
      Publisher out,
      PopulationSettings population,
      Map<String, CoincidentCandidate> restored) {
    candidates = new HashMap<>(restored);
    this.log = log;
    this.out = out;
    classifier = new Classifier(population);
  }

  /** An id from a time, which no other event has. */
  String freshId(long gpsNanos) {
    return LongStream.iterate(gpsNanos, nanos -> nanos + 1_000_000)
        .mapToObj(EventLog::idAt)
        .filter(id -> log.find(id).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /** The candidate behind each standing event, from which a late veto ranks it again. */
  Map<String, CoincidentCandidate> candidates() {
    candidates
        .keySet()
        .retainAll(log.standing().stream().map(Alert::eventId).collect(Collectors.toSet()));
    return candidates;
  }

  /** As its event's next version. */
  void publish(
      String eventId, RatedCandidate rated, @Nullable Warning warning, List<StrideReport> reports) {
    Stream<String> labels =
        reports.stream()
            .filter(report -> rated.ranked().detectors().contains(report.detector()))
            .flatMap(report -> report.labels().stream());
    log.publish(nextVersion(eventId, rated, warning, labels), out);
  }

  /** An event ranked again without vetoed detectors. Empty if its loudest trigger is among them. */
  Optional<Alert> without(
      Alert alert,
      List<Detector> vetoed,
      Function<CoincidentCandidate, Optional<RatedCandidate>> rating) {
    Stream<String> labels = alert.flags().stream().filter(flag -> !RANK_FLAGS.contains(flag));
    return Optional.ofNullable(candidates.get(alert.eventId()))
        .filter(candidate -> !vetoed.contains(Trigger.loudest(alert.triggers()).detector()))
        .flatMap(candidate -> rating.apply(candidate.without(vetoed)))
        .map(
            rated ->
                new RatedCandidate(
                    rated.ranked(),
                    rated.rate(),
                    rated.volumeUnit(),
                    alert.triggers().stream()
                        .filter(one -> !vetoed.contains(one.detector()))
                        .toList()))
        .map(
            rated ->
                nextVersion(
                    alert.eventId(),
                    rated,
                    Objects.requireNonNull(alert.source()).warning(),
                    labels));
  }

  private Alert nextVersion(
      String eventId, RatedCandidate rated, @Nullable Warning warning, Stream<String> labels) {
    RankedCandidate ranked = rated.ranked();
    candidates().put(eventId, ranked.candidate().brief());
    Stream<String> flags =
        Map.of(
                Alert.SINGLE_DETECTOR,
                ranked.isSingle(),
                Alert.FAR_EXTRAPOLATED,
                rated.rate().isExtrapolated(),
                Alert.EARLY_WARNING,
                warning != null && warning.mergerErrorSeconds() > 0)
            .entrySet()
            .stream()
            .filter(Map.Entry::getValue)
            .map(Map.Entry::getKey);
    return new Alert(
        eventId,
        log.find(eventId).map(Alert::version).orElse(0) + 1,
        rated.gpsNanos(),
        rated.networkSnr(),
        ranked.rank(),
        rated.rate().hz(),
        rated.rate().isLimit(),
        log.withVetoFlags(Stream.concat(labels, flags), rated.triggers()),
        rated.triggers(),
        classifier.classify(ranked, rated.rate(), rated.volumeUnit()).withWarning(warning));
  }

  void followUp(String eventId, FollowUpStage stage) {
    log.followUp(eventId, stage, out);
  }

  void retract(String eventId, String reason) {
    log.retract(eventId, reason, out);
  }

  /** Its latest version, unless it has been retracted or forgotten. */
  Optional<Alert> standing(String eventId) {
    return log.find(eventId).filter(alert -> !alert.isRetracted());
  }
}
