package org.chirpstream.aligned.events;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.Warning;
import org.jspecify.annotations.Nullable;

/** Makes alerts of candidates, and publishes them. */
final class AlertBuilder {
  private final EventLog log;
  private final Publisher out;
  private final Classifier classifier;

  AlertBuilder(EventLog log, Publisher out, PopulationSettings population) {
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

  /** As its event's next version. */
  void publish(
      String eventId, RatedCandidate rated, @Nullable Warning warning, List<StrideReport> reports) {
    RankedCandidate ranked = rated.ranked();
    List<String> flags = new ArrayList<>();
    reports.stream()
        .filter(report -> ranked.detectors().contains(report.detector()))
        .forEach(report -> flags.addAll(report.labels()));
    Map.of(
            Alert.SINGLE_DETECTOR,
            ranked.isSingle(),
            Alert.FAR_EXTRAPOLATED,
            rated.rate().isExtrapolated(),
            Alert.EARLY_WARNING,
            warning != null && warning.mergerErrorSeconds() > 0)
        .forEach((flag, applies) -> flags.addAll(applies ? List.of(flag) : List.of()));
    log.publish(
        new Alert(
            eventId,
            log.find(eventId).map(Alert::version).orElse(0) + 1,
            rated.gpsNanos(),
            rated.networkSnr(),
            ranked.rank(),
            rated.rate().hz(),
            rated.rate().isLimit(),
            log.withVetoFlags(flags.stream(), rated.triggers()),
            rated.triggers(),
            classifier.classify(ranked, rated.rate(), rated.volumeUnit()).withWarning(warning)),
        out);
  }

  void followUp(String eventId, FollowUpStage stage) {
    log.followUp(eventId, stage, out);
  }

  void retract(String eventId) {
    log.retract(eventId, out);
  }

  /** Its latest version, unless it has been retracted or forgotten. */
  Optional<Alert> standing(String eventId) {
    return log.find(eventId).filter(alert -> !alert.isRetracted());
  }
}
