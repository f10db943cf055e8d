package org.chirpstream.service.monitor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/**
 * Whether the search is alive and keeping up, and what each detector is doing. Times in ms are Unix
 * times.
 */
final class Health {
  /** A search sends a heartbeat every second, with data or without. */
  private static final long SILENT_MILLIS = 5000;

  private static final double BEHIND_SECONDS = 10;
  private static final long RATE_SPAN_NANOS = 64 * Gps.SECOND;
  private static final int POINTS = 600;
  private static final int FRAMES = 16_384;

  private record Written(long endNanos, long wallMillis) {}

  private static final class Instrument {
    private final NavigableMap<Long, Double> rangesMpc = new TreeMap<>();
    private final NavigableMap<Long, Integer> triggersBySecond = new TreeMap<>();
    private @Nullable NoiseSpectrum spectrum;
    private String use = "";
  }

  private final Map<Detector, Instrument> instruments = new EnumMap<>(Detector.class);
  private final NavigableMap<Long, Long> frameMillisByEnd = new TreeMap<>();
  private final NavigableMap<Long, Double> latencies = new TreeMap<>();
  private final Map<Detector, Written> newestFrames = new EnumMap<>(Detector.class);
  private @Nullable Heartbeat beat;
  private @Nullable String trouble;
  private long firstDoneNanos;
  private long beatMillis;
  private long advancedMillis;

  /**
   * @param receivedMillis by the monitor's clock, which may differ from the broker's
   */
  synchronized void take(Heartbeat next, long writtenMillis, long receivedMillis) {
    if (next.doneNanos() > 0 && (beat == null || next.doneNanos() != beat.doneNanos())) {
      advancedMillis = receivedMillis;
      firstDoneNanos =
          firstDoneNanos == 0 ? next.doneNanos() : Math.min(firstDoneNanos, next.doneNanos());
      Map.Entry<Long, Long> frame = frameMillisByEnd.higherEntry(next.doneNanos());
      if (frame != null
          && frameMillisByEnd.firstKey() <= next.doneNanos()
          && frame.getValue() <= writtenMillis) {
        put(latencies, next.doneNanos(), (writtenMillis - frame.getValue()) / 1e3, POINTS);
      }
    }
    beat = next;
    beatMillis = receivedMillis;
    next.spans().stream()
        .filter(Heartbeat.Span::isExclusive)
        .sorted(Comparator.comparingLong(Heartbeat.Span::endNanos))
        .forEach(span -> of(span.detector()).use = span.use());
  }

  synchronized void take(StrainFrame frame, long writtenMillis) {
    if (!frame.isGap()) {
      // A frame from a wrong clock counts only until its detector's next.
      frameMillisByEnd.tailMap(frame.endNanos() + 3600 * Gps.SECOND).clear();
      put(frameMillisByEnd, frame.endNanos(), writtenMillis, FRAMES);
      newestFrames.put(frame.detector(), new Written(frame.endNanos(), writtenMillis));
    }
  }

  synchronized void take(NoiseSpectrum spectrum) {
    of(spectrum.detector()).spectrum = spectrum;
    put(of(spectrum.detector()).rangesMpc, spectrum.gpsNanos(), spectrum.rangeMpc(), POINTS);
  }

  synchronized void take(Trigger trigger) {
    NavigableMap<Long, Integer> counts = of(trigger.detector()).triggersBySecond;
    long second = trigger.gpsNanos() / Gps.SECOND * Gps.SECOND;
    put(counts, second, counts.getOrDefault(second, 0) + 1, POINTS);
  }

  /** Null once the broker answers again. */
  synchronized void setTrouble(@Nullable String cause) {
    trouble = cause;
  }

  synchronized boolean isSilent(long nowMillis) {
    return nowMillis - beatMillis > SILENT_MILLIS;
  }

  synchronized ObjectNode status(long nowMillis) {
    long doneNanos = beat == null ? 0 : beat.doneNanos();
    long newestMillis =
        newestFrames.values().stream().mapToLong(Written::wallMillis).max().orElse(0);
    Map<Detector, Written> arriving = new EnumMap<>(newestFrames);
    arriving.values().removeIf(frame -> frame.wallMillis() < newestMillis - SILENT_MILLIS);
    long newestNanos =
        arriving.values().stream().mapToLong(Written::endNanos).reduce(doneNanos, Math::max);
    double behindSeconds = doneNanos <= 0 ? 0 : Gps.seconds(newestNanos - doneNanos);
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("state", state(nowMillis, behindSeconds))
            .put("trouble", trouble)
            .put("silent_s", beat == null ? null : (Double) ((nowMillis - beatMillis) / 1e3))
            .put("gps", doneNanos <= 0 ? null : (Double) Gps.seconds(doneNanos))
            .put("utc", doneNanos <= 0 ? null : Gps.utc(doneNanos))
            .put("behind_s", behindSeconds)
            .put("latency_s", latencies.isEmpty() ? null : latencies.lastEntry().getValue());
    long fromNanos = Math.max(firstDoneNanos, doneNanos - RATE_SPAN_NANOS);
    ArrayNode detectors = json.putArray("detectors");
    for (var one : instruments.entrySet()) {
      Instrument own = one.getValue();
      int triggers =
          own.triggersBySecond.tailMap(fromNanos).values().stream().reduce(0, Integer::sum);
      ObjectNode row = detectors.addObject().put("name", one.getKey().name());
      // Heartbeats say nothing of a late detector.
      row.put("use", own.use.isEmpty() && !arriving.containsKey(one.getKey()) ? "gap" : own.use);
      row.put("range_mpc", own.spectrum == null ? null : (Double) own.spectrum.rangeMpc());
      row.put("trigger_hz", triggers / Math.max(1, Gps.seconds(doneNanos - fromNanos)));
    }
    return json;
  }

  private String state(long nowMillis, double behindSeconds) {
    if (trouble != null) {
      return "no-broker";
    }
    if (beat == null || isSilent(nowMillis)) {
      return "stalled";
    }
    if (beat.drained()) {
      return "ended";
    }
    if (behindSeconds > BEHIND_SECONDS) {
      return "behind";
    }
    if (nowMillis - advancedMillis > SILENT_MILLIS) {
      return "no-data";
    }
    return instruments.values().stream().anyMatch(own -> own.use.equals(TimeUse.ANALYSED.label()))
        ? "searching"
        : "blind";
  }

  /** Each curve is a list of x and a list of y. */
  synchronized ObjectNode curves() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.putObject("latency").putPOJO("search", againstAge(latencies));
    ObjectNode ranges = json.putObject("range");
    ObjectNode spectra = json.putObject("asd");
    instruments.forEach(
        (detector, own) -> {
          if (own.spectrum != null) {
            ranges.putPOJO(detector.name(), againstAge(own.rangesMpc));
            spectra.putPOJO(detector.name(), amplitudes(own.spectrum));
          }
        });
    return json;
  }

  private List<List<Double>> againstAge(NavigableMap<Long, Double> values) {
    long doneNanos = beat == null ? 0 : beat.doneNanos();
    return List.of(
        values.keySet().stream().map(nanos -> Gps.seconds(nanos - doneNanos) / 60).toList(),
        List.copyOf(values.values()));
  }

  /** In steps of a hundredth in frequency, each with its highest density so that lines stay. */
  private static List<List<Double>> amplitudes(NoiseSpectrum spectrum) {
    NavigableMap<Double, Double> thinned = new TreeMap<>();
    for (int k = 0; k < spectrum.psd().length; k++) {
      double hz = spectrum.firstHz() + k * spectrum.stepHz();
      if (hz > 0 && spectrum.psd()[k] > 0 && Double.isFinite(spectrum.psd()[k])) {
        thinned.merge(
            Math.exp(Math.rint(100 * Math.log(hz)) / 100), Math.sqrt(spectrum.psd()[k]), Math::max);
      }
    }
    return List.of(List.copyOf(thinned.keySet()), List.copyOf(thinned.values()));
  }

  private Instrument of(Detector detector) {
    return instruments.computeIfAbsent(detector, key -> new Instrument());
  }

  private static <T> void put(NavigableMap<Long, T> series, long nanos, T value, int most) {
    series.put(nanos, value);
    if (series.size() > most) {
      series.pollFirstEntry();
    }
  }
}
