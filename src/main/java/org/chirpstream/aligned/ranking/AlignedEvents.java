package org.chirpstream.aligned.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.chirpstream.aligned.filter.Fit;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.EventSearch;
import org.chirpstream.search.event.Ledger;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.event.TimeKeeper;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoBook;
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
      Mergers.@Nullable Open open,
      List<EventLog.Issued> issued,
      Learner.State learner,
      EarlyWarnings.State warnings,
      VetoBook.State vetoes,
      Ledger.State ledger) {
    /** Before any data, but perhaps with an earlier run's noise model. */
    public static State first(@Nullable SavedModel start) {
      SavedModel saved =
          start == null ? new SavedModel(Map.of(), RankModel.State.EMPTY, Map.of()) : start;
      Map<Double, Learner.State> cuts = new TreeMap<>();
      saved.cuts().forEach((hz, model) -> cuts.put(hz, Learner.State.from(model)));
      return new State(
          0,
          0,
          saved.search().getOrDefault("bank", ""),
          List.of(),
          null,
          List.of(),
          Learner.State.from(saved.model()),
          new EarlyWarnings.State(cuts, List.of()),
          VetoBook.State.EMPTY,
          Ledger.State.EMPTY);
    }
  }

  private final EventSettings settings;
  private final @Nullable SavedModel start;
  private final Map<Long, List<PartResult>> waiting = new HashMap<>();
  private final VetoBook vetoes;
  private final Ledger ledger;
  private final TimeKeeper keeper;
  private final EventLog log;
  private final Learner learner;
  private final EarlyWarnings warnings;
  private final Mergers mergers;
  private long sequence;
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
    sequence = state.sequence();
    doneNanos = state.doneNanos();
    bankId = state.bankId();
    vetoes = new VetoBook(state.vetoes());
    ledger = new Ledger(out, state.ledger());
    keeper = new TimeKeeper(settings.hanfordTogether(), vetoes, ledger);
    log = new EventLog(vetoes, settings.significance()::isNotable, state.issued());
    Announcer announcer = new Announcer(log, ledger, settings.population());
    learner = new Learner(settings, state.learner());
    warnings = new EarlyWarnings(settings, announcer, state.warnings());
    mergers = new Mergers(settings, learner, warnings, announcer, log, state.open());
    state.waiting().forEach(this::add);
    // Made now, so that the first candidate does not wait for them.
    settings
        .detectors()
        .forEach(
            anchor ->
                settings.detectors().stream()
                    .filter(other -> !other.sharesSiteWith(anchor))
                    .forEach(other -> PairTable.of(anchor, other)));
  }

  @Override
  public State state() {
    return new State(
        sequence,
        doneNanos,
        bankId,
        waiting.values().stream().flatMap(List::stream).toList(),
        mergers.open(),
        log.state(),
        learner.state(),
        warnings.state(),
        vetoes.state(),
        ledger.state());
  }

  @Override
  public void add(PartResult result) {
    waiting.computeIfAbsent(result.sequence(), unused -> new ArrayList<>()).add(result);
  }

  @Override
  public void add(Veto given) {
    for (Veto veto : keeper.widen(given, settings.detectors())) {
      vetoes.add(veto);
      if (veto.startNanos() < doneNanos) {
        List<Detector> lost =
            settings.detectors().stream()
                .filter(detector -> veto.hard() && veto.appliesTo(detector))
                .toList();
        learner.leaveOut(lost, veto.segment());
        warnings.leaveOut(lost, veto.segment());
        log.revise(ledger);
      }
    }
  }

  @Override
  public void advance() {
    for (List<PartResult> parts = waiting.get(sequence);
        parts != null && parts.size() == parts.get(0).parts();
        parts = waiting.get(sequence)) {
      waiting.remove(sequence++);
      parts.sort(Comparator.comparingInt(PartResult::part));
      Segment span = parts.get(0).span();
      boolean drained = span.durationNanos() == 0;
      doneNanos = span.endNanos();
      if (drained) {
        mergers.close(doneNanos);
        warnings.drain();
      } else {
        take(span, parts);
      }
      // A peak may lie just outside its stride, on either side.
      ledger.settled(
          drained ? doneNanos + Gps.SECOND : mergers.settledNanos(doneNanos) - Gps.SECOND);
      learner.learnUntil(mergers.settledNanos(doneNanos) - SignificanceSettings.SIDE_PEAK_NANOS);
      if (drained
          || doneNanos / MODEL_PUBLISHED_EVERY_NANOS
              > span.startNanos() / MODEL_PUBLISHED_EVERY_NANOS) {
        ledger.background(
            SavedBackground.of(
                doneNanos,
                drained,
                start == null ? List.of() : start.differences(learner.seen()),
                SavedModel.of(settings, bankId, learner.model().state(), warnings.models())));
      }
      ledger.reach(doneNanos, drained);
    }
  }

  @Override
  public void repeatHeartbeat() {
    ledger.repeat();
  }

  @Override
  public double backgroundSeconds() {
    return learner.model().slidSeconds(settings.detectors());
  }

  private void take(Segment span, List<PartResult> parts) {
    List<StrideReport> reports = parts.get(0).reports();
    Map<Detector, Segments> analysed = keeper.book(span, reports);
    useBank(parts.get(0).bankId());
    Predicate<Fit> counts =
        fit ->
            analysed.containsKey(fit.detector())
                && !vetoes.hard(fit.detector()).contains(fit.trigger().gpsNanos());
    List<NetworkPeak> anchors =
        learner.take(parts.stream().filter(part -> part.cutHz() == 0).toList(), analysed, counts);
    mergers.take(span, anchors, reports);
    warnings.take(span, parts, analysed, counts);
    warnings.expire(span.endNanos());
    anchors.stream()
        .sorted(Comparator.comparingLong(NetworkPeak::gpsNanos))
        .forEach(peak -> ledger.trigger(peak.anchor().trigger()));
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
      learner.forget();
      warnings.forgetNoise();
    }
    bankId = id;
  }
}
