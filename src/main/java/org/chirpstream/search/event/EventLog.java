package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.conditioning.QualityMasks;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Playground;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.search.veto.VetoSegments;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of events' versions. It numbers each from the data alone, orders its follow-ups and
 * its notice, and revises it for late vetoes. It holds the events of the look-back, oldest first.
 */
public final class EventLog {
  /** An event's latest version, and whether it has had a public notice. */
  public record Issued(Alert alert, boolean noticed) {}

  /** Constant glitching must not hide later signals inside one endless event. */
  private static final int LONGEST_IN_WINDOWS = 8;

  /** A signal reaches every detector within this time of the first. */
  private static final long EARTH_CROSSING_NANOS = 50_000_000;

  private final VetoSegments vetoes;
  private final Predicate<Alert> isNotable;
  private final List<Issued> issued;

  public EventLog(VetoSegments vetoes, Predicate<Alert> isNotable, List<Issued> restored) {
    this.vetoes = vetoes;
    this.isNotable = isNotable;
    issued = new ArrayList<>(restored);
  }

  /**
   * Whether a candidate belongs to the event whose first and latest came at these times. A loud
   * signal also rings templates for a second or two around its end.
   */
  public static boolean joins(long gpsNanos, long firstNanos, long latestNanos, long windowNanos) {
    return gpsNanos - latestNanos <= windowNanos
        && gpsNanos - firstNanos <= LONGEST_IN_WINDOWS * windowNanos;
  }

  public static String idAt(long gpsNanos) {
    return "CS" + gpsNanos / 1_000_000;
  }

  public List<Issued> state() {
    return issued;
  }

  /** Of the newest event, of which there must be one. */
  public Alert last() {
    return issued.get(issued.size() - 1).alert();
  }

  /** The latest version of an event of the look-back. */
  public Optional<Alert> find(String eventId) {
    int at = indexOf(eventId);
    return at < 0 ? Optional.empty() : Optional.of(issued.get(at).alert());
  }

  /**
   * Takes a new event's first version, or a known event's next. A hardware injection stays one, and
   * if the public already knows of it, it is retracted.
   */
  public void publish(Alert alert, Publisher out) {
    Issued before = alert.version() == 1 ? null : issued.get(indexOf(alert.eventId()));
    Alert next = alert;
    if (before != null && before.alert().isInjection()) {
      next =
          before.alert().flags().stream()
              .filter(QualityMasks::isTransientInjection)
              .reduce(alert, Alert::flagged, (one, other) -> one);
    } else if (before != null && before.noticed() && alert.isInjection()) {
      next = before.alert().retraction("hardware injection");
    }
    publish(next, FollowUpStage.NONE, out);
  }

  /** Reserves the next version for the follow-ups of a stage, if the event has had a notice. */
  public void followUp(String eventId, FollowUpStage stage, Publisher out) {
    Issued last = issued.get(indexOf(eventId));
    if (last.noticed() && out.followsUp(stage)) {
      publish(last.alert().nextVersion(last.alert().flags()), stage, out);
    }
  }

  public void retract(String eventId, String reason, Publisher out) {
    publish(find(eventId).orElseThrow().retraction(reason), out);
  }

  /**
   * Publishes a version of each event that a late veto changes.
   *
   * @param without gives an event's next version without some vetoed detectors, if it still stands
   */
  public void revise(
      Veto veto, BiFunction<Alert, List<Detector>, Optional<Alert>> without, Publisher out) {
    for (Alert alert : standing()) {
      List<Detector> covered = veto.covered(alert.triggers());
      if (!covered.isEmpty() && veto.hard()) {
        boolean wasNoticed = issued.get(indexOf(alert.eventId())).noticed();
        without
            .apply(alert, covered)
            .filter(next -> !wasNoticed || isNotable.test(next))
            .ifPresentOrElse(
                next -> remake(next, out), () -> retract(alert.eventId(), veto.describe(), out));
      } else if (!covered.isEmpty() && !alert.flags().contains(Alert.CONDITIONAL_VETO)) {
        remake(alert.nextVersion(alert.flags()).flagged(Alert.CONDITIONAL_VETO), out);
      }
    }
  }

  /** The latest versions of the events that have not been retracted. */
  public List<Alert> standing() {
    return issued.stream().map(Issued::alert).filter(alert -> !alert.isRetracted()).toList();
  }

  /** Takes a version that an earlier run published, unless this one has come as far. */
  void adopt(Alert alert) {
    int at = indexOf(alert.eventId());
    if (at < 0) {
      issued.add(0, new Issued(alert, isNotable.test(alert)));
    } else if (issued.get(at).alert().version() < alert.version()) {
      issued.set(at, new Issued(alert, issued.get(at).noticed() || isNotable.test(alert)));
    }
  }

  /** The detectors, other than its own, that any veto covers at an event's time. */
  public List<Detector> vetoedAt(Alert alert) {
    Segment near =
        new Segment(
            alert.gpsNanos() - EARTH_CROSSING_NANOS, alert.gpsNanos() + EARTH_CROSSING_NANOS);
    return Stream.of(Detector.values())
        .filter(detector -> !alert.detectors().contains(detector))
        .filter(
            detector ->
                !vetoes.hard(detector).within(near).isEmpty()
                    || !vetoes.conditional(detector).within(near).isEmpty())
        .toList();
  }

  public void forgetBefore(long gpsNanos) {
    while (issued.size() > 1 && issued.get(0).alert().gpsNanos() < gpsNanos) {
      issued.remove(0);
    }
  }

  /** How many standing events since a time, within one site or across sites, reach a rank. */
  public long louder(double rank, boolean oneSite, long sinceNanos) {
    return issued.stream()
        .map(Issued::alert)
        .filter(
            alert ->
                alert.flags().contains(Alert.SINGLE_SITE) == oneSite
                    && !alert.isRetracted()
                    && alert.rank() >= rank
                    && alert.gpsNanos() >= sinceNanos)
        .count();
  }

  /** These flags and those that the triggers' times earn, sorted. */
  public List<String> withVetoFlags(Stream<String> flags, List<Trigger> triggers) {
    Set<String> all = flags.collect(Collectors.toCollection(TreeSet::new));
    for (Trigger trigger : triggers) {
      if (vetoes.conditional(trigger.detector()).contains(trigger.dataNanos())) {
        all.add(Alert.CONDITIONAL_VETO);
      }
      if (Playground.contains(trigger.dataNanos())) {
        all.add(Alert.PLAYGROUND);
      }
    }
    return List.copyOf(all);
  }

  /** A changed event gets its map anew. */
  private void remake(Alert next, Publisher out) {
    boolean wasNoticed = issued.get(indexOf(next.eventId())).noticed();
    publish(next, FollowUpStage.PROMPT, out);
    if (!wasNoticed) {
      followUp(next.eventId(), FollowUpStage.PROMPT, out);
    }
  }

  private void publish(Alert alert, FollowUpStage stage, Publisher out) {
    if (alert.version() == 1) {
      issued.add(announce(alert, null, stage, out));
    } else {
      int at = indexOf(alert.eventId());
      issued.set(at, announce(alert, issued.get(at), stage, out));
    }
  }

  private int indexOf(String eventId) {
    int at = issued.size() - 1;
    while (at >= 0 && !issued.get(at).alert().eventId().equals(eventId)) {
      at--;
    }
    return at;
  }

  private Issued announce(
      Alert alert, @Nullable Issued before, FollowUpStage stage, Publisher out) {
    if (before != null && before.noticed()) {
      out.update(alert, stage, before.alert().isEarly(), vetoedAt(alert));
      return new Issued(alert, true);
    }
    out.alert(alert);
    boolean notice = isNotable.test(alert);
    if (notice) {
      out.notice(alert, true);
    }
    return new Issued(alert, notice);
  }
}
