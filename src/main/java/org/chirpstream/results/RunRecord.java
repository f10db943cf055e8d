package org.chirpstream.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.background.Network;
import org.chirpstream.search.background.RunBackground;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.DataWarning;
import org.chirpstream.search.event.Heartbeat;

/** What a run leaves in memory: each event's last version, and the use of each detector's time. */
public final class RunRecord {
  private final Segment span;
  private final int fewestSites;
  private final Set<Detector> heard = EnumSet.noneOf(Detector.class);
  private final Map<String, Alert> events = new HashMap<>();
  private final Map<String, NavigableMap<Integer, Alert>> warned = new HashMap<>();
  private final Map<String, Map<Detector, Segments>> timeByUse = new TreeMap<>();

  /** Time outside {@code span} is left out. */
  public RunRecord(Segment span, int fewestSites) {
    this.span = span;
    this.fewestSites = fewestSites;
  }

  /** The background of the run whose triggers these are. */
  public SlidBackground background(RunBackground slides) {
    return slides.estimate(analysed(), events());
  }

  /** Every version of an event that began as a warning, in order. */
  public List<Alert> warnedVersions(String eventId) {
    return List.copyOf(warned.getOrDefault(eventId, new TreeMap<>()).values());
  }

  /** Every version that came before its event's merger, in order. */
  public List<Alert> warnings() {
    return events().stream()
        .flatMap(event -> warnedVersions(event.eventId()).stream())
        .filter(Alert::isEarly)
        .toList();
  }

  public void add(Alert alert) {
    if (alert.source() != null && alert.source().warning() != null) {
      warned.computeIfAbsent(alert.eventId(), id -> new TreeMap<>()).put(alert.version(), alert);
    }
    events.merge(
        alert.eventId(), alert, (old, next) -> next.version() >= old.version() ? next : old);
  }

  public void add(Heartbeat heartbeat) {
    for (Heartbeat.Span part : heartbeat.spans()) {
      if (heard.add(part.detector()) && part.startNanos() > span.startNanos()) {
        // Heartbeats begin with the first data, which may come after the run's start.
        note(
            TimeUse.GAP.label(),
            part.detector(),
            new Segment(span.startNanos(), part.startNanos()));
      }
      note(part.use(), part.detector(), new Segment(part.startNanos(), part.endNanos()));
    }
  }

  private void note(String use, Detector detector, Segment time) {
    timeByUse
        .computeIfAbsent(use, key -> new EnumMap<>(Detector.class))
        .computeIfAbsent(detector, key -> new Segments())
        .add(time);
  }

  /** In time order. */
  public List<Alert> events() {
    return events.values().stream().sorted(Comparator.comparingLong(Alert::gpsNanos)).toList();
  }

  public Segment span() {
    return span;
  }

  /** The time in which enough sites for an event were analysed: what false-alarm rates refer to. */
  public Segments liveTime() {
    return Network.liveTime(analysed(), fewestSites);
  }

  /** Where the data lay outside what the search assumes. */
  public List<DataWarning> dataWarnings() {
    List<Heartbeat.Span> spans = new ArrayList<>();
    timeByUse.forEach(
        (use, own) ->
            own.forEach(
                (detector, time) ->
                    time.within(span)
                        .forEach(
                            part ->
                                spans.add(
                                    new Heartbeat.Span(
                                        detector, part.startNanos(), part.endNanos(), use)))));
    return DataWarning.in(spans);
  }

  /** The time that a detector spent in one of the heartbeats' uses. */
  public List<Segment> time(String use, Detector detector) {
    return timeByUse
        .getOrDefault(use, Map.of())
        .getOrDefault(detector, new Segments())
        .within(span);
  }

  private Map<Detector, Segments> analysed() {
    Map<Detector, Segments> analysed = new EnumMap<>(Detector.class);
    for (Detector detector : Detector.values()) {
      analysed.put(detector, new Segments(time(TimeUse.ANALYSED.label(), detector)));
    }
    return analysed;
  }
}
