package org.chirpstream.aligned.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chirpstream.aligned.background.BackgroundEstimator;
import org.chirpstream.aligned.background.BackgroundModel;
import org.chirpstream.aligned.background.FalseAlarmRate;
import org.chirpstream.aligned.filter.CoincidentCandidate;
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

  /** A better candidate whose chirp mass is off by this share is no version of a warned merger. */
  private static final double OTHER_CHIRP_MASS = 0.1;

  /** How candidates of one event compare. */
  record Merit(double rank, double networkScore) implements Comparable<Merit> {
    /** Ranks count from their usual range, so that a sure signal is the same in any noise. */
    static Merit of(RankedCandidate ranked, BackgroundModel model) {
      return new Merit(
          ranked.rank() - model.rankOffset(ranked.detectors()), ranked.candidate().networkScore());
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

  boolean isOpen(String eventId) {
    return open != null && open.eventId().equals(eventId);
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
    List<RankedCandidate> bestFirst =
        background
            .rank(candidates)
            .filter(this::mayBeAnEvent)
            .sorted(Comparator.comparing(this::meritOf).reversed())
            .toList();
    // A warning's merger must not lose its turn to a better event.
    Optional<RankedCandidate> confirming =
        bestFirst.stream()
            .filter(one -> warnings.confirmedBy(one.candidate()).isPresent())
            .findFirst();
    Stream.concat(confirming.stream(), bestFirst.stream().limit(1))
        .distinct()
        .flatMap(one -> rate(one).stream())
        .toList()
        .forEach(rated -> offer(rated, span, reports));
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
      alerts.followUp(event.eventId(), FollowUpStage.ESTIMATE);
      leaveOutIfSignal(event, last, nowNanos);
    }
    open = null;
  }

  /** An event's candidate with its rate as the background now stands, if that earns an alert. */
  Optional<RatedCandidate> rateAgain(CoincidentCandidate candidate) {
    return rate(background.rankAgain(candidate));
  }

  /** A signal that was learned as noise would raise the rate of the next. */
  private void leaveOutIfSignal(Open event, Alert last, long nowNanos) {
    SignificanceSettings significance = settings.significance();
    Segment span =
        new Segment(
            event.firstNanos() - SignificanceSettings.SIDE_PEAK_NANOS,
            Math.min(nowNanos, event.latestNanos() + SignificanceSettings.SIDE_PEAK_NANOS));
    long asLoud = log.louder(last.rank(), false, nowNanos - significance.lookBackNanos());
    CoincidentCandidate best = alerts.candidates().get(event.eventId());
    if (!last.flags().contains(Alert.SINGLE_DETECTOR)
        && significance.isConfident(
            last, background.model().liveSeconds(last.detectors()), asLoud)) {
      background.leaveOut(settings.detectors(), span);
    } else if (best != null && best.primary().isClearChirp() && significance.confidentShare() > 0) {
      // One detector's rate cannot show that it is a signal, but its shape can.
      background.leaveOutLoud(best.primary().detector(), span);
    }
  }

  private Merit meritOf(RankedCandidate ranked) {
    return Merit.of(ranked, background.model());
  }

  /** The quick tests, which come before the rate. */
  private boolean mayBeAnEvent(RankedCandidate ranked) {
    return background.model().slidHz(ranked.rank(), ranked.detectors()) <= settings.alertFarHz()
        && !ranked.candidate().primary().isOffTrack()
        && !warnings.isSidePeak(ranked.candidate());
  }

  /**
   * Empty if the rate earns no alert. In its first minute a search cannot give one detector a low
   * rate, so a loud and consistent trigger needs only a low rate in the time slides.
   */
  private Optional<RatedCandidate> rate(RankedCandidate ranked) {
    SingleTrigger primary = ranked.candidate().primary();
    FalseAlarmRate rate = background.rate(ranked);
    boolean isLoud = primary.snr() >= FollowUpTerm.LOUD_SNR && primary.grade().isPlausible();
    return (isLoud ? background.model().slidHz(ranked.rank(), ranked.detectors()) : rate.hz())
            <= settings.alertFarHz()
        ? Optional.of(
            new RatedCandidate(
                ranked, rate, background.model().volumeUnit(), ranked.candidate().triggers()))
        : Optional.empty();
  }

  /**
   * Whether the open event is a warned merger, whose chirp mass is known too well to be this one's.
   */
  private boolean isAnotherSource(Open event, CoincidentCandidate candidate) {
    return alerts
        .standing(event.eventId())
        .filter(alert -> Objects.requireNonNull(alert.source()).warning() != null)
        .filter(
            alert ->
                Math.abs(
                        candidate.chirpMass()
                                / alert.triggers().get(0).template().source().chirpMass()
                            - 1)
                    > OTHER_CHIRP_MASS)
        .isPresent();
  }

  private void offer(RatedCandidate rated, Segment span, List<StrideReport> reports) {
    long gpsNanos = rated.gpsNanos();
    Merit merit = meritOf(rated.ranked());
    Optional<String> warnedId = warnings.confirmedBy(rated.ranked().candidate());
    warnedId.ifPresent(warnings::end);
    if (open != null
        && (warnedId.isPresent()
            || alerts.standing(open.eventId()).isEmpty()
            || !EventLog.joins(
                gpsNanos, open.firstNanos(), open.latestNanos(), settings.windowNanos())
            || (merit.compareTo(open.best()) > 0
                && isAnotherSource(open, rated.ranked().candidate())))) {
      close(gpsNanos);
    }
    Open before = open;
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
    if (event.isFollowUpDue() && alerts.standing(event.eventId()).isPresent()) {
      open =
          new Open(event.eventId(), event.firstNanos(), event.latestNanos(), event.best(), false);
      alerts.followUp(event.eventId(), FollowUpStage.PROMPT);
    }
  }
}
