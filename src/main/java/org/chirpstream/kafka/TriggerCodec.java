package org.chirpstream.kafka;

import java.util.stream.Stream;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/** Triggers to and from the bytes on their topic. */
public final class TriggerCodec {
  private TriggerCodec() {}

  public static byte[] encode(Trigger trigger) {
    return FamilyMessages.of(Stream.of(trigger.template())).triggers().encode(trigger);
  }

  public static Trigger decode(byte @Nullable [] bytes) {
    return FamilyMessages.decode(FamilyMessages::triggers, bytes);
  }
}
