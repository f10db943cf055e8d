package org.chirpstream.kafka;

import org.chirpstream.astro.Detector;
import org.chirpstream.avro.HeartbeatMessage;
import org.chirpstream.avro.SpanMessage;
import org.chirpstream.search.event.Heartbeat;
import org.jspecify.annotations.Nullable;

/** Heartbeats to and from the bytes on their topic. */
public final class HeartbeatCodec {
  private static final AvroCodec<HeartbeatMessage> CODEC = AvroCodec.of(HeartbeatMessage.class);

  private HeartbeatCodec() {}

  public static byte[] encode(Heartbeat heartbeat) {
    return CODEC.encode(
        new HeartbeatMessage(
            heartbeat.doneNanos(),
            heartbeat.drained(),
            heartbeat.spans().stream().map(HeartbeatCodec::toMessage).toList(),
            heartbeat.alerts(),
            heartbeat.triggers(),
            heartbeat.spectra()));
  }

  public static Heartbeat decode(byte @Nullable [] bytes) {
    HeartbeatMessage message = CODEC.decode(bytes);
    return new Heartbeat(
        message.getDoneGpsNs(),
        message.getDrained(),
        message.getSpans().stream().map(HeartbeatCodec::fromMessage).toList(),
        message.getAlerts(),
        message.getTriggers(),
        message.getSpectra());
  }

  private static SpanMessage toMessage(Heartbeat.Span span) {
    return new SpanMessage(span.detector().name(), span.startNanos(), span.endNanos(), span.use());
  }

  private static Heartbeat.Span fromMessage(SpanMessage span) {
    Detector detector = Detector.parse(span.getDetector());
    return new Heartbeat.Span(detector, span.getStartGpsNs(), span.getEndGpsNs(), span.getUse());
  }
}
