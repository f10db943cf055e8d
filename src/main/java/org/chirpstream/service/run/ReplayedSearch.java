package org.chirpstream.service.run;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.BurstCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.results.RunListener;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.service.metrics.MetricBoard;
import org.chirpstream.service.replay.Replay;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/** Plays strain through a running system, and hands back all that the search publishes for it. */
public final class ReplayedSearch {
  /**
   * The replay waits rather than run further ahead of the search, which keeps the log's live part
   * small.
   */
  private static final long LEAD_NANOS = 256 * Gps.SECOND;

  /** After a long gap the search must see a few frames of each detector before it moves on. */
  private static final int LEAD_FRAMES = 64;

  /** The replay also waits while this many alerts await follow-up, which bounds that queue. */
  private static final int LEAD_VERSIONS = 256;

  private final RunningSearch system;
  private final RunListener listener;
  private final Map<Topic, Long> received = new EnumMap<>(Topic.class);
  private final Deque<Long> lastStartsNanos = new ArrayDeque<>();
  private final long startNanos;
  private final long endNanos;
  private volatile long doneNanos;
  private volatile long versionsDue;
  private long products;
  private @Nullable Heartbeat last;
  private @Nullable SavedBackground background;

  private ReplayedSearch(RunningSearch system, RunListener listener, Segment span) {
    startNanos = span.startNanos();
    endNanos = span.endNanos();
    this.system = system;
    this.listener = listener;
    doneNanos = startNanos;
  }

  /** Returns once the listener has everything, which it is given on the calling thread. */
  public static void run(
      RunningSearch system, Replay replay, Consumer<Replay.Origin> onStart, RunListener listener)
      throws InterruptedException, ExecutionException {
    new ReplayedSearch(system, listener, replay.span()).follow(replay, onStart);
  }

  private void follow(Replay replay, Consumer<Replay.Origin> onStart)
      throws InterruptedException, ExecutionException {
    ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "replay"));
    Future<?> playing =
        thread.submit(
            () -> {
              replay.run(system.kafka(), onStart, this::holdBack);
              return true;
            });
    long nextCheckNanos = System.nanoTime();
    List<Topic> topics =
        new ArrayList<>(List.of(Topic.ALERTS, Topic.TRIGGERS, Topic.SPECTRA, Topic.HEARTBEATS));
    system.burstMetrics().ifPresent(board -> topics.add(Topic.BURSTS));
    if (system.savesBackground()) {
      topics.add(Topic.BACKGROUND);
    }
    if (system.hasSkyMaps()) {
      topics.add(Topic.PRODUCTS);
    }
    try (TopicReader reader = TopicReader.fromStart(system.kafka(), topics.toArray(Topic[]::new))) {
      while (!isComplete()) {
        reader.poll(Duration.ofMillis(100)).forEach(this::deliver);
        if (System.nanoTime() >= nextCheckNanos) {
          nextCheckNanos = System.nanoTime() + Gps.SECOND;
          system.requireAlive();
        }
        if (playing.isDone()) {
          playing.get();
        }
      }
      playing.get();
      // A late detector's spectra are in no heartbeat's count.
      while (!reader.isCaughtUp()) {
        reader.poll(Duration.ofMillis(100)).forEach(this::deliver);
      }
    } finally {
      thread.shutdownNow();
      Thread.interrupted();
      thread.awaitTermination(5, TimeUnit.SECONDS);
    }
  }

  private void holdBack(long frameStartNanos) {
    lastStartsNanos.addLast(frameStartNanos);
    if (lastStartsNanos.size() <= LEAD_FRAMES) {
      return;
    }
    long earlierNanos = lastStartsNanos.removeFirst();
    while ((earlierNanos > Math.min(doneNanos, burstsDoneNanos()) + LEAD_NANOS
            || versionsDue > LEAD_VERSIONS)
        && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  private void deliver(TopicReader.Message message) {
    received.merge(message.topic(), 1L, Long::sum);
    switch (message.topic()) {
      case ALERTS -> {
        Alert alert = AlertCodec.decode(message.value());
        products += (alert.sky() == null ? 0 : 1) + (alert.estimate() == null ? 0 : 1);

        listener.alert(alert);
      }
      case PRODUCTS -> listener.product(message.key(), message.value());
      case TRIGGERS -> listener.trigger(TriggerCodec.decode(message.value()));
      case SPECTRA -> listener.spectrum(SpectrumCodec.decode(message.value()));
      case BURSTS -> listener.burst(BurstCodec.decode(message.value()));
      case BACKGROUND -> {
        background = SavedBackground.decode(message.value());
        listener.background(background);
      }
      default -> {
        last = HeartbeatCodec.decode(message.value());
        doneNanos = Math.max(doneNanos, last.doneNanos());
        listener.heartbeat(last);
      }
    }
    versionsDue = last == null ? 0 : last.alerts() - received.getOrDefault(Topic.ALERTS, 0L);
  }

  /** Topics are read at their own pace, so the last heartbeat says how much to wait for in each. */
  private boolean isComplete() {
    return last != null
        && last.drained()
        && (!system.savesBackground() || (background != null && background.drained()))
        && versionsDue <= 0
        && received.getOrDefault(Topic.PRODUCTS, 0L) >= products
        && received.getOrDefault(Topic.TRIGGERS, 0L) >= last.triggers()
        && received.getOrDefault(Topic.SPECTRA, 0L) >= last.spectra()
        && burstsDoneNanos() >= endNanos
        && received.getOrDefault(Topic.BURSTS, 0L)
            >= system.burstMetrics().map(MetricBoard::burstsPublished).orElse(0L);
  }

  /** Heartbeats cannot tell, since the inspiral search never waits for that branch. */
  private long burstsDoneNanos() {
    return system
        .burstMetrics()
        // On the frames' grid, where seconds are exact as doubles and nanoseconds are not.
        .map(
            board ->
                (long) (board.burstsDoneSeconds().orElse(0) / Gps.seconds(StrainFrame.SLOT_NANOS)))
        .map(slots -> Math.max(startNanos, slots * StrainFrame.SLOT_NANOS))
        .orElse(endNanos);
  }
}
