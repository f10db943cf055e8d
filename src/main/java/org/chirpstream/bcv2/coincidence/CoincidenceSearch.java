package org.chirpstream.bcv2.coincidence;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;
import org.chirpstream.bcv2.filter.FilterSettings;
import org.chirpstream.bcv2.ranking.Coincidence;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.Coincider;
import org.chirpstream.bcv2.ranking.Ranking;
import org.chirpstream.bcv2.ranking.Single;
import org.chirpstream.bcv2.slides.Background;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.EventSearch;
import org.chirpstream.search.event.Heartbeats;
import org.chirpstream.search.event.LiveTimeRecorder;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.Timeline;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoSegments;

/**
 * Everything after the filter: takes stride results in any order, and publishes triggers and
 * alerts.
 *
 * <p>Each decision waits until all the data that bears on it is in, and uses no more than that. So
 * what is published depends on the data alone, not on its pace or its order of arrival.
 */
public final class CoincidenceSearch implements EventSearch<StrideResult, CoincidenceSearch.State> {
  /** Far enough ahead to settle everything, when the producers have ended. */
  private static final long FOR_EVER_NANOS = 3600 * Gps.SECOND;

  /** What a checkpoint keeps. */
  public record State(
      Timeline.State<StrideResult> timeline,
      Clustering.State clustering,
      List<Candidate> unmatched,
      Background.State background,
      VetoSegments.State vetoes,
      Events.State events,
      @JsonProperty("ledger") Heartbeats.State heartbeats) {
    public static final State EMPTY =
        new State(
            Timeline.State.empty(),
            Clustering.State.EMPTY,
            List.of(),
            Background.State.EMPTY,
            VetoSegments.State.EMPTY,
            Events.State.EMPTY,
            Heartbeats.State.EMPTY);
  }

  private final CoincidenceSettings settings;
  private final long reachNanos;
  private final long lookBackNanos;
  private final Timeline<StrideResult> timeline;
  private final LiveTimeRecorder liveTime;
  private final Clustering clustering;

  private final Deque<Candidate> unmatched;
  private final Background background;
  private final VetoSegments vetoes;
  private final Events events;
  private final Heartbeats heartbeats;

  public CoincidenceSearch(
      FilterSettings filter,
      CoincidenceSettings settings,
      SignificanceSettings significance,
      State state,
      Publisher out) {
    this.settings = settings;
    reachNanos = settings.reachNanos();
    lookBackNanos = significance.lookBackNanos();
    timeline = new Timeline<>(settings.detectors(), state.timeline());
    clustering = new Clustering(filter, state.clustering());

    unmatched = new ArrayDeque<>(state.unmatched());
    background = new Background(settings, significance, state.background());
    vetoes = new VetoSegments(state.vetoes());
    events = new Events(settings, significance, background, vetoes, state.events());
    heartbeats = new Heartbeats(out, state.heartbeats());
    liveTime = new LiveTimeRecorder(settings.hanfordTogether(), vetoes, heartbeats);
  }

  /**
   * How far past a coincidence's earliest trigger every detector must be done before it is
   * published.
   */
  public static long holdBackNanos(FilterSettings filter, CoincidenceSettings settings) {
    return settings.reachNanos() - new Clustering(filter, Clustering.State.EMPTY).settledNanos(0);
  }

  @Override
  public State state() {
    return new State(
        timeline.state(),
        clustering.state(),
        List.copyOf(unmatched),
        background.state(),
        vetoes.state(),
        events.state(),
        heartbeats.state());
  }

  @Override
  public void add(StrideResult result) {
    timeline.add(result);
  }

  @Override
  public void add(Veto veto) {
    liveTime.widen(veto, settings.detectors()).forEach(this::apply);
  }

  private void apply(Veto veto) {
    vetoes.add(veto);
    if (veto.startNanos() < timeline.doneNanos()) {
      if (veto.hard()) {
        settings.detectors().stream()
            .filter(veto::appliesTo)
            .forEach(detector -> background.remove(detector, veto.segment()));
        unmatched.removeIf(this::isVetoed);
      }
      events.revise(veto, heartbeats);
    }
  }

  @Override
  public void advance() {
    for (Timeline.Slice<StrideResult> slice = timeline.poll();
        slice != null;
        slice = timeline.poll()) {
      long doneNanos = slice.span().endNanos();
      if (slice.isEnd()) {
        settle(List.of(), doneNanos + FOR_EVER_NANOS);
      } else {
        settle(admit(slice), doneNanos);
        forgetBefore(clustering.settledNanos(doneNanos) - reachNanos - lookBackNanos);
      }
      heartbeats.reach(doneNanos, slice.isEnd());
    }
  }

  @Override
  public EventLog log() {
    return events.log();
  }

  @Override
  public long doneNanos() {
    return Math.max(0, timeline.doneNanos());
  }

  @Override
  public void repeatHeartbeat() {
    heartbeats.repeat();
  }

  @Override
  public double backgroundSeconds() {
    return background.longestSeconds(Math.max(0, timeline.doneNanos()));
  }

  /** Records the slice's time, and picks the triggers of the time that counts. */
  private List<Candidate> admit(Timeline.Slice<StrideResult> slice) {
    Map<Detector, Segments> analysed = liveTime.record(slice.span(), slice.reports().values());
    analysed.forEach(
        (detector, live) -> live.toList().forEach(part -> background.addLive(detector, part)));
    Ranking ranking = new Ranking(settings);
    List<Candidate> candidates = new ArrayList<>();
    for (StrideResult result : slice.results()) {
      if (analysed.containsKey(result.report().detector())) {
        for (Trigger found : result.triggers()) {
          candidates.add(new Candidate(found, ranking.describe(found), result.report().labels()));
        }
      }
    }
    candidates.removeIf(this::isVetoed);
    return candidates;
  }

  private void settle(List<Candidate> arrivals, long doneNanos) {
    for (Candidate settled : clustering.advance(arrivals, doneNanos)) {
      if (!isVetoed(settled)) {
        heartbeats.trigger(settled.trigger());
        background.add(settled.single());
        unmatched.addLast(settled);
      }
    }
    long matchableNanos = clustering.settledNanos(doneNanos) - reachNanos;
    while (!unmatched.isEmpty() && unmatched.getFirst().gpsNanos() < matchableNanos) {
      long untilNanos = unmatched.getFirst().gpsNanos() + reachNanos;
      match(unmatched.stream().takeWhile(other -> other.gpsNanos() < untilNanos).toList());
      unmatched.removeFirst();
    }
  }

  /** Offers the best coincidence that the first of these is the earliest trigger of. */
  private void match(List<Candidate> near) {
    List<Single> singles = near.stream().map(Candidate::single).toList();
    Coincider coincider = new Coincider(settings, background.liveAt(near.get(0).gpsNanos()));
    Coincidence best = coincider.best(singles.subList(0, 1), singles.subList(1, singles.size()));
    if (best != null) {
      var members = best.members().stream().map(one -> near.get(singles.indexOf(one))).toList();
      events.offer(best, members, heartbeats);
    }
  }

  private boolean isVetoed(Candidate candidate) {
    return vetoes.hard(candidate.detector()).contains(candidate.gpsNanos());
  }

  private void forgetBefore(long gpsNanos) {
    background.forgetBefore(gpsNanos);
    vetoes.forgetBefore(gpsNanos);
    events.forgetBefore(gpsNanos);
  }
}
