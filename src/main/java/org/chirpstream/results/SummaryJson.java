package org.chirpstream.results;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.DataWarning;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.lanes.Lanes;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.Settings;

/** The text of {@code summary.json}. */
public final class SummaryJson {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();

  private SummaryJson() {}

  public static String of(RunRecord run, Settings settings, Bank bank, double wallSeconds)
      throws IOException {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("templates", bank.templates().size());
    summary.put("bank_id", bank.id());
    summary.put("kernel", Lanes.kernelName());
    summary.put("events", run.events().size());
    summary.put("wall_seconds", Math.round(wallSeconds * 100) / 100.0);
    summary.put("analysed", byDetector(run, settings, TimeUse.ANALYSED.label()));
    summary.put("live_seconds", Gps.decimal(run.liveTime().durationNanos()));
    summary.put(
        "dead_seconds",
        settings.detectors().stream()
            .collect(
                Collectors.toMap(
                    detector -> detector,
                    detector ->
                        Gps.decimal(
                            new Segments(run.time(TimeUse.VETOED.label(), detector))
                                .durationNanos()),
                    BigDecimal::add,
                    TreeMap::new)));
    Map<String, Object> lost = new LinkedHashMap<>();
    Stream.of(TimeUse.values())
        .filter(use -> use != TimeUse.ANALYSED)
        .forEach(use -> lost.put(use.label(), byDetector(run, settings, use.label())));
    summary.put("not_analysed", lost);
    summary.put("gated", byDetector(run, settings, Heartbeat.GATED));
    summary.put("warnings", run.dataWarnings().stream().map(SummaryJson::fieldsOf).toList());
    summary.put("profile", settings.profile());
    summary.put("settings", settings.typedValues());
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(summary) + "\n";
  }

  private static Map<String, Object> fieldsOf(DataWarning warning) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("kind", warning.kind());
    fields.put("detectors", warning.detectors());
    fields.put("start", Gps.decimal(warning.span().startNanos()));
    fields.put("end", Gps.decimal(warning.span().endNanos()));
    fields.put("message", warning.message());
    return fields;
  }

  private static Map<Detector, List<List<BigDecimal>>> byDetector(
      RunRecord run, Settings settings, String use) {
    Map<Detector, List<List<BigDecimal>>> lists = new EnumMap<>(Detector.class);
    settings
        .detectors()
        .forEach(
            detector ->
                lists.put(
                    detector,
                    run.time(use, detector).stream()
                        .map(
                            span ->
                                List.of(
                                    Gps.decimal(span.startNanos()), Gps.decimal(span.endNanos())))
                        .toList()));
    return lists;
  }
}
