package org.chirpstream.kafka;

import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Alerts to and from the bytes on their topic. A retraction's reason travels as one more flag: a
 * new field would change the schema's fingerprint, and released consumers would skip every alert.
 */
public final class AlertCodec {
  private static final String REASON = "retraction_reason=";

  private AlertCodec() {}

  public static byte[] encode(Alert alert) {
    List<String> flags =
        Stream.concat(
                alert.flags().stream(),
                Stream.ofNullable(alert.retractionReason()).map(REASON::concat))
            .toList();
    return FamilyMessages.of(alert.triggers().stream().map(Trigger::template))
        .alerts()
        .encode(alert.withFlags(flags, null));
  }

  public static Alert decode(byte @Nullable [] bytes) {
    Alert alert = FamilyMessages.decode(FamilyMessages::alerts, bytes);
    return alert.withFlags(
        alert.flags().stream().filter(flag -> !flag.startsWith(REASON)).toList(),
        alert.flags().stream()
            .filter(flag -> flag.startsWith(REASON))
            .map(flag -> flag.substring(REASON.length()))
            .findAny()
            .orElse(null));
  }
}
