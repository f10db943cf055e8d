package org.chirpstream.kafka;

import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.avro.BurstMessage;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.stream.Burst;
import org.jspecify.annotations.Nullable;

/** Bursts to and from the bytes on their topic. */
public final class BurstCodec {
  private static final AvroCodec<BurstMessage> CODEC = AvroCodec.of(BurstMessage.class);

  private BurstCodec() {}

  public static byte[] encode(Burst burst) {
    return CODEC.encode(
        new BurstMessage(
            burst.detector().name(),
            burst.gpsNanos(),
            burst.span().startNanos(),
            burst.span().endNanos(),
            burst.peakHz(),
            burst.lowHz(),
            burst.highHz(),
            burst.peakPower(),
            burst.significance(),
            burst.box().times(),
            burst.box().frequencies(),
            burst.pixels(),
            burst.chirpHzPerSecond()));
  }

  public static Burst decode(byte @Nullable [] bytes) {
    BurstMessage message = CODEC.decode(bytes);
    return new Burst(
        Detector.parse(message.getDetector()),
        message.getGpsNs(),
        new Segment(message.getStartNs(), message.getEndNs()),
        message.getPeakHz(),
        message.getLowHz(),
        message.getHighHz(),
        message.getPeakPower(),
        message.getSignificance(),
        new Box(message.getBoxTimes(), message.getBoxFrequencies()),
        message.getPixels(),
        message.getChirpHzPerS());
  }
}
