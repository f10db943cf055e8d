package org.chirpstream.local;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.coincidence.Heartbeat;
import org.chirpstream.coincidence.RunBackground;
import org.chirpstream.coincidence.SlidBackground;
import org.chirpstream.conditioning.TimeUse;

/** What a run leaves in memory: each event's last version, and the use of each detector's time. */
public final class RunRecord {
  private final Segment span;
  private final Map<String, Alert> events = new HashMap<>();
  private final Map<String, Map<Detector, Segments>> timeByUse = new TreeMap<>();

  /** Time outside {@code span} is left out. */
  public RunRecord(Segment span) {
    this.span = span;
  }

  /** The background of the run whose triggers these are. */
  public SlidBackground background(RunBackground slides) {
    Map<Detector, Segments> analysed = new EnumMap<>(Detector.class);
    for (Detector detector : Detector.values()) {
      analysed.put(detector, new Segments(time(TimeUse.ANALYSED.label(), detector)));
    }
    return slides.estimate(analysed, events());
  }

  public void add(Alert alert) {
    events.merge(
        alert.eventId(), alert, (old, next) -> next.version() > old.version() ? next : old);
  }

  public void add(Heartbeat heartbeat) {
    for (Heartbeat.Span part : heartbeat.spans()) {
      timeByUse
          .computeIfAbsent(part.use(), use -> new EnumMap<>(Detector.class))
          .computeIfAbsent(part.detector(), detector -> new Segments())
          .add(new Segment(part.startNanos(), part.endNanos()));
    }
  }

  /** In time order. */
  public List<Alert> events() {
    return events.values().stream().sorted(Comparator.comparingLong(Alert::gpsNanos)).toList();
  }

  public Segment span() {
    return span;
  }

  /**
   * The time in which detectors at two or more sites were analysed: what false-alarm rates refer
   * to.
   */
  public Segments liveTime() {
    Segments live = new Segments();
    for (Detector one : Detector.values()) {
      for (Detector other : Detector.values()) {
        if (!one.sharesSiteWith(other)) {
          String analysed = TimeUse.ANALYSED.label();
          new Segments(time(analysed, one))
              .intersection(new Segments(time(analysed, other)))
              .toList()
              .forEach(live::add);
        }
      }
    }
    return live;
  }

  /** The time that a detector spent in one of the heartbeats' uses. */
  public List<Segment> time(String use, Detector detector) {
    return timeByUse
        .getOrDefault(use, Map.of())
        .getOrDefault(detector, new Segments())
        .within(span);
  }
}
