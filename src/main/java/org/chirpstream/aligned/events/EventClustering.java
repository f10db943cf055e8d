package org.chirpstream.aligned.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chirpstream.aligned.background.BackgroundEstimator;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.FollowUpTerm;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.event.Warning;
import org.jspecify.annotations.Nullable;

/**
 * Clusters the candidates of full-length templates into events. One is open at a time, and takes
 * each better candidate as a version.
 */
final class EventClustering {
  /**
   * Above this rank a candidate is surely a signal, and of two the one with the higher likelihood
   * wins.
   */
  private static final double SURE_RANK = 12;

  /** How candidates of one event compare. */
  record Merit(double rank, double networkScore) implements Comparable<Merit> {
    static Merit of(RankedCandidate ranked) {
      return new Merit(ranked.rank(), ranked.candidate().networkScore());
    }

    @Override
    public int compareTo(Merit other) {
      return Math.min(rank, other.rank) >= SURE_RANK
          ? Double.compare(networkScore, other.networkScore)
          : Double.compare(rank, other.rank);
    }
  }

  /** The newest event, while more candidates may join it. */
  record Open(
      String eventId,
      long firstNanos,
      long latestNanos,
      Merit best,
      @JsonProperty("isMapDue") boolean isFollowUpDue) {}

  private final EventSettings settings;
  private final BackgroundEstimator background;
  private final EarlyWarnings warnings;
  private final AlertBuilder alerts;
  private final EventLog log;
  private @Nullable Open open;

  EventClustering(
      EventSettings settings,
      BackgroundEstimator background,
      EarlyWarnings warnings,
      AlertBuilder alerts,
      EventLog log,
      @Nullable Open open) {
    this.settings = settings;
    this.background = background;
    this.warnings = warnings;
    this.alerts = alerts;
    this.log = log;
    this.open = open;
  }

  @Nullable Open open() {
    return open;
  }

  /** No event, open or still to come, has a candidate much before this. */
  long settledNanos(long doneNanos) {
    return open == null ? doneNanos : open.firstNanos();
  }

  void take(Segment span, List<CoincidentCandidate> candidates, List<StrideReport> reports) {
    if (open != null
        && (alerts.standing(open.eventId()).isEmpty()
            || span.startNanos()
                > open.latestNanos()
                    + Math.max(settings.windowNanos(), SignificanceSettings.SIDE_PEAK_NANOS))) {
      close(span.startNanos());
    }
    Open before = open;
    background
        .rank(candidates)
        .filter(this::isWorthAnAlert)
        .max(Comparator.comparing(Merit::of))
        .ifPresent(best -> offer(best, span, reports));
    // A version is followed up once it has stood for a stride, so that little work goes stale.
    if (open != null && before != null && open.best().equals(before.best())) {
      followUpIfDue(open);
    }
  }

  /** Ends the open event, if there is one. A retraction is an event's last word. */
  void close(long nowNanos) {
    Open event = open;
    Alert last = event == null ? null : alerts.standing(event.eventId()).orElse(null);
    if (event != null && last != null) {
      followUpIfDue(event);
      alerts.followUp(event.eventId(), FollowUpStage.FINAL);
      // A confident signal would raise the rate of the next. A single-detector event is never that
      // confident.
      if (!last.flags().contains(Alert.SINGLE_DETECTOR)
          && settings
              .significance()
              .isConfident(
                  last,
                  background.model().liveSeconds(last.detectors()),
                  log.louder(
                      last.rank(), false, nowNanos - settings.significance().lookBackNanos()))) {
        background.leaveOut(
            settings.detectors(),
            new Segment(
                event.firstNanos() - SignificanceSettings.SIDE_PEAK_NANOS,
                Math.min(nowNanos, event.latestNanos() + SignificanceSettings.SIDE_PEAK_NANOS)));
      }
    }
    open = null;
  }

  private boolean isWorthAnAlert(RankedCandidate ranked) {
    SingleTrigger primary = ranked.candidate().primary();
    return background.model().slidHz(ranked.rank(), ranked.detectors()) <= settings.alertFarHz()
        || (primary.snr() >= FollowUpTerm.LOUD_SNR && primary.grade() == SignalConsistency.CLEAN);
  }

  private void offer(RankedCandidate ranked, Segment span, List<StrideReport> reports) {
    RatedCandidate rated =
        new RatedCandidate(
            ranked,
            background.rate(ranked),
            background.model().volumeUnit(),
            ranked.candidate().triggers());
    long gpsNanos = rated.gpsNanos();
    if (open != null
        && !EventLog.joins(
            gpsNanos, open.firstNanos(), open.latestNanos(), settings.windowNanos())) {
      close(gpsNanos);
    }
    Open before = open;
    Merit merit = Merit.of(ranked);
    if (before != null && merit.compareTo(before.best()) <= 0) {
      open =
          new Open(
              before.eventId(),
              before.firstNanos(),
              gpsNanos,
              before.best(),
              before.isFollowUpDue());
      return;
    }
    Optional<String> warnedId = warnings.confirm(rated).map(Alert::eventId);
    if (before != null && warnedId.isPresent()) {
      // What came first was a side peak, or noise. The event goes on under its warning's id.
      alerts.retract(before.eventId());
    }
    String eventId =
        warnedId.orElseGet(() -> before == null ? alerts.freshId(gpsNanos) : before.eventId());
    open =
        new Open(eventId, before == null ? gpsNanos : before.firstNanos(), gpsNanos, merit, true);
    alerts.publish(
        eventId,
        rated,
        alerts
            .standing(eventId)
            .map(Alert::source)
            .map(Source::warning)
            .map(
                earlier ->
                    new Warning(
                        earlier.firstNanos(), span.endNanos() + settings.lookAheadNanos(), 0))
            .orElse(null),
        reports);
  }

  private void followUpIfDue(Open event) {
    if (event.isFollowUpDue()) {
      open =
          new Open(event.eventId(), event.firstNanos(), event.latestNanos(), event.best(), false);
      alerts.followUp(event.eventId(), FollowUpStage.PROMPT);
    }
  }
}
