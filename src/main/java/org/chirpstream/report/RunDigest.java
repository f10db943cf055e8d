package org.chirpstream.report;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.template.Trigger;

/** A run's triggers and spectra, thinned as they come to what a plot can show. */
public final class RunDigest {
  private static final int COLUMNS = 400;
  private static final int SPECTRA = 32;
  private static final int ROWS_PER_DECADE = 50;
  private static final int BURSTS = 100_000;

  /** A value at a time. */
  record Point(long gpsNanos, double value) {}

  private record Cell(int column, long row) {}

  private static final class Kept {
    final Map<Cell, Point> snrs = new LinkedHashMap<>();
    final Map<Integer, Point> ranges = new TreeMap<>();
    final Map<Integer, NoiseSpectrum> spectra = new TreeMap<>();
    long triggers;
  }

  private final Segment span;
  private final Map<Detector, Kept> kept = new EnumMap<>(Detector.class);

  private final PriorityQueue<Burst> loudestBursts =
      new PriorityQueue<>(Comparator.comparingDouble(Burst::significance));
  private long burstCount;

  public RunDigest(Segment span) {
    this.span = span;
  }

  public void add(Trigger trigger) {
    Kept own = of(trigger.detector());
    own.triggers++;
    long row = Math.round(ROWS_PER_DECADE * Math.log10(trigger.snr()));
    Point point = new Point(trigger.gpsNanos(), trigger.snr());
    Cell cell = new Cell(part(trigger.gpsNanos(), COLUMNS), row);
    own.snrs.merge(cell, point, (old, next) -> next.value() > old.value() ? next : old);
  }

  public void add(NoiseSpectrum spectrum) {
    Kept own = of(spectrum.detector());
    own.ranges.put(
        part(spectrum.gpsNanos(), COLUMNS), new Point(spectrum.gpsNanos(), spectrum.rangeMpc()));
    own.spectra.put(part(spectrum.gpsNanos(), SPECTRA), spectrum);
  }

  public void add(Burst burst) {
    burstCount++;
    loudestBursts.add(burst);
    if (loudestBursts.size() > BURSTS) {
      loudestBursts.remove();
    }
  }

  long burstCount() {
    return burstCount;
  }

  /** The most significant, in falling order. */
  List<Burst> bursts() {
    return loudestBursts.stream()
        .sorted(Comparator.comparingDouble(Burst::significance).reversed())
        .toList();
  }

  long triggerCount(Detector detector) {
    return of(detector).triggers;
  }

  /** Of triggers that would be drawn on top of each other, the loudest. */
  List<Point> snrs(Detector detector) {
    return List.copyOf(of(detector).snrs.values());
  }

  List<Point> rangesMpc(Detector detector) {
    return List.copyOf(of(detector).ranges.values());
  }

  /** Spread evenly over the run, in time order. */
  List<NoiseSpectrum> spectra(Detector detector) {
    return List.copyOf(of(detector).spectra.values());
  }

  private Kept of(Detector detector) {
    return kept.computeIfAbsent(detector, unused -> new Kept());
  }

  private int part(long gpsNanos, int parts) {
    return (int) ((double) (gpsNanos - span.startNanos()) / span.durationNanos() * parts);
  }
}
