package org.chirpstream.aligned.background;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.aligned.ranking.RankingStatistic;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the background model of one set of templates up to date, and ranks their candidates by it.
 */
public final class BackgroundEstimator {
  /** What a checkpoint keeps. */
  public record State(
      BackgroundModel.State model,
      @JsonProperty("unlearned") PendingBackground.State pending,
      Map<Detector, NoiseSummary> seen,
      MassBins bins,
      Map<Detector, List<Long>> recentGlitches) {
    public static State from(BackgroundModel.State model) {
      return new State(model, PendingBackground.State.EMPTY, Map.of(), MassBins.none(), Map.of());
    }
  }

  private final BackgroundSettings settings;
  private final Map<Detector, NoiseSummary> seen = new EnumMap<>(Detector.class);
  private final NoiseStates states;
  private BackgroundModel model;
  private PendingBackground pending;
  private MassBins bins;

  public BackgroundEstimator(BackgroundSettings settings, State state) {
    this.settings = settings;
    model = new BackgroundModel(state.model());
    pending = new PendingBackground(state.pending());
    seen.putAll(state.seen());
    bins = state.bins();
    states = new NoiseStates(state.recentGlitches());
  }

  public State state() {
    return new State(model.state(), pending.state(), seen, bins, states.state());
  }

  public BackgroundModel model() {
    return model;
  }

  /**
   * What its user should know, a sentence each: an old statistic, and how this run's noise clearly
   * differs from a saved model's.
   */
  public List<String> warnings(@Nullable SavedModel start) {
    List<String> warnings = new ArrayList<>(start == null ? List.of() : start.differences(seen));
    if (model.state().statistic() == Statistic.GRADES) {
      warnings.add(
          "the background model ranks as release 0.2 did, which finds less among glitches; to move"
              + " on, learn one afresh, without --background and with a new --state");
    }
    return warnings;
  }

  /**
   * Takes one stride's results for these templates, and returns their distinct candidates.
   *
   * @param counts false for a trigger in time that is vetoed or not analysed
   */
  public List<CoincidentCandidate> take(
      List<PartResult> parts, Map<Detector, Segments> analysed, Predicate<SingleTrigger> counts) {
    bins =
        parts.stream()
            .filter(part -> !part.bankId().isEmpty())
            .map(PartResult::bins)
            .reduce(MassBins::plus)
            .orElse(bins);
    List<CoincidentCandidate> candidates =
        PendingBackground.distinct(
            parts.stream()
                .flatMap(part -> part.candidates().stream())
                .filter(one -> counts.test(one.primary()))
                .map(one -> states.mark(one.withFollowUps(counts)))
                .toList());
    pending.add(analysed, candidates);
    return candidates;
  }

  /** Without those that are left to a louder site. */
  public Stream<RankedCandidate> rank(List<CoincidentCandidate> candidates) {
    List<CoincidentCandidate> own =
        candidates.stream().filter(one -> !RankingStatistic.isLeftToAnotherSite(one)).toList();
    own.forEach(model::setUnitFrom);
    return own.stream().map(model.statistic(bins)::rank);
  }

  public FalseAlarmRate rate(RankedCandidate ranked) {
    return FalseAlarmRate.of(ranked, model, bins);
  }

  /** Starts afresh for other templates, of whose noise nothing is known. */
  public void forget() {
    model = new BackgroundModel(BackgroundModel.State.EMPTY);
    pending = new PendingBackground(PendingBackground.State.EMPTY);
  }

  /** Keeps time that is still pending out of the model. */
  public void leaveOut(Collection<Detector> detectors, Segment span) {
    detectors.forEach(detector -> pending.remove(detector, span));
  }

  /** Keeps a signal that one detector saw from being learned as a glitch. */
  public void leaveOutLoud(Detector detector, Segment span) {
    pending.removeLoud(detector, span);
  }

  /** For a candidate that is already an event, which no louder site can take from it. */
  public RankedCandidate rankAgain(CoincidentCandidate candidate) {
    model.setUnitFrom(candidate);
    return model.statistic(bins).rank(candidate);
  }

  public void learnUntil(long gpsNanos) {
    pending.release(
        gpsNanos,
        (live, candidates) -> {
          live.forEach(
              (detector, time) ->
                  seen.merge(
                      detector, NoiseSummary.of(detector, time, candidates), NoiseSummary::plus));
          if (!settings.frozen()) {
            model.learn(live, candidates, bins, states, settings.lookBackSeconds());
          }
          live.keySet().forEach(detector -> noteGlitch(detector, candidates));
        });
  }

  /** A block's loudest trigger stands for it, since the others may be its side peaks. */
  private void noteGlitch(Detector detector, List<CoincidentCandidate> block) {
    block.stream()
        .filter(one -> one.primary().detector() == detector)
        .max(Comparator.comparingDouble(CoincidentCandidate::score))
        .filter(loudest -> model.isGlitch(loudest, bins))
        .ifPresent(glitch -> states.addGlitch(detector, glitch.gpsNanos()));
  }
}
