package org.chirpstream.coincidence;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.conditioning.StrideReport;
import org.chirpstream.conditioning.TimeUse;
import org.chirpstream.filter.FilterSettings;
import org.jspecify.annotations.Nullable;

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
      Events.@Nullable Open event,
      Ledger.State ledger) {
    public static final State EMPTY =
        new State(
            Timeline.State.EMPTY, Clustering.State.EMPTY, List.of(), null, Ledger.State.EMPTY);
  }

  private final CoincidenceSettings settings;
  private final long reachNanos;
  private final Timeline timeline;
  private final Clustering clustering;
  private final Coincider coincider;
  private final Deque<Candidate> unmatched;
  private final Events events;
  private final Ledger ledger;

  public CoincidenceSearch(CoincidenceSettings settings, FilterSettings filter, State state) {
    this.settings = settings;
    reachNanos = settings.reachNanos();
    timeline = new Timeline(settings.detectors(), state.timeline());
    clustering = new Clustering(filter, state.clustering());
    coincider = new Coincider(settings);
    unmatched = new ArrayDeque<>(state.unmatched());
    events = new Events(settings, state.event());
    ledger = new Ledger(state.ledger());
  }

  /** Shares lists with this search: write it out before the next result. */
  public State state() {
    return new State(
        timeline.state(),
        clustering.state(),
        List.copyOf(unmatched),
        events.state(),
        ledger.state());
  }

  public void accept(StrideResult result, Publisher out) {
    timeline.add(result);
    for (Timeline.Slice slice = timeline.poll(); slice != null; slice = timeline.poll()) {
      long doneNanos = slice.span().endNanos();
      settle(
          slice.isEnd() ? List.of() : admit(slice, out),
          slice.isEnd() ? doneNanos + FOR_EVER_NANOS : doneNanos,
          out);
      ledger.beat(doneNanos, slice.isEnd(), out);
    }
  }

  /** Books each detector's time, and returns the triggers of the time that counts. */
  private List<Candidate> admit(Timeline.Slice slice, Publisher out) {
    List<Candidate> admitted = new ArrayList<>();
    for (StrideReport report : slice.reports().values()) {
      Detector detector = report.detector();
      TimeUse use = useOf(detector, slice);
      ledger.note(detector, slice.span(), use.label());
      report.gates().forEach(gate -> ledger.note(detector, gate, Heartbeat.GATED));
      if (report.noise() != null) {
        ledger.publish(report.noise(), out);
      }
      if (use == TimeUse.ANALYSED) {
        boolean h1Live = useOf(Detector.H1, slice) == TimeUse.ANALYSED;
        slice.triggers().stream()
            .filter(trigger -> trigger.detector() == detector)
            .forEach(trigger -> admitted.add(new Candidate(trigger, h1Live, report.labels())));
      }
    }
    return admitted;
  }

  private TimeUse useOf(Detector detector, Timeline.Slice slice) {
    StrideReport own = slice.reports().get(detector);
    if (own == null) {
      return TimeUse.GAP;
    }
    boolean partnerDown =
        settings.hanfordTogether()
            && slice.reports().values().stream()
                .anyMatch(
                    other ->
                        other.detector().sharesSiteWith(detector)
                            && other.use() != TimeUse.ANALYSED);
    return own.use() == TimeUse.ANALYSED && partnerDown ? TimeUse.PARTNER_DOWN : own.use();
  }

  private void settle(List<Candidate> arrivals, long doneNanos, Publisher out) {
    for (Candidate settled : clustering.advance(arrivals, doneNanos)) {
      ledger.publish(settled.trigger(), out);
      unmatched.addLast(settled);
    }
    long matchableNanos = clustering.settledNanos(doneNanos) - reachNanos;
    while (!unmatched.isEmpty() && unmatched.getFirst().gpsNanos() < matchableNanos) {
      Candidate earliest = unmatched.removeFirst();
      List<Candidate> later =
          unmatched.stream()
              .takeWhile(other -> other.gpsNanos() < earliest.gpsNanos() + reachNanos)
              .toList();
      Coincidence best = coincider.best(List.of(earliest), later);
      if (best != null) {
        events.offer(best, earliest.gpsNanos()).ifPresent(alert -> ledger.publish(alert, out));
      }
    }
  }
}
