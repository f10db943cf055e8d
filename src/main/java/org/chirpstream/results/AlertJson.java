package org.chirpstream.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.event.Warning;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Trigger;

/** An alert as one line of JSON, the shape that every command prints and writes. */
public final class AlertJson {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();

  private AlertJson() {}

  public static String line(Alert alert) {
    return text(tree(alert));
  }

  /**
   * Without all that says whether it is a signal, for a candidate that no background has judged.
   */
  public static String ifReal(Alert alert) {
    ObjectNode json = tree(alert);
    json.remove(
        List.of(
            "version",
            "rank",
            "far_hz",
            "far_is_limit",
            "retraction_reason",
            "p_astro",
            "warning_seconds"));
    Map<String, Double> classes = Objects.requireNonNull(alert.source()).classification();
    classes.remove("Terrestrial");
    return text(json.putPOJO("classification", classes));
  }

  private static ObjectNode tree(Alert alert) {
    ObjectNode json = JSON.createObjectNode();
    json.put("event_id", alert.eventId())
        .put("version", alert.version())
        .put("gps", Gps.decimal(alert.gpsNanos()))
        .put("utc", Gps.utc(alert.gpsNanos()));
    ArrayNode detectors = json.putArray("detectors");
    alert.detectors().forEach(detector -> detectors.add(detector.name()));
    json.put("combined_snr", alert.combinedSnr())
        .put("rank", alert.rank())
        .put("far_hz", alert.farHz())
        .put("far_is_limit", alert.farIsLimit());
    alert.flags().forEach(json.putArray("flags")::add);
    if (alert.isRetracted() || alert.source() != null) {
      json.put("retraction_reason", alert.retractionReason());
    }
    ArrayNode triggers = json.putArray("triggers");
    alert.triggers().forEach(trigger -> fill(triggers.addObject(), trigger));
    Source source = alert.source();
    if (source != null) {
      json.put("p_astro", source.pAstro())
          .putPOJO("classification", source.classification())
          .putPOJO("properties", source.properties());
      Warning warning = source.warning();
      json.put("chirp_mass", alert.triggers().get(0).template().source().chirpMass())
          .put(
              "warning_seconds",
              warning == null ? null : Gps.decimal(alert.gpsNanos() - warning.firstNanos()));
      if (warning != null && alert.isEarly()) {
        json.put("data_gps", Gps.decimal(warning.dataNanos()))
            .put("gps_error_s", warning.mergerErrorSeconds())
            .put("f_cut", alert.triggers().get(0).template().cutoffHz());
      }
      Sky sky = source.sky();
      if (sky == null) {
        json.putNull("sky");
      } else {
        json.putObject("sky")
            .put("file", Sky.fileOf(alert.eventId()))
            .put("area90_deg2", sky.area90Deg2())
            .put("distance_mpc", sky.distanceMpc())
            .put("distance_sd_mpc", sky.distanceSdMpc());
      }
      Estimate estimate = source.estimate();
      if (estimate == null) {
        json.putNull("estimate");
      } else {
        ObjectNode own =
            json.putObject("estimate")
                .put("file", Estimate.fileOf(alert.eventId()))
                .put("effective_samples", estimate.effectiveSamples())
                .put("snr", estimate.snr());
        estimate.intervals().forEach(own::putPOJO);
      }
    }
    return json;
  }

  private static String text(ObjectNode json) {
    try {
      return JSON.writeValueAsString(json);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void fill(ObjectNode json, Trigger trigger) {
    json.put("detector", trigger.detector().name())
        .put("gps", Gps.decimal(trigger.gpsNanos()))
        .put("snr", trigger.snr())
        .put("chisq_reduced", trigger.chisqReduced());
    Family family = trigger.template().family();
    ObjectNode template = json.putObject("template").put("family", family.name());
    family
        .parameters()
        .forEach(one -> template.putPOJO(one.name(), one.cell(trigger.template().value(one))));
    family.fitFields(trigger).forEach(json::putPOJO);
  }
}
