package org.chirpstream.bcv2.coincidence;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chirpstream.astro.Segment;
import org.chirpstream.bcv2.ranking.Chain;
import org.chirpstream.bcv2.ranking.Coincidence;
import org.chirpstream.bcv2.ranking.CoincidenceSettings;
import org.chirpstream.bcv2.ranking.CombinedSnr;
import org.chirpstream.bcv2.slides.Background;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.EventLog;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoSegments;
import org.jspecify.annotations.Nullable;

/**
 * Turns coincidences into versions of events, gives each its rate, and revises them for late
 * vetoes.
 */
public final class Events {

  /**
   * What a checkpoint keeps.
   *
   * @param open the last event's coincidences, while more may join it
   * @param issued the events of the look-back, oldest first
   */
  record State(@Nullable Chain open, List<EventLog.Issued> issued) {
    public static final State EMPTY = new State(null, List.of());
  }

  private final CoincidenceSettings settings;
  private final SignificanceSettings significance;
  private final Background background;
  private final EventLog log;
  private @Nullable Chain open;

  Events(
      CoincidenceSettings settings,
      SignificanceSettings significance,
      Background background,
      VetoSegments vetoes,
      State state) {
    this.settings = settings;
    this.significance = significance;
    this.background = background;

    open = state.open();
    log = new EventLog(vetoes, significance::isNotable, state.issued());
  }

  State state() {
    return new State(open, log.state());
  }

  /** Takes coincidences in the order of their earliest triggers, and publishes each new best. */
  void offer(Coincidence coincidence, List<Candidate> members, Publisher out) {
    if (open != null && !open.takes(coincidence, settings.eventWindowNanos())) {
      close(open, coincidence.earliestNanos());
    }
    Chain before = open;
    open = before == null ? Chain.of(coincidence) : before.with(coincidence);
    if (before == null || coincidence.beats(before.best())) {
      log.publish(describe(open, before == null ? 1 : log.last().version() + 1, members), out);
      open = log.last().isRetracted() ? null : open;
    }
  }

  /** Publishes a new version of each event whose flags the vetoes now change. */
  void revise(Veto veto, Publisher out) {
    log.revise(veto, (alert, vetoed) -> Optional.empty(), out);
    // Nothing may join an event once it has been retracted.
    open = open != null && log.last().isRetracted() ? null : open;
  }

  EventLog log() {
    return log;
  }

  void forgetBefore(long gpsNanos) {
    log.forgetBefore(gpsNanos);
  }

  private void close(Chain event, long nowNanos) {
    open = null;
    Alert alert = log.last();
    if (!event.best().isOneSite() && isConfident(alert, event.best().earliestNanos())) {
      Segment span =
          new Segment(
              event.firstNanos() - SignificanceSettings.SIDE_PEAK_NANOS,
              Math.min(nowNanos, event.latestNanos() + SignificanceSettings.SIDE_PEAK_NANOS));
      settings.detectors().forEach(detector -> background.remove(detector, span));
    }
  }

  private boolean isConfident(Alert alert, long gpsNanos) {
    return significance.isConfident(
        alert, background.liveSeconds(gpsNanos), louder(alert.rank(), false, gpsNanos));
  }

  private Alert describe(Chain event, int version, List<Candidate> members) {
    Coincidence best = event.best();
    long untilNanos = best.earliestNanos() + settings.reachNanos();
    Background.Rate rate =
        best.isOneSite()
            ? background.rateAtOneSite(best, louder(best.rank(), true, untilNanos), untilNanos)
            : background.rateOf(best, untilNanos);
    List<Trigger> triggers = members.stream().map(Candidate::trigger).toList();
    Stream<String> flags =
        Stream.concat(
            members.stream().flatMap(member -> member.flags().stream()),
            best.isOneSite() ? Stream.of(Alert.SINGLE_SITE) : Stream.of());
    double[] snrs = triggers.stream().mapToDouble(Trigger::snr).toArray();
    return new Alert(
        EventLog.idAt(event.firstNanos()),
        version,
        Trigger.loudest(triggers).gpsNanos(),
        CombinedSnr.of(settings.snrA(), settings.snrB(), snrs),
        best.rank(),
        rate.hz(),
        rate.isLimit(),
        log.withVetoFlags(flags, triggers),
        triggers);
  }

  private long louder(double rank, boolean oneSite, long untilNanos) {
    return log.louder(rank, oneSite, untilNanos - significance.lookBackNanos());
  }
}
