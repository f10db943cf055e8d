package org.chirpstream.aligned.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.chirpstream.aligned.background.BackgroundEstimator;
import org.chirpstream.aligned.background.BackgroundModel;
import org.chirpstream.aligned.background.PartResult;
import org.chirpstream.aligned.background.SavedModel;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.TimePhaseAmplitudePrior;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.EventSearch;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Heartbeats;
import org.chirpstream.search.event.LiveTimeRecorder;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.ReorderBuffer;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoSegments;
import org.jspecify.annotations.Nullable;

/**
 * Everything after the filter. A stride's best candidate is published as soon as every part has
 * answered.
 */
public final class AlignedEvents implements EventSearch<PartResult, AlignedEvents.State> {
  private static final long MODEL_PUBLISHED_EVERY_NANOS = 64 * Gps.SECOND;

  /** What a checkpoint keeps. */
  public record State(
      long sequence,
      long doneNanos,
      String bankId,
      List<PartResult> waiting,
      EventClustering.@Nullable Open open,
      List<EventLog.Issued> issued,
      Map<String, CoincidentCandidate> candidates,
      @JsonProperty("learner") BackgroundEstimator.State background,
      EarlyWarnings.State warnings,
      VetoSegments.State vetoes,
      @JsonProperty("ledger") Heartbeats.State heartbeats) {
    /** Before any data, but perhaps with an earlier run's background model. */
    public static State first(@Nullable SavedModel start) {
      SavedModel saved =
          start == null ? new SavedModel(Map.of(), BackgroundModel.State.EMPTY, Map.of()) : start;
      Map<Double, BackgroundEstimator.State> cuts = new TreeMap<>();
      saved.cuts().forEach((hz, model) -> cuts.put(hz, BackgroundEstimator.State.from(model)));
      return new State(
          0,
          0,
          saved.search().getOrDefault("bank", ""),
          List.of(),
          null,
          List.of(),
          Map.of(),
          BackgroundEstimator.State.from(saved.model()),
          new EarlyWarnings.State(cuts, List.of()),
          VetoSegments.State.EMPTY,
          Heartbeats.State.EMPTY);
    }
  }

  private final EventSettings settings;
  private final @Nullable SavedModel start;
  private final ReorderBuffer<PartResult> results;
  private final VetoSegments vetoes;
  private final Heartbeats heartbeats;
  private final LiveTimeRecorder liveTime;
  private final EventLog log;
  private final AlertBuilder alerts;
  private final BackgroundEstimator background;
  private final EarlyWarnings warnings;
  private final EventClustering clustering;

  private long doneNanos;
  private String bankId;

  /**
   * @param start the model that the search began with, against which the data is compared; it
   *     shares nothing with the state
   */
  public AlignedEvents(
      EventSettings settings, @Nullable SavedModel start, State state, Publisher out) {
    this.settings = settings;
    this.start = start;
    results = new ReorderBuffer<>(state.sequence());
    doneNanos = state.doneNanos();
    bankId = state.bankId();
    vetoes = new VetoSegments(state.vetoes());
    heartbeats = new Heartbeats(out, state.heartbeats());
    liveTime = new LiveTimeRecorder(settings.hanfordTogether(), vetoes, heartbeats);
    log = new EventLog(vetoes, settings.significance()::isNotable, state.issued());
    alerts = new AlertBuilder(log, heartbeats, settings.population(), state.candidates());
    background = new BackgroundEstimator(settings.background(), state.background());
    warnings = new EarlyWarnings(settings, alerts, state.warnings());
    clustering = new EventClustering(settings, background, warnings, alerts, log, state.open());
    state.waiting().forEach(this::add);
    // Made now, so that the first candidate does not wait for them.
    settings
        .detectors()
        .forEach(
            primary ->
                settings.detectors().stream()
                    .filter(other -> !other.sharesSiteWith(primary))
                    .forEach(other -> TimePhaseAmplitudePrior.of(primary, other)));
  }

  @Override
  public State state() {
    return new State(
        results.nextSequence(),
        doneNanos,
        bankId,
        results.waiting(),
        clustering.open(),
        log.state(),
        alerts.candidates(),
        background.state(),
        warnings.state(),
        vetoes.state(),
        heartbeats.state());
  }

  @Override
  public void add(PartResult result) {
    results.add(result);
  }

  @Override
  public void add(Veto given) {
    for (Veto veto : liveTime.widen(given, settings.detectors())) {
      if (veto.startNanos() >= doneNanos) {
        vetoes.add(veto);
      } else {
        List<Alert> closed =
            log.standing().stream()
                .filter(alert -> !alert.isEarly() && !clustering.isOpen(alert.eventId()))
                .toList();
        List<Long> lateVetoed = closed.stream().map(this::vetoedLateDetectors).toList();
        vetoes.add(veto);
        List<Detector> lost =
            settings.detectors().stream()
                .filter(detector -> veto.hard() && veto.appliesTo(detector))
                .toList();
        background.leaveOut(lost, veto.segment());
        warnings.leaveOut(lost, veto.segment());
        log.revise(
            veto,
            (alert, vetoed) ->
                alerts.without(
                    alert, vetoed, alert.isEarly() ? warnings::rateAgain : clustering::rateAgain),
            heartbeats);
        for (int at = 0; at < closed.size(); at++) {
          Alert alert = closed.get(at);
          // Its last version may hold a late detector that is now vetoed, so it is mapped again
          // without.
          if (vetoedLateDetectors(alert) > lateVetoed.get(at)
              && log.find(alert.eventId()).orElseThrow().version() == alert.version()) {
            alerts.followUp(alert.eventId(), FollowUpStage.PROMPT);
          }
          if (alerts
              .standing(alert.eventId())
              .filter(now -> now.version() > alert.version())
              .isPresent()) {
            alerts.followUp(alert.eventId(), FollowUpStage.ESTIMATE);
          }
        }
      }
    }
  }

  private long vetoedLateDetectors(Alert alert) {
    return settings.lateDetectors().stream()
        .filter(detector -> log.vetoedAt(alert).contains(detector))
        .count();
  }

  @Override
  public EventLog log() {
    return log;
  }

  @Override
  public long doneNanos() {
    return doneNanos;
  }

  @Override
  public void advance() {
    while (results.peek() != null) {
      List<PartResult> parts = results.take();
      Segment span = parts.get(0).span();
      boolean drained = span.durationNanos() == 0;
      doneNanos = span.endNanos();
      if (drained) {
        clustering.close(doneNanos);
        warnings.drain();
      } else {
        take(span, parts);
      }
      // A peak may lie just outside its stride, on either side.
      heartbeats.reached(
          doneNanos,
          drained ? doneNanos + Gps.SECOND : clustering.settledNanos(doneNanos) - Gps.SECOND);
      background.learnUntil(
          clustering.settledNanos(doneNanos) - SignificanceSettings.SIDE_PEAK_NANOS);
      if (drained
          || doneNanos / MODEL_PUBLISHED_EVERY_NANOS
              > span.startNanos() / MODEL_PUBLISHED_EVERY_NANOS) {
        heartbeats.background(
            SavedBackground.of(
                doneNanos,
                drained,
                background.warnings(start),
                SavedModel.of(
                    settings.background(), bankId, background.model().state(), warnings.models())));
      }
      heartbeats.reach(doneNanos, drained);
    }
  }

  @Override
  public void repeatHeartbeat() {
    heartbeats.repeat();
  }

  @Override
  public double backgroundSeconds() {
    return background.model().slidSeconds(settings.detectors());
  }

  private void take(Segment span, List<PartResult> parts) {
    List<StrideReport> reports = parts.get(0).reports();
    Map<Detector, Segments> analysed = liveTime.record(span, reports);
    useBank(parts.get(0).bankId());
    Predicate<SingleTrigger> counts =
        fit ->
            analysed.containsKey(fit.detector())
                && !vetoes.hard(fit.detector()).contains(fit.trigger().gpsNanos());
    List<CoincidentCandidate> candidates =
        background.take(
            parts.stream().filter(part -> part.cutHz() == 0).toList(), analysed, counts);
    clustering.take(span, candidates, reports);
    warnings.take(span, parts, analysed, counts);
    warnings.expire(span.endNanos());
    candidates.stream()
        .sorted(Comparator.comparingLong(CoincidentCandidate::gpsNanos))
        .forEach(one -> heartbeats.trigger(one.primary().trigger()));
    long forgottenNanos = span.startNanos() - settings.significance().lookBackNanos();
    vetoes.forgetBefore(forgottenNanos);
    log.forgetBefore(forgottenNanos);
  }

  /** The id is empty while no detector is analysed. */
  private void useBank(String id) {
    if (id.isEmpty()) {
      return;
    }
    if (!bankId.isEmpty() && !bankId.equals(id)) {
      background.forget();
      warnings.forgetNoise();
    }
    bankId = id;
  }
}
