package org.chirpstream.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.chirpstream.astro.Gps;
import org.chirpstream.bank.Template;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.filter.Trigger;

/** An alert as one line of JSON, the shape that every command prints and writes. */
final class AlertJson {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN).build();

  private AlertJson() {}

  static String line(Alert alert) {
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
    ArrayNode triggers = json.putArray("triggers");
    alert.triggers().forEach(trigger -> fill(triggers.addObject(), trigger));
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
    Template template = trigger.template();
    json.putObject("template")
        .put("family", "bcv2")
        .put("psi0", template.psi0())
        .put("psi3", template.psi3())
        .put("beta", template.beta())
        .put("f_cut", template.cutoffHz());
    Arrays.stream(trigger.alpha()).forEach(json.putArray("alpha")::add);
  }
}
