package org.chirpstream.coincidence;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.filter.FilterSettings;

/**
 * Everything after the filter: takes stride results in any order, and publishes triggers and
 * alerts.
 *
 * <p>Each decision waits until all the data that bears on it is in, and uses no more than that. So
 * what is published depends on the data alone, not on its pace or its order of arrival.
 */
public final class CoincidenceSearch {
  /** Far enough ahead to settle everything, when the producers have ended. */
  private static final long FOR_EVER_NANOS = 3600 * Gps.SECOND;

  /** What a checkpoint keeps. */
  public record State(
      Timeline.State timeline,
      Clustering.State clustering,
      List<Candidate> unmatched,
      Background.State background,
      VetoBook.State vetoes,
      Events.State events,
      Ledger.State ledger) {
    public static final State EMPTY =
        new State(
            Timeline.State.EMPTY,
            Clustering.State.EMPTY,
            List.of(),
            Background.State.EMPTY,
            VetoBook.State.EMPTY,
            Events.State.EMPTY,
            Ledger.State.EMPTY);
  }

  private final CoincidenceSettings settings;
  private final long reachNanos;
  private final long lookBackNanos;
  private final Timeline timeline;
  private final Admission admission;
  private final Clustering clustering;

  private final Deque<Candidate> unmatched;
  private final Background background;
  private final VetoBook vetoes;
  private final Events events;
  private final Ledger ledger;

  public CoincidenceSearch(
      FilterSettings filter,
      CoincidenceSettings settings,
      SignificanceSettings significance,
      State state,
      Publisher out) {
    this.settings = settings;
    reachNanos = settings.reachNanos();
    lookBackNanos = significance.lookBackNanos();
    timeline = new Timeline(settings.detectors(), state.timeline());
    clustering = new Clustering(filter, state.clustering());

    unmatched = new ArrayDeque<>(state.unmatched());
    background = new Background(settings, significance, state.background());
    vetoes = new VetoBook(state.vetoes());
    events = new Events(settings, significance, background, vetoes, state.events());
    ledger = new Ledger(out, state.ledger());
    admission = new Admission(settings, vetoes, background, ledger);
  }

  /**
   * How far past a coincidence's earliest trigger every detector must be done before it is
   * published.
   */
  public static long holdBackNanos(FilterSettings filter, CoincidenceSettings settings) {
    return settings.reachNanos() - new Clustering(filter, Clustering.State.EMPTY).settledNanos(0);
  }

  /** Shares lists with this search: write it out before the next result. */
  public State state() {
    return new State(
        timeline.state(),
        clustering.state(),
        List.copyOf(unmatched),
        background.state(),
        vetoes.state(),
        events.state(),
        ledger.state());
  }

  /** Holds a result until {@link #advance} can use it. */
  public void add(StrideResult result) {
    timeline.add(result);
  }

  /** Applies a veto to the time to come and to the look-back, whose events it may retract. */
  public void add(Veto veto) {
    Detector own = veto.detector();
    if (own != null && veto.hard() && settings.hanfordTogether()) {
      settings.detectors().stream()
          .filter(own::sharesSiteWith)
          .forEach(
              detector ->
                  apply(
                      new Veto(detector, veto.startNanos(), veto.endNanos(), true, veto.reason())));
    } else {
      apply(veto);
    }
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
      events.revise(ledger);
    }
  }

  /** Goes as far as every detector's results allow. */
  public void advance() {
    for (Timeline.Slice slice = timeline.poll(); slice != null; slice = timeline.poll()) {
      long doneNanos = slice.span().endNanos();
      if (slice.isEnd()) {
        settle(List.of(), doneNanos + FOR_EVER_NANOS);
      } else {
        settle(admission.admit(slice), doneNanos);
        forgetBefore(clustering.settledNanos(doneNanos) - reachNanos - lookBackNanos);
      }
      ledger.reach(doneNanos, slice.isEnd());
    }
  }

  /** Says "alive, nothing new". */
  public void repeatHeartbeat() {
    ledger.repeat();
  }

  /** The slid time behind the lowest rate that can be given now. */
  public double backgroundSeconds() {
    return background.longestSeconds(Math.max(0, timeline.doneNanos()));
  }

  private void settle(List<Candidate> arrivals, long doneNanos) {
    for (Candidate settled : clustering.advance(arrivals, doneNanos)) {
      if (!isVetoed(settled)) {
        ledger.trigger(settled.trigger());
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
      events.offer(
          best,
          best.members().stream().map(member -> near.get(singles.indexOf(member))).toList(),
          ledger);
    }
  }

  private boolean isVetoed(Candidate candidate) {
    return admission.isVetoed(candidate.detector(), candidate.gpsNanos());
  }

  private void forgetBefore(long gpsNanos) {
    background.forgetBefore(gpsNanos);
    vetoes.forgetBefore(gpsNanos);
    events.forgetBefore(gpsNanos);
  }
}
