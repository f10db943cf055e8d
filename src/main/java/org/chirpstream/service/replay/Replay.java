package org.chirpstream.service.replay;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicWriter;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/** Publishes sources of strain, each frame when its last sample is due. Runs once. */
public final class Replay implements AutoCloseable {
  /** As fast as the broker takes the frames. */
  public static final double MAX_SPEED = Double.POSITIVE_INFINITY;

  /** Four seconds at the highest rate are half of Kafka's usual limit on a record. */
  private static final int MAX_FRAME_SECONDS = 4;

  private final List<StrainSource> sources;
  private final FrameSequence frames;
  private final double speed;

  /** GPS time {@code gpsNanos} is played at Unix time {@code wallMillis}. */
  public record Origin(long gpsNanos, long wallMillis) {}

  /**
   * Takes over the sources, one per detector, and closes them when it is closed.
   *
   * @param speed seconds of data per second, or {@link #MAX_SPEED}
   */
  public Replay(List<StrainSource> sources, double frameSeconds, double speed) {
    if (!(speed > 0)) {
      throw new BadInputException("--speed: " + speed + " is not a positive number or 'max'");
    }
    this.sources = List.copyOf(sources);
    this.speed = speed;
    frames = new FrameSequence(this.sources, frameNanos(frameSeconds), speed == MAX_SPEED);
  }

  /** Refuses a frame length that cannot be used. */
  public static long frameNanos(double seconds) {
    double slots = seconds * StrainFrame.SLOTS_PER_SECOND;
    if (!(seconds > 0 && seconds <= MAX_FRAME_SECONDS) || slots != Math.rint(slots)) {
      throw new BadInputException(
          "--frame: " + seconds + " s is not a multiple of 0.0625 s from that up to 4 s");
    }
    return Gps.nanos(seconds);
  }

  /** From the earliest source's start to the latest one's end. */
  public Segment span() {
    return frames.span();
  }

  /**
   * Returns once the broker holds every frame and an end mark for each detector.
   *
   * @param onStart called once, when the clock starts
   * @param beforeSend given the GPS start of each frame; it may block to hold the replay back
   */
  public void run(KafkaConnection kafka, Consumer<Origin> onStart, LongConsumer beforeSend)
      throws InterruptedException {
    try (TopicWriter writer =
        speed == MAX_SPEED
            ? TopicWriter.batching(kafka, Topic.STRAIN)
            : TopicWriter.immediate(kafka, Topic.STRAIN)) {
      // The first read and the first encoding are slow, so both come before the clock starts.
      StrainFrame frame = Objects.requireNonNull(frames.next());
      byte[] bytes = FrameCodec.encode(frame);
      Origin origin = new Origin(span().startNanos(), System.currentTimeMillis());
      long clockStartNanos = System.nanoTime();
      onStart.accept(origin);
      while (frame != null) {
        beforeSend.accept(frame.startNanos());
        waitUntil(clockStartNanos, (long) ((frame.endNanos() - origin.gpsNanos()) / speed));
        writer.send(frame.detector().name(), bytes);
        frame = frames.next();
        if (frame != null) {
          bytes = FrameCodec.encode(frame);
        }
      }
      writer.flush();
    }
  }

  @Override
  public void close() {
    sources.forEach(StrainSource::close);
  }

  private static void waitUntil(long clockStartNanos, long elapsedNanos)
      throws InterruptedException {
    while (!Thread.interrupted()) {
      long remainingNanos = elapsedNanos - (System.nanoTime() - clockStartNanos);
      if (remainingNanos <= 0) {
        return;
      }
      LockSupport.parkNanos(remainingNanos);
    }
    throw new InterruptedException();
  }

  public List<StrainSource> sources() {
    return sources;
  }
}
