package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.veto.Veto;

/**
 * Applies vetoes to a search that may be repeating work after a crash. A veto that came after an
 * alert waits until that alert has been made again. Applied first, it would suppress an alert that
 * is already public, and no retraction would follow.
 */
public final class HeldVetoes {
  /** An event has had its last version this long after its time. */
  private static final long EVENT_NANOS = 60 * Gps.SECOND;

  private final EventSearch<?, ?> search;
  private final List<Alert> ahead;
  private final List<Veto> held;

  /** {@code published} is the end of the alerts topic, which may be ahead of the search. */
  public HeldVetoes(EventSearch<?, ?> search, List<Alert> published, List<Veto> restored) {
    this.search = search;
    ahead =
        published.stream()
            .filter(alert -> !isMade(alert) && alert.gpsNanos() > search.doneNanos() - EVENT_NANOS)
            .toList();
    held = new ArrayList<>(restored);
  }

  public List<Veto> state() {
    return held;
  }

  public void add(Veto veto) {
    held.add(veto);
  }

  /** Applies those that need wait no longer. */
  public void release() {
    held.removeIf(
        veto -> {
          List<Alert> awaited =
              ahead.stream().filter(alert -> changes(veto, alert) && !isMade(alert)).toList();
          if (awaited.stream()
              .anyMatch(alert -> search.doneNanos() < alert.gpsNanos() + EVENT_NANOS)) {
            return false;
          }
          // The data has passed without making these again, so they are taken as they were
          // published.
          Set<String> lost = awaited.stream().map(Alert::eventId).collect(Collectors.toSet());
          ahead.stream()
              .filter(alert -> lost.contains(alert.eventId()))
              .forEach(search.log()::adopt);
          search.add(veto);
          return true;
        });
  }

  private boolean isMade(Alert alert) {
    return search
        .log()
        .find(alert.eventId())
        .filter(own -> own.version() >= alert.version())
        .isPresent();
  }

  /** By site, since a veto of one Hanford detector may take the other along. */
  private static boolean changes(Veto veto, Alert alert) {
    Detector own = veto.detector();
    return !alert.isRetracted()
        && (veto.hard() || !alert.flags().contains(Alert.CONDITIONAL_VETO))
        && alert.triggers().stream()
            .anyMatch(
                one ->
                    veto.segment().contains(one.dataNanos())
                        && (own == null || own.sharesSiteWith(one.detector())));
  }
}
