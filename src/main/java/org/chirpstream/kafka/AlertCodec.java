package org.chirpstream.kafka;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Alerts to and from the bytes on their topic. What the schema has no field for travels as flags of
 * the form name=value: a new field would change the schema's fingerprint, and released consumers
 * would skip every alert.
 */
public final class AlertCodec {
  private static final String REASON = "retraction_reason";
  private static final String REMNANT = "HasRemnant";
  private static final String MASS_GAP = "HasMassGap";
  private static final String ESTIMATE = "estimate";
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .build();

  private AlertCodec() {}

  public static byte[] encode(Alert alert) {
    List<String> flags = new ArrayList<>(alert.flags());
    Stream.ofNullable(alert.retractionReason()).forEach(reason -> flags.add(REASON + "=" + reason));
    Source source = alert.source();
    if (source != null) {
      Stream.ofNullable(source.hasRemnant()).forEach(chance -> flags.add(REMNANT + "=" + chance));
      Stream.ofNullable(source.hasMassGap()).forEach(chance -> flags.add(MASS_GAP + "=" + chance));
      Stream.ofNullable(source.estimate())
          .forEach(estimate -> flags.add(ESTIMATE + "=" + JSON.valueToTree(estimate)));
    }
    return FamilyMessages.of(alert.triggers().stream().map(Trigger::template))
        .alerts()
        .encode(alert.withFlags(flags, null));
  }

  public static Alert decode(byte @Nullable [] bytes) {
    Alert sent = FamilyMessages.decode(FamilyMessages::alerts, bytes);
    Map<String, String> values = new HashMap<>();
    sent.flags().stream()
        .map(flag -> flag.split("=", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> values.put(parts[0], parts[1]));
    Alert alert =
        sent.withFlags(
            sent.flags().stream().filter(flag -> !flag.contains("=")).toList(), values.get(REASON));
    Source source = alert.source();
    return source == null
        ? alert
        : alert.withSource(
            source.with(
                read(values, REMNANT, Double.class),
                read(values, MASS_GAP, Double.class),
                read(values, ESTIMATE, Estimate.class)));
  }

  private static <T> @Nullable T read(Map<String, String> values, String name, Class<T> type) {
    try {
      return values.containsKey(name) ? JSON.readValue(values.get(name), type) : null;
    } catch (JsonProcessingException e) {
      throw new BadInputException("not a valid alert: its flag " + name + " is damaged", e);
    }
  }
}
