package org.chirpstream.kafka;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.chirpstream.astro.Detector;
import org.chirpstream.avro.StrainFrameMessage;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/** Strain frames to and from the bytes on their topic. */
public final class FrameCodec {
  private static final AvroCodec<StrainFrameMessage> CODEC = AvroCodec.of(StrainFrameMessage.class);

  private FrameCodec() {}

  public static byte[] encode(StrainFrame frame) {
    ByteBuffer samples = ByteBuffer.allocate(frame.samples().length * Double.BYTES);
    samples.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(frame.samples());
    return CODEC.encode(
        new StrainFrameMessage(
            frame.detector().name(),
            frame.startNanos(),
            frame.durationNanos(),
            frame.sampleRateHz(),
            samples,
            frame.scheme().name(),
            Arrays.stream(frame.state()).boxed().toList()));
  }

  public static StrainFrame decode(byte @Nullable [] bytes) {
    StrainFrameMessage message = CODEC.decode(bytes);
    return new StrainFrame(
        Detector.parse(message.getDetector()),
        message.getStartGpsNs(),
        message.getDurationNs(),
        message.getSampleRateHz(),
        samples(message.getSamples()),
        scheme(message.getStateScheme()),
        message.getState().stream().mapToInt(Integer::intValue).toArray());
  }

  private static double[] samples(ByteBuffer bytes) {
    if (bytes.remaining() % Double.BYTES != 0) {
      throw new BadInputException(bytes.remaining() + " bytes are not whole float64 samples");
    }
    double[] samples = new double[bytes.remaining() / Double.BYTES];
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(samples);
    return samples;
  }

  private static StateScheme scheme(String name) {
    try {
      return StateScheme.valueOf(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "unknown state scheme '" + name + "'; known are " + Arrays.toString(StateScheme.values()),
          e);
    }
  }
}
