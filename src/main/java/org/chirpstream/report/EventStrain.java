package org.chirpstream.report;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.Stride;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/** Reads the strain again, and conditions the stretches around some events as the search did. */
final class EventStrain {
  private static final long AFTER_NANOS = Gps.SECOND / 2;
  private static final long WARM_UP_NANOS = 10 * Gps.SECOND;

  /** A noise estimate from more data than this would look no different. */
  private static final double LONGEST_HISTORY_SECONDS = 64;

  private final SearchedRun run;
  private final StrideLayout layout;
  private final ConditioningSettings settings;
  private final List<Alert> events;
  private final Map<String, Map<Detector, WhiteStrain>> found = new HashMap<>();
  private final Map<Detector, Map<String, Segments>> injections = new EnumMap<>(Detector.class);

  EventStrain(SearchedRun run, List<Alert> events) {
    this.run = run;
    this.events = events;
    layout = run.inputs().layout();
    settings = run.inputs().settings().search().conditioning();
  }

  /** Without the detectors that had no good data then. */
  Map<Detector, WhiteStrain> of(Alert event) {
    return found.computeIfAbsent(event.eventId(), id -> new EnumMap<>(Detector.class));
  }

  /** When a detector's state declared each kind of hardware injection, near the events. */
  Map<String, Segments> hardwareInjections(Detector detector) {
    return injections.getOrDefault(detector, Map.of());
  }

  void read(Supplier<List<StrainSource>> strain, LongConsumer secondsRead)
      throws InterruptedException {
    List<StrainSource> sources = strain.get();
    try {
      for (StrainSource source : sources) {
        if (run.detectors().contains(source.detector())) {
          read(source, secondsRead);
        }
      }
    } finally {
      sources.forEach(StrainSource::close);
    }
  }

  private void read(StrainSource source, LongConsumer secondsRead) throws InterruptedException {
    Conditioner conditioner =
        new Conditioner(source.detector(), layout, settings, Conditioner.State.EMPTY);
    long readNanos = source.span().startNanos();
    for (Segment wanted : stretches(source.detector())) {
      source.skipTo(wanted.startNanos());
      while (readNanos < wanted.endNanos()) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        StrainFrame frame = source.next();
        if (frame == null) {
          return;
        }
        secondsRead.accept(frame.endNanos() / Gps.SECOND - readNanos / Gps.SECOND);
        readNanos = frame.endNanos();
        if (readNanos > wanted.startNanos()) {
          conditioner.accept(frame).forEach(this::take);
        }
      }
    }
  }

  private void take(Stride stride) {
    StrideReport report = stride.report();
    for (String label :
        report.labels().stream()
            .filter(Predicate.not(StrideReport.NOISE_CHANGE::equals))
            .toList()) {
      var kinds = injections.computeIfAbsent(report.detector(), detector -> new TreeMap<>());
      kinds
          .computeIfAbsent(label, kind -> new Segments())
          .add(new Segment(report.startNanos(), report.endNanos()));
    }
    if (stride.spectrum() != null) {
      offer(stride.spectrum());
    }
  }

  /** An event takes the first stride with enough data after it, or else the last before a gap. */
  private void offer(MatchedSpectrum spectrum) {
    long endNanos = spectrum.startNanos() + layout.strideNanos() + layout.lookAheadNanos();
    for (Alert event : events) {
      long afterNanos = endNanos - event.gpsNanos();
      if (afterNanos > 0 && afterNanos <= reachNanos()) {
        of(event).put(spectrum.detector(), WhiteStrain.of(spectrum, layout, event.gpsNanos()));
      }
    }
  }

  private long reachNanos() {
    return Math.max(AFTER_NANOS, layout.lookAheadNanos()) + layout.strideNanos();
  }

  private List<Segment> stretches(Detector detector) {
    Segments wanted = new Segments();
    for (Alert event : events) {
      long startNanos = historyStartNanos(detector, event.gpsNanos()) - WARM_UP_NANOS;
      long endNanos = NearbyFlags.around(event).endNanos() + reachNanos();
      wanted.add(new Segment(startNanos / Gps.SECOND * Gps.SECOND, endNanos));
    }
    return wanted.toList();
  }

  /** Counts analysed time only, since the search carries its noise estimate across short gaps. */
  private long historyStartNanos(Detector detector, long gpsNanos) {
    long neededNanos =
        Gps.nanos(Math.max(LONGEST_HISTORY_SECONDS, 8 * settings.psd().segmentSeconds()));
    long startNanos = gpsNanos - neededNanos;
    List<Segment> before =
        new Segments(run.record().time(TimeUse.ANALYSED.label(), detector))
            .within(new Segment(0, gpsNanos));
    for (int i = before.size() - 1; i >= 0 && neededNanos > 0; i--) {
      Segment part = before.get(i);
      startNanos = Math.min(startNanos, Math.max(part.startNanos(), part.endNanos() - neededNanos));
      neededNanos -= part.durationNanos();
    }
    return startNanos;
  }
}
