package org.chirpstream.bcv2.coincidence;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;

/** The search after the filter, fed with triggers made to order. Times are seconds from GPS 1e9. */
final class Scripted implements Publisher {
  static final long ORIGIN_NANOS = 1_000_000_000L * Gps.SECOND;
  static final Bcv2Template TEMPLATE = new Bcv2Template(3e5, -2500, 0, 362);

  final List<Alert> alerts = new ArrayList<>();
  final List<Trigger> triggers = new ArrayList<>();
  final List<Heartbeat> heartbeats = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  final CoincidenceSearch search;
  private final Settings settings;

  Scripted(Settings settings) {
    this.settings = settings;
    search =
        new CoincidenceSearch(
            new Bcv2Settings(settings).filter(),
            new Bcv2Settings(settings).coincidence(),
            settings.significance(),
            CoincidenceSearch.State.EMPTY,
            this);
  }

  static long nanos(double seconds) {
    return ORIGIN_NANOS + Gps.nanos(seconds);
  }

  static Trigger trigger(Detector detector, double seconds, double snr) {
    return trigger(detector, seconds, snr, TEMPLATE);
  }

  static Trigger trigger(Detector detector, double seconds, double snr, Bcv2Template template) {
    return new Trigger(
        detector,
        nanos(seconds),
        snr,
        template,
        new double[] {1, 0, 0, 0, 0, 0},
        null,
        0,
        detector == Detector.H2 ? 0.5 : 1,
        new float[2]);
  }

  /** Strides of 1 s and an end mark for each detector, interleaved in time order. */
  List<StrideResult> results(
      int seconds, List<Trigger> found, BiPredicate<Detector, Integer> live) {
    Map<List<Object>, List<Trigger>> byStride =
        found.stream()
            .collect(
                Collectors.groupingBy(
                    t ->
                        List.of(t.detector(), (int) ((t.gpsNanos() - ORIGIN_NANOS) / Gps.SECOND))));
    List<StrideResult> results = new ArrayList<>();
    for (int second = 0; second <= seconds; second++) {
      for (Detector detector : settings.detectors()) {
        boolean analysed = second < seconds && live.test(detector, second);
        StrideReport report =
            StrideReport.plain(
                detector,
                nanos(second),
                nanos(Math.min(seconds, second + 1)),
                analysed ? TimeUse.ANALYSED : TimeUse.GAP);
        results.add(
            new StrideResult(
                second,
                0,
                1,
                report,
                analysed
                    ? byStride.getOrDefault(List.of(detector, second), List.of())
                    : List.of()));
      }
    }
    return results;
  }

  Scripted play(List<StrideResult> results) {
    results.forEach(
        result -> {
          search.add(result);
          search.advance();
        });
    return this;
  }

  Scripted play(int seconds, Trigger... found) {
    return play(results(seconds, List.of(found), (detector, second) -> true));
  }

  /** The last version of each. */
  Collection<Alert> events() {
    return alerts.stream()
        .collect(Collectors.toMap(Alert::eventId, alert -> alert, (earlier, later) -> later))
        .values();
  }

  Alert last() {
    return alerts.get(alerts.size() - 1);
  }

  @Override
  public void notice(Alert alert, boolean first) {
    notices.add(first ? "first" : alert.isRetracted() ? "retraction" : "update");
  }

  @Override
  public void trigger(Trigger trigger) {
    triggers.add(trigger);
  }

  @Override
  public void alert(Alert alert) {
    alerts.add(alert);
  }

  @Override
  public void spectrum(NoiseSpectrum spectrum) {}

  @Override
  public void heartbeat(Heartbeat heartbeat) {
    heartbeats.add(heartbeat);
  }
}
