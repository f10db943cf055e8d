package org.chirpstream.search.followup;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One version's follow-ups, run in turn on a thread of their own, which is abandoned if it hangs.
 */
final class FollowUpTask {
  private static final Logger LOG = LoggerFactory.getLogger(FollowUpTask.class);

  private final FutureTask<FollowUp.Result> work;
  private final long startNanos;
  private final long limitNanos;
  private volatile FollowUp current;
  private volatile FollowUp.Result result;

  FollowUpTask(FollowUpRequest request, List<FollowUp> followUps, long nowNanos) {
    result = new FollowUp.Result(request.alert(), Map.of(), true);
    startNanos = nowNanos;
    limitNanos = followUps.stream().mapToLong(one -> one.timeLimit().toNanos()).sum();
    current = followUps.get(0);
    work =
        new FutureTask<>(
            () -> {
              for (FollowUp followUp : followUps) {
                current = followUp;
                result = followUp.run(result, request.strain());
              }
              return result;
            });
    Thread thread = new Thread(work, "follow-up");
    thread.setDaemon(true);
    thread.start();
  }

  long startNanos() {
    return startNanos;
  }

  /** Whether it has ended, or used up the time of all its follow-ups. */
  boolean isOver(long nowNanos) {
    return work.isDone() || nowNanos - startNanos > limitNanos;
  }

  void cancel() {
    work.cancel(true);
  }

  /** Does not wait: work that has not ended counts as failed, and flags the version. */
  FollowUp.Result finish() {
    try {
      return work.get(0, TimeUnit.SECONDS);
    } catch (ExecutionException | InterruptedException | TimeoutException e) {
      cancel();
      LOG.warn(
          "The follow-up {} of {} failed: {}",
          current.name(),
          result.alert().eventId(),
          e instanceof TimeoutException ? "it ran too long" : String.valueOf(e.getCause()));
      return current.failed(result);
    }
  }
}
