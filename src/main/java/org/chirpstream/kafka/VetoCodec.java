package org.chirpstream.kafka;

import org.chirpstream.astro.Detector;
import org.chirpstream.avro.VetoMessage;
import org.chirpstream.search.veto.Veto;
import org.jspecify.annotations.Nullable;

/** Vetoes to and from the bytes on their topic. */
public final class VetoCodec {
  private static final AvroCodec<VetoMessage> CODEC = AvroCodec.of(VetoMessage.class);

  private VetoCodec() {}

  public static byte[] encode(Veto veto) {
    String detector = veto.detector() == null ? null : veto.detector().name();
    return CODEC.encode(
        new VetoMessage(detector, veto.startNanos(), veto.endNanos(), veto.hard(), veto.reason()));
  }

  public static Veto decode(byte @Nullable [] bytes) {
    VetoMessage message = CODEC.decode(bytes);
    String detector = message.getDetector();
    return new Veto(
        detector == null ? null : Detector.parse(detector),
        message.getStartGpsNs(),
        message.getEndGpsNs(),
        message.getHard(),
        message.getReason());
  }
}
