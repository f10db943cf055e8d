package org.chirpstream.kafka;

import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/** Alerts to and from the bytes on their topic. */
public final class AlertCodec {
  private AlertCodec() {}

  public static byte[] encode(Alert alert) {
    return FamilyMessages.of(alert.triggers().stream().map(Trigger::template))
        .alerts()
        .encode(alert);
  }

  public static Alert decode(byte @Nullable [] bytes) {
    return FamilyMessages.decode(FamilyMessages::alerts, bytes);
  }
}
