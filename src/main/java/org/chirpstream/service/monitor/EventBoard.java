package org.chirpstream.service.monitor;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.results.AlertJson;
import org.chirpstream.search.event.Alert;
import org.jspecify.annotations.Nullable;

/** The events on show, with their versions, in bounded memory. */
final class EventBoard {
  private static final int MAX_EVENTS = 20_000;
  private static final long MAX_BYTES = 96 << 20;
  private static final int MAX_VERSIONS = 64;

  /** Events that noise makes less often than daily are the last to be forgotten. */
  private static final double RARE_HZ = 1.0 / 86_400;

  /** A version as the broker holds it, which is smaller than the alert. */
  record Version(byte[] record, long wallMillis) {
    Alert alert() {
      return AlertCodec.decode(record);
    }
  }

  /** The latest version's line of JSON, and what events are chosen by. */
  record Latest(String eventId, long gpsNanos, double farHz, boolean isAwaited, String json) {}

  private static final class Event {
    private final NavigableMap<Integer, Version> versions = new TreeMap<>();
    private Latest latest;

    Event(Latest latest) {
      this.latest = latest;
    }

    long bytes() {
      return latest.json().length()
          + versions.values().stream().mapToLong(version -> version.record().length).sum();
    }
  }

  private final Map<String, Event> events = new LinkedHashMap<>();
  private @Nullable List<Latest> sorted;
  private long bytes;
  private long revision;

  /** Versions may be repeated, and may come in any order. */
  synchronized void add(byte[] record, long wallMillis) {
    Alert alert = AlertCodec.decode(record);
    double farHz = Objects.requireNonNullElse(alert.farHz(), Double.POSITIVE_INFINITY);
    boolean isAwaited = alert.isEarly() && !alert.isRetracted();
    Latest latest =
        new Latest(alert.eventId(), alert.gpsNanos(), farHz, isAwaited, AlertJson.line(alert));
    Event event = events.computeIfAbsent(alert.eventId(), id -> new Event(latest));
    bytes -= event.versions.isEmpty() ? 0 : event.bytes();
    event.versions.putIfAbsent(alert.version(), new Version(record, wallMillis));
    event.latest = alert.version() == event.versions.lastKey() ? latest : event.latest;
    if (event.versions.size() > MAX_VERSIONS) {
      event.versions.pollFirstEntry();
    }
    bytes += event.bytes();
    while (events.size() > MAX_EVENTS || bytes > MAX_BYTES) {
      Event spare =
          events.values().stream()
              .filter(one -> one != event && one.latest.farHz() > RARE_HZ)
              .findFirst()
              .orElseGet(() -> events.values().iterator().next());
      events.remove(spare.latest.eventId());
      bytes -= spare.bytes();
    }
    sorted = null;
    revision++;
  }

  /** Changes whenever an event does. */
  synchronized long revision() {
    return revision;
  }

  synchronized List<Latest> inTimeOrder() {
    if (sorted == null) {
      sorted =
          events.values().stream()
              .map(event -> event.latest)
              .sorted(Comparator.comparingLong(Latest::gpsNanos))
              .toList();
    }
    return sorted;
  }

  /** Empty for an unknown event. */
  synchronized NavigableMap<Integer, Version> versionsOf(String eventId) {
    Event event = events.get(eventId);
    return event == null ? new TreeMap<>() : new TreeMap<>(event.versions);
  }
}
