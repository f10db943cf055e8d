package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Playground;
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

  /** Takes a new event's first version, or a known event's next. */
  public void publish(Alert alert, Publisher out) {
    publish(alert, FollowUpStage.NONE, out);
  }

  /** Reserves the next version for the follow-ups of a stage, if the event has had a notice. */
  public void followUp(String eventId, FollowUpStage stage, Publisher out) {
    Issued last = issued.get(indexOf(eventId));
    if (last.noticed() && out.followsUp(stage)) {
      publish(last.alert().nextVersion(last.alert().flags()), stage, out);
    }
  }

  public void retract(String eventId, Publisher out) {
    Alert last = issued.get(indexOf(eventId)).alert();
    publish(last.nextVersion(last.flags()).flagged(Alert.RETRACTED), out);
  }

  /**
   * Publishes a version of each event whose flags the vetoes now change, and says whether the
   * newest was retracted.
   */
  public boolean revise(Publisher out) {
    boolean newestRetracted = false;
    for (int i = 0; i < issued.size(); i++) {
      Alert alert = issued.get(i).alert();
      List<String> flags = withVetoFlags(alert.flags().stream(), alert.triggers());
      if (!flags.equals(alert.flags()) && !alert.isRetracted()) {
        issued.set(
            i,
            announce(
                alert.nextVersion(flags),
                issued.get(i),
                // A version that stands gets its map anew.
                flags.contains(Alert.RETRACTED) ? FollowUpStage.NONE : FollowUpStage.PROMPT,
                out));
        newestRetracted = i == issued.size() - 1 && flags.contains(Alert.RETRACTED);
      }
    }
    return newestRetracted;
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
    return Stream.concat(flags, triggers.stream().flatMap(this::vetoFlags))
        .distinct()
        .sorted()
        .toList();
  }

  private Stream<String> vetoFlags(Trigger trigger) {
    // A warning's trigger is dated by a merger that its data did not reach.
    long gpsNanos = trigger.gpsNanos() - trigger.template().leadNanos();
    List<String> flags = new ArrayList<>();
    if (vetoes.hard(trigger.detector()).contains(gpsNanos)) {
      flags.add(Alert.RETRACTED);
    }
    if (vetoes.conditional(trigger.detector()).contains(gpsNanos)) {
      flags.add(Alert.CONDITIONAL_VETO);
    }
    if (Playground.contains(gpsNanos)) {
      flags.add(Alert.PLAYGROUND);
    }
    return flags.stream();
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
      out.update(alert, stage, before.alert().isEarly());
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
