package org.chirpstream.kafka;

import org.chirpstream.avro.RejectionMessage;

/**
 * A record that the search refused.
 *
 * @param reason an {@code Irregularity}'s label
 */
public record Rejection(String topic, long offset, String reason, String detail) {
  private static final AvroCodec<RejectionMessage> CODEC = AvroCodec.of(RejectionMessage.class);

  public byte[] encode() {
    return CODEC.encode(new RejectionMessage(topic, offset, reason, detail));
  }

  public static Rejection decode(byte[] bytes) {
    RejectionMessage message = CODEC.decode(bytes);
    return new Rejection(
        message.getTopic(), message.getOffset(), message.getReason(), message.getDetail());
  }
}
