package org.chirpstream.search.followup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.event.FollowUpStage;
import org.jspecify.annotations.Nullable;

/**
 * Runs follow-ups beside the search, and publishes each version as soon as it is complete. No
 * version waits for another. For one thread, which must call {@link #poll} while it is not idle.
 *
 * <p>Notices carry no version, so an event's must keep their order: a version that a later one
 * overtakes gets no notice. So that a replay gives the notices that were given live, a follow-up
 * may run for as long as the data between the two lasts, or for two seconds if the later notice is
 * only an update. A retraction never waits.
 */
public final class FollowUpRunner {
  /**
   * Work that has run this long gives up its place, so that a hang delays no other event for long.
   */
  private static final long SLOW_NANOS = 5 * Gps.SECOND;

  private static final long SLOW_ESTIMATE_NANOS = 30 * Gps.SECOND;

  /** Each waiting estimate holds some MB of strain. */
  private static final int MOST_WAITING = 6;

  static final String SKIPPED = "estimate-skipped";

  private static final long UPDATE_WAIT_NANOS = 2 * Gps.SECOND;

  /** Where versions and notices go. */
  public interface Output {
    void version(FollowUp.Result result, long busyNanos, long lagNanos);

    void notice(FollowUp.Result result, boolean first);
  }

  /**
   * What a checkpoint keeps of each version that is not yet through.
   *
   * @param published null unless only its notice is left
   */
  public record Pending(
      FollowUpRequest request, FollowUp.@Nullable Result published, boolean notice) {}

  private static final class Version {
    private FollowUpRequest request;
    private final long arrivalNanos;
    private @Nullable FollowUpTask task;
    private FollowUp.@Nullable Result published;
    private boolean notice;

    Version(Pending pending, long arrivalNanos) {
      this.arrivalNanos = arrivalNanos;
      request = pending.request();
      published = pending.published();
      notice = pending.notice();
    }

    boolean isEstimate() {
      return request.stage() == FollowUpStage.ESTIMATE;
    }
  }

  private final List<FollowUp> followUps;
  private final int threads;
  private final boolean isLive;

  private final LongSupplier clockNanos;
  private final Output out;
  private final Map<String, List<Version>> byEvent = new LinkedHashMap<>();

  /**
   * The follow-ups of a version run in the list's order.
   *
   * @param isLive false in a search of archives, which can always wait
   */
  public FollowUpRunner(
      List<FollowUp> followUps, int threads, boolean isLive, LongSupplier clockNanos, Output out) {
    this.isLive = isLive;
    this.followUps = followUps;
    this.threads = threads;

    this.clockNanos = clockNanos;
    this.out = out;
  }

  public List<Pending> state() {
    return versions().map(one -> new Pending(one.request, one.published, one.notice)).toList();
  }

  /** Takes a new request, or one from a checkpoint. */
  public void add(Pending pending) {
    byEvent
        .computeIfAbsent(pending.request().alert().eventId(), id -> new ArrayList<>())
        .add(new Version(pending, clockNanos.getAsLong()));
  }

  /**
   * Whether too many estimates are waiting, so that the caller must {@link #poll} before it adds
   * more. Data in real time cannot wait, so then the oldest is skipped instead.
   */
  public boolean mustWait() {
    List<Version> waiting =
        versions()
            .filter(one -> one.isEstimate() && one.task == null && one.published == null)
            .toList();
    if (waiting.size() <= MOST_WAITING) {
      return false;
    }
    Version oldest = waiting.get(0);
    FollowUpRequest request = oldest.request;
    if (!isLive || waiting.get(waiting.size() - 1).request.isReplay()) {
      return true;
    }
    oldest.request =
        new FollowUpRequest(
            request.alert().flagged(SKIPPED),
            FollowUpStage.FINAL,
            false,
            false,
            request.doneNanos(),
            request.vetoed(),
            request.strain(),
            false);
    oldest.notice = false;
    return false;
  }

  public boolean isIdle() {
    return byEvent.isEmpty();
  }

  /** Starts what can start, and publishes what is ready. Never blocks. */
  public void poll() {
    long nowNanos = clockNanos.getAsLong();

    for (List<Version> event : byEvent.values()) {
      event.stream().filter(one -> one.published == null).forEach(one -> advance(one, nowNanos));
      sendNotices(event, nowNanos);
      event.removeIf(one -> one.published != null && !one.notice);
    }
    byEvent.values().removeIf(List::isEmpty);
  }

  public void cancel() {
    versions().map(one -> one.task).filter(Objects::nonNull).forEach(FollowUpTask::cancel);
  }

  private Stream<Version> versions() {
    return byEvent.values().stream().flatMap(List::stream);
  }

  private void advance(Version version, long nowNanos) {
    FollowUpRequest request = version.request;
    List<FollowUp> due =
        followUps.stream().filter(one -> one.stage().compareTo(request.stage()) <= 0).toList();
    FollowUpTask task = version.task;
    if (due.isEmpty()) {
      publish(version, new FollowUp.Result(request.alert(), Map.of(), true), nowNanos, nowNanos);
    } else if (task == null && hasRoomFor(version, nowNanos)) {
      version.task = new FollowUpTask(request, due, nowNanos);
    } else if (task != null && task.isOver(nowNanos)) {

      publish(version, task.finish(), task.startNanos(), nowNanos);
    }
  }

  /**
   * Estimates have places of their own, so that no map waits for one. Live, they leave a core to
   * the search.
   */
  private boolean hasRoomFor(Version version, long nowNanos) {
    long slowNanos = version.isEstimate() ? SLOW_ESTIMATE_NANOS : SLOW_NANOS;
    return versions()
            .filter(one -> one.isEstimate() == version.isEstimate() && one.published == null)
            .filter(one -> one.task != null && nowNanos - one.task.startNanos() < slowNanos)
            .count()
        < (version.isEstimate() && isLive ? Math.max(1, threads - 1) : threads);
  }

  private void publish(Version version, FollowUp.Result result, long startNanos, long nowNanos) {
    version.published = result;
    version.notice &= result.isNews();
    out.version(result, nowNanos - startNanos, nowNanos - version.arrivalNanos);
  }

  private void sendNotices(List<Version> event, long nowNanos) {
    for (int at = 0; at < event.size(); at++) {
      Version version = event.get(at);
      if (version.notice && version.published != null) {
        out.notice(version.published, version.request.first());
      } else if (version.notice
          && event.stream().skip(at + 1L).noneMatch(later -> overtakes(later, version, nowNanos))) {
        return;
      }
      version.notice = false;
    }
  }

  private static boolean overtakes(Version later, Version earlier, long nowNanos) {
    if (!later.notice || later.published == null) {
      return false;
    }
    long dataNanos = later.request.doneNanos() - earlier.request.doneNanos();
    long allowedNanos = later.request.first() ? dataNanos : Math.max(dataNanos, UPDATE_WAIT_NANOS);
    return later.request.alert().isRetracted()
        || (earlier.task != null && nowNanos - earlier.task.startNanos() >= allowedNanos);
  }
}
