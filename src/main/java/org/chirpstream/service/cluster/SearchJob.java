package org.chirpstream.service.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.client.JobStatusMessage;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.graph.KafkaConnectors;
import org.chirpstream.job.graph.SearchGraph;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.KafkaConnection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The search running on a cluster: started or resumed, watched, and stopped with a savepoint. */
public final class SearchJob implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SearchJob.class);
  private static final int SAVEPOINT_SECONDS = 60;
  private static final int ANSWER_SECONDS = 5;
  private static final int FAILED_STARTS = 3;

  /** For a run that is simply repeated if it fails. */
  private static final Map<String, String> WITHOUT_RECOVERY =
      Map.of("restart-strategy.type", "none");

  /** Without compression Flink reads state back a byte at a time, at about a second a megabyte. */
  private static final Map<String, String> WITH_RECOVERY =
      Map.of(
          "execution.checkpointing.interval", "5 s",
          "execution.checkpointing.min-pause", "1 s",
          "execution.checkpointing.timeout", "2 min",
          "execution.checkpointing.snapshot-compression", "true",
          "execution.checkpointing.tolerable-failed-checkpoints", "10",
          "execution.checkpointing.externalized-checkpoint-retention", "RETAIN_ON_CANCELLATION",
          "restart-strategy.type", "exponential-delay",
          "restart-strategy.exponential-delay.initial-backoff", "500 ms",
          "restart-strategy.exponential-delay.max-backoff", "10 s",
          "restart-strategy.exponential-delay.reset-backoff-threshold", "1 min");

  private final FlinkCluster cluster;
  private final SearchInputs inputs;
  private final KafkaConnection kafka;
  private final @Nullable StateFolder state;
  private final Consumer<String> notices;
  private JobID id = new JobID();
  private boolean takenOver;
  private boolean wasRunning;

  private SearchJob(
      FlinkCluster cluster,
      SearchInputs inputs,
      KafkaConnection kafka,
      @Nullable StateFolder state,
      Consumer<String> notices) {
    this.cluster = cluster;
    this.inputs = inputs;
    this.kafka = kafka;
    this.state = state;
    this.notices = notices;
  }

  /**
   * Returns once every operator is running. A job that the cluster already runs for these topics is
   * taken over as it is.
   *
   * @param state null for a job without checkpoints
   */
  public static SearchJob start(
      FlinkCluster cluster,
      SearchInputs inputs,
      KafkaConnection kafka,
      @Nullable StateFolder state,
      Runnable beforeSubmit,
      Consumer<String> notices)
      throws Exception {
    SearchJob job = new SearchJob(cluster, inputs, kafka, state, notices);
    List<Path> snapshots = job.takeOverOrSubmit(cluster.client().listJobs().get(), beforeSubmit);
    try {
      job.awaitRunning(snapshots);
    } catch (InterruptedException | RuntimeException e) {
      Thread.interrupted();
      job.close();
      throw e;
    }
    job.wasRunning = true;
    if (state != null) {
      state.tidy(snapshots);
    }
    return job;
  }

  /** Returns the snapshots that there were, the first of which the job resumes from. */
  private List<Path> takeOverOrSubmit(Collection<JobStatusMessage> jobs, Runnable beforeSubmit)
      throws IOException, InterruptedException, ExecutionException {
    Optional<JobID> running =
        jobs.stream()
            .filter(job -> job.getJobName().equals(SearchPlan.jobName(kafka)))
            .filter(job -> !job.getJobState().isGloballyTerminalState())
            .map(JobStatusMessage::getJobId)
            .findAny();
    if (running.isPresent()) {
      id = running.get();
      takenOver = true;
      notices.accept(
          "the cluster already runs job "
              + id
              + " on these topics; taking it over with the settings that it has");
      return List.of();
    }
    List<Path> snapshots = state == null ? List.of() : state.snapshots();
    if (takenOver && snapshots.isEmpty()) {
      throw new BadInputException(
          "the cluster has lost the job, and --state holds none of its snapshots; submit it again"
              + " as before");
    }
    beforeSubmit.run();
    SearchPlan plan = SearchPlan.publishing(inputs, kafka, notices);
    id = submit(state == null ? plan : plan.watched(), snapshots);
    takenOver = false;
    return snapshots;
  }

  /** A JobManager without high availability forgets its jobs when it restarts. */
  private void submitAgainIfLost() throws InterruptedException {
    try {
      Collection<JobStatusMessage> jobs =
          cluster.client().listJobs().get(ANSWER_SECONDS, TimeUnit.SECONDS);
      if (jobs.stream().noneMatch(job -> job.getJobId().equals(id))) {
        notices.accept("the cluster has lost job " + id + "; submitting it again");
        takeOverOrSubmit(jobs, () -> {});
      }
    } catch (BadInputException | InterruptedException e) {
      throw e;
    } catch (Exception e) {
      LOG.info("The cluster or the broker is still away", e);
    }
  }

  public boolean isTakenOver() {
    return takenOver;
  }

  private JobID submit(SearchPlan plan, List<Path> snapshots)
      throws InterruptedException, ExecutionException {
    Map<String, String> options = new HashMap<>(state == null ? WITHOUT_RECOVERY : WITH_RECOVERY);
    if (state != null) {
      options.put("execution.checkpointing.dir", "file:" + state.checkpoints());
    }
    JobGraph graph =
        SearchGraph.build(plan, new KafkaConnectors(plan.kafka()), options).getJobGraph();
    if (!snapshots.isEmpty()) {
      notices.accept("resuming from " + snapshots.get(0));
      // The burst branch may have been turned off since, and its state is then dropped.
      graph.setSavepointRestoreSettings(
          SavepointRestoreSettings.forPath(
              "file:" + snapshots.get(0), !plan.settings().hasBursts()));
    }
    cluster.prepare(graph);
    return cluster.client().submitJob(graph).get();
  }

  /**
   * Throws what stopped the job, if something has. A cluster that does not answer may yet return.
   */
  public void requireAlive() throws InterruptedException {
    Optional<JobStatus> status = status();
    if (status.isEmpty() && wasRunning && state != null) {
      submitAgainIfLost();
    }
    if (status.filter(JobStatus::isGloballyTerminalState).isPresent()) {
      var error = cluster.client().requestJobResult(id).join().getSerializedThrowable();
      ClassLoader loader = getClass().getClassLoader();
      throw new IllegalStateException(
          "the search job has stopped", error.map(e -> e.deserializeError(loader)).orElse(null));
    }
  }

  public boolean isRunning() throws InterruptedException {
    return status().equals(Optional.of(JobStatus.RUNNING));
  }

  /** Takes a savepoint where there is a state folder; failing that, the last checkpoint serves. */
  @Override
  public void close() throws InterruptedException {
    boolean saves = state != null && state.isLasting() && wasRunning;
    if (takenOver && !saves) {
      // Its state is someone else's, and stopping it here would lose that.
      return;
    }
    if (saves && state != null && isRunning()) {
      try {
        cluster
            .client()
            .stopWithSavepoint(
                id, false, "file:" + state.savepoints(), SavepointFormatType.CANONICAL)
            .get(SAVEPOINT_SECONDS, TimeUnit.SECONDS);
        return;
      } catch (ExecutionException | TimeoutException e) {
        LOG.warn("No savepoint could be taken, so the search will resume from its last checkpoint");
        LOG.info("The savepoint failed", e);
      }
    }
    try {
      cluster.client().cancel(id).get(ANSWER_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.info("The job could not be cancelled; it may have stopped already", e);
    }
  }

  /** A job that cannot restore its state would restart for ever without a word. */
  private void awaitRunning(List<Path> snapshots) throws InterruptedException, ExecutionException {
    int restarts = 0;
    boolean restarting = false;
    while (!cluster.allTasksRun(id)) {
      requireAlive();
      boolean before = restarting;
      restarting = status().equals(Optional.of(JobStatus.RESTARTING));
      restarts += restarting && !before ? 1 : 0;
      if (restarts > FAILED_STARTS && !takenOver) {
        throw snapshots.isEmpty()
            ? new IllegalStateException("the search job keeps failing as it starts")
            : new BadInputException(
                "cannot resume from "
                    + snapshots.get(0)
                    + "; if it is damaged, move it away to resume from the one before");
      }
      Thread.sleep(50);
    }
  }

  private Optional<JobStatus> status() throws InterruptedException {
    try {
      return Optional.of(cluster.client().getJobStatus(id).get(ANSWER_SECONDS, TimeUnit.SECONDS));
    } catch (ExecutionException | TimeoutException e) {
      LOG.info("The Flink cluster does not report on job {}", id);
      return Optional.empty();
    }
  }
}
