package org.chirpstream.local;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.chirpstream.job.LocalJob;
import org.chirpstream.job.SearchInputs;
import org.chirpstream.job.SearchPlan;
import org.chirpstream.job.StageStatus;
import org.chirpstream.kafka.EmbeddedBroker;
import org.chirpstream.kafka.KafkaConnection;
import org.jspecify.annotations.Nullable;

/** A running search with a broker of its own, which is gone once it is closed. */
public final class LocalSystem implements AutoCloseable {
  private final Deque<AutoCloseable> parts;
  private final KafkaConnection kafka;
  private final LocalJob job;

  private LocalSystem(Deque<AutoCloseable> parts, KafkaConnection kafka, LocalJob job) {
    this.parts = parts;
    this.kafka = kafka;
    this.job = job;
  }

  /**
   * Returns once the job is consuming.
   *
   * @param existing a broker to use in place of its own, or null
   */
  public static LocalSystem start(SearchInputs inputs, @Nullable KafkaConnection existing)
      throws Exception {
    // Refuses a bank that cannot be searched before anything starts.
    inputs.geometry();
    Deque<AutoCloseable> parts = new ArrayDeque<>();
    try {
      Scratch scratch = Scratch.create();
      parts.push(scratch);
      KafkaConnection kafka = existing;
      if (kafka == null) {
        EmbeddedBroker broker = EmbeddedBroker.start(scratch.folder().resolve("kafka"), 0);
        parts.push(broker);
        kafka = new KafkaConnection(broker.bootstrap());
      }
      SearchPlan plan = SearchPlan.publishing(inputs, kafka);
      LocalJob job = new LocalJob(inputs.shards(), scratch.folder());
      parts.push(job);
      job.submit(plan);
      return new LocalSystem(parts, kafka, job);
    } catch (Exception e) {
      closeAll(parts);
      throw e;
    }
  }

  public KafkaConnection kafka() {
    return kafka;
  }

  public List<StageStatus> stages() {
    return job.metrics().stages();
  }

  /** Throws what stopped the job, if something has. */
  public void requireAlive() {
    job.requireAlive();
  }

  @Override
  public void close() throws Exception {
    closeAll(parts);
  }

  private static void closeAll(Deque<AutoCloseable> parts) throws Exception {
    // Ctrl-C arrives as an interruption, which must not cut the closing short.
    Thread.interrupted();
    if (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } finally {
        closeAll(parts);
      }
    }
  }
}
