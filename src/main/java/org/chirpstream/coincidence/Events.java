package org.chirpstream.coincidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.filter.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Turns coincidences into versions of events, gives each its rate, and revises them for late
 * vetoes.
 */
final class Events {
  /** A confident signal's side peaks in single detectors reach this far from its coincidences. */
  static final long SIDE_PEAK_NANOS = 3 * Gps.SECOND;

  /** An event's latest version, and whether it has had a public notice. */
  record Issued(Alert alert, boolean noticed) {}

  /**
   * What a checkpoint keeps.
   *
   * @param open the last event's coincidences, while more may join it
   * @param issued the events of the look-back, oldest first
   */
  record State(@Nullable Chain open, List<Issued> issued) {
    static final State EMPTY = new State(null, List.of());
  }

  private final CoincidenceSettings settings;
  private final SignificanceSettings significance;
  private final Background background;
  private final VetoBook vetoes;
  private final List<Issued> issued;
  private @Nullable Chain open;

  Events(
      CoincidenceSettings settings,
      SignificanceSettings significance,
      Background background,
      VetoBook vetoes,
      State state) {
    this.settings = settings;
    this.significance = significance;
    this.background = background;
    this.vetoes = vetoes;
    open = state.open();
    issued = new ArrayList<>(state.issued());
  }

  State state() {
    return new State(open, issued);
  }

  /**
   * Takes coincidences in the order of their earliest triggers, and publishes those that are news.
   */
  void offer(Coincidence coincidence, List<Candidate> members, Publisher out) {
    if (open != null && !open.takes(coincidence, settings.eventWindowNanos())) {
      close(open, coincidence.earliestNanos());
    }
    Chain before = open;
    open = before == null ? Chain.of(coincidence) : before.with(coincidence);
    if (before == null || coincidence.beats(before.best())) {
      Issued earlier = before == null ? null : issued.remove(issued.size() - 1);
      Alert alert = describe(open, earlier == null ? 1 : earlier.alert().version() + 1, members);
      issued.add(publish(alert, earlier != null && earlier.noticed(), out));
    }
  }

  /** Publishes a new version of each event whose flags the vetoes now change. */
  void revise(Publisher out) {
    for (int i = 0; i < issued.size(); i++) {
      Alert alert = issued.get(i).alert();
      List<String> flags = withVetoFlags(alert.flags().stream(), alert.triggers());
      if (!flags.equals(alert.flags()) && !alert.flags().contains(Alert.RETRACTED)) {
        issued.set(i, publish(alert.nextVersion(flags), issued.get(i).noticed(), out));
        // A retraction is an event's last word.
        open = i == issued.size() - 1 && flags.contains(Alert.RETRACTED) ? null : open;
      }
    }
  }

  void forgetBefore(long gpsNanos) {
    while (issued.size() > 1 && issued.get(0).alert().gpsNanos() < gpsNanos) {
      issued.remove(0);
    }
  }

  private void close(Chain event, long nowNanos) {
    open = null;
    Alert alert = issued.get(issued.size() - 1).alert();
    if (!event.best().isOneSite() && isConfident(alert, event.best().earliestNanos())) {
      Segment span =
          new Segment(
              event.firstNanos() - SIDE_PEAK_NANOS,
              Math.min(nowNanos, event.latestNanos() + SIDE_PEAK_NANOS));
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
    return new Alert(
        "CS" + event.firstNanos() / 1_000_000,
        version,
        Collections.max(triggers, Comparator.comparingDouble(Trigger::snr)).gpsNanos(),
        CombinedSnr.of(
            settings.snrA(),
            settings.snrB(),
            triggers.stream().mapToDouble(Trigger::snr).toArray()),
        best.rank(),
        rate.hz(),
        rate.isLimit(),
        withVetoFlags(flags, triggers),
        triggers);
  }

  private long louder(double rank, boolean oneSite, long untilNanos) {
    return issued.stream()
        .map(Issued::alert)
        .filter(
            alert ->
                alert.flags().contains(Alert.SINGLE_SITE) == oneSite
                    && !alert.flags().contains(Alert.RETRACTED)
                    && alert.rank() >= rank
                    && alert.gpsNanos() >= untilNanos - significance.lookBackNanos())
        .count();
  }

  private List<String> withVetoFlags(Stream<String> flags, List<Trigger> triggers) {
    return Stream.concat(flags, triggers.stream().flatMap(vetoes::flags))
        .distinct()
        .sorted()
        .toList();
  }

  private Issued publish(Alert alert, boolean noticed, Publisher out) {
    out.alert(alert);
    boolean notice = noticed || significance.isNotable(alert);
    if (notice) {
      out.notice(alert, !noticed);
    }
    return new Issued(alert, notice);
  }
}
