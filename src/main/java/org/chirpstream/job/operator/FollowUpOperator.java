package org.chirpstream.job.operator;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.kafka.Topic;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.followup.FollowUpRunner;
import org.chirpstream.search.sky.Sky;

/**
 * Hosts the {@link FollowUpRunner}. Work that a checkpoint finds unfinished is done again after it.
 */
public final class FollowUpOperator extends AbstractStreamOperator<Records.Outgoing>
    implements OneInputStreamOperator<Records.Update, Records.Outgoing>, FollowUpRunner.Output {
  private static final long serialVersionUID = 1L;

  private static final int POLL_MILLIS = 5;

  private final SearchPlan plan;
  private final List<FollowUp> followUps;
  private transient StageMeter meter;
  private transient SavedState<FollowUpRunner.Pending> saved;
  private transient FollowUpRunner runner;
  private transient boolean isPollDue;

  private FollowUpOperator(SearchPlan plan, List<FollowUp> followUps) {
    this.plan = plan;
    this.followUps = followUps;
  }

  /** Its names are those of saved states and of metrics. */
  public static void attach(
      SearchPlan plan,
      FamilyStages.Feeds feeds,
      DataStream<Records.Update> updates,
      List<FollowUp> followUps) {
    feeds
        .writer()
        .accept(
            updates
                .transform(
                    "sky",
                    TypeInformation.of(Records.Outgoing.class),
                    new FollowUpOperator(plan, followUps))
                .uid("sky")
                .startNewChain(),
            "write-maps");
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    meter = new StageMeter(getMetricGroup(), "sky");
    saved = SavedState.split(context, "follow-ups", FollowUpRunner.Pending.class);
    int threads = Math.min(plan.shards(), Runtime.getRuntime().availableProcessors());
    boolean isService =
        CheckpointingOptions.isCheckpointingEnabled(getContainingTask().getJobConfiguration());
    runner = new FollowUpRunner(followUps, threads, isService, System::nanoTime, this);
    saved.restored().forEach(runner::add);
  }

  @Override
  public void open() {
    pollSoon();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    saved.save(runner.state());
  }

  @Override
  public void processElement(StreamRecord<Records.Update> update) throws InterruptedException {
    update
        .getValue()
        .decoded()
        .ifPresent(
            request -> runner.add(new FollowUpRunner.Pending(request, null, request.notice())));
    for (runner.poll(); runner.mustWait(); runner.poll()) {
      Thread.sleep(POLL_MILLIS);
    }
    pollSoon();
  }

  /** When the input ends for good, no checkpoint will carry the work on. */
  @Override
  public void finish() throws InterruptedException {
    for (runner.poll(); !runner.isIdle(); runner.poll()) {
      Thread.sleep(POLL_MILLIS);
    }
  }

  @Override
  public void close() throws Exception {
    // A start that failed leaves none.
    if (runner != null) {
      runner.cancel();
    }
    super.close();
  }

  @Override
  public void version(FollowUp.Result result, long busyNanos, long lagNanos) {
    if (plan.publishesProducts()) {
      result
          .files()
          .forEach(
              (name, bytes) ->
                  output.collect(
                      new StreamRecord<>(new Records.Outgoing(Topic.PRODUCTS, name, bytes))));
    }
    output.collect(new StreamRecord<>(TopicPublisher.recordOf(result.alert())));
    meter.add(busyNanos, lagNanos / 1_000_000);
  }

  @Override
  public void notice(FollowUp.Result result, boolean first) {
    Alert alert = result.alert();
    byte[] skyMap = result.files().get(Sky.fileOf(alert.eventId(), alert.version()));
    TopicPublisher.noticeOf(alert, first, skyMap).map(StreamRecord::new).ifPresent(output::collect);
  }

  private void pollSoon() {
    if (!isPollDue && !runner.isIdle()) {
      isPollDue = true;
      long dueMillis = getProcessingTimeService().getCurrentProcessingTime() + POLL_MILLIS;
      getProcessingTimeService()
          .registerTimer(
              dueMillis,
              millis -> {
                isPollDue = false;
                runner.poll();
                pollSoon();
              });
    }
  }
}
