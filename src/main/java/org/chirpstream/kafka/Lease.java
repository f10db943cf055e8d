package org.chirpstream.kafka;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second search off a set of topics. Its holder signs the lease topic each second, and of
 * two that sign, the one that began later gives way. Nothing is left to clean up after a crash.
 */
public final class Lease implements AutoCloseable {
  /** A holder renews its lease, and a job sends a heartbeat, within this time. */
  private static final Duration LISTEN = Duration.ofMillis(3500);

  /** Allows for clocks that disagree. */
  private static final long RECENT_MILLIS = 600_000;

  private static final int LOOK_BACK_RECORDS = 64;
  private static final byte[] HELD = {1};
  private static final byte[] GIVEN_UP = {0};

  private final KafkaConnection kafka;
  private final String holder = UUID.randomUUID().toString();
  private final ScheduledExecutorService signing =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "lease"));
  private volatile @Nullable TopicWriter writer;
  private boolean signs;

  private Lease(KafkaConnection kafka) {
    this.kafka = kafka;
  }

  /** Refuses if another process holds it. */
  public static Lease take(KafkaConnection kafka, Consumer<String> notices) {
    Lease lease = new Lease(kafka);
    try (TopicReader reader = TopicReader.fromLast(kafka, LOOK_BACK_RECORDS, Topic.LEASE)) {
      lease.writer = TopicWriter.immediate(kafka, Topic.LEASE);
      lease.signs = true;
      lease.sign(HELD);
      lease.signing.scheduleWithFixedDelay(() -> lease.sign(HELD), 1, 1, TimeUnit.SECONDS);
      lease.requireFirst(reader);
    } catch (RuntimeException e) {
      if (!(e instanceof BrokerException failure && failure.isRefusal())) {
        lease.close();
        throw e;
      }
      notices.accept(
          "without Read and Write on "
              + kafka.topic(Topic.LEASE)
              + ", a second search is noticed only by its heartbeats");
    }
    return lease;
  }

  /** Refuses if a job is running on these topics, as one does after {@code flink run}. */
  public void requireNoOtherJob() {
    try (TopicReader reader = TopicReader.fromLast(kafka, 1, Topic.HEARTBEATS)) {
      if (reader.readToEnd().stream().anyMatch(Lease::isRecent) && receives(reader, beat -> true)) {
        throw refusal();
      }
    } catch (BrokerException e) {
      // Whoever submits a job need not be allowed to read what it writes.
      if (!e.isRefusal()) {
        throw e;
      }
    }
  }

  private void requireFirst(TopicReader reader) {
    Set<String> earlier = new HashSet<>();
    for (TopicReader.Message signature : reader.readToEnd()) {
      if (signature.key().equals(holder)) {
        break;
      }
      if (isRecent(signature) && Arrays.equals(signature.value(), HELD)) {
        earlier.add(signature.key());
      } else {
        earlier.remove(signature.key());
      }
    }
    Predicate<TopicReader.Message> stillHeld =
        signature -> earlier.contains(signature.key()) && Arrays.equals(signature.value(), HELD);
    if (!earlier.isEmpty() && receives(reader, stillHeld)) {
      throw refusal();
    }
  }

  private static boolean isRecent(TopicReader.Message message) {
    return message.wallMillis() > System.currentTimeMillis() - RECENT_MILLIS;
  }

  private static boolean receives(TopicReader reader, Predicate<TopicReader.Message> sign) {
    for (long endNanos = System.nanoTime() + LISTEN.toNanos(); System.nanoTime() < endNanos; ) {
      if (reader.poll(Duration.ofMillis(100)).stream().anyMatch(sign)) {
        return true;
      }
    }
    return false;
  }

  private BadInputException refusal() {
    return new BadInputException(
        "another search is running on "
            + kafka.topic(Topic.STRAIN)
            + "; stop it, or give this one a --topic-prefix of its own");
  }

  private void sign(byte[] state) {
    TopicWriter open = writer;
    try {
      open = open == null ? TopicWriter.immediate(kafka, Topic.LEASE) : open;
      writer = open;
      open.send(holder, state);
      open.flush();
    } catch (RuntimeException brokerIsAway) {
      // The next signature connects afresh.
      closeWriter();
    }
  }

  @Override
  public void close() {
    signing.shutdown();
    if (signs) {
      // A broker that is away must not hold up the end.
      Thread last = new Thread(() -> sign(GIVEN_UP), "lease");
      last.setDaemon(true);
      last.start();
      try {
        last.join(1000);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    signing.shutdownNow();
    closeWriter();
  }

  private void closeWriter() {
    TopicWriter open = writer;
    writer = null;
    if (open != null) {
      open.close();
    }
  }
}
