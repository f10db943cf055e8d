package org.chirpstream.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.executiongraph.AccessExecutionVertex;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** The search on a Flink MiniCluster inside this process, listening on loopback only. */
public final class LocalJob implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final MiniCluster cluster;
  private final Configuration configuration;
  private final MetricBoard metrics = new MetricBoard();
  private CompletableFuture<JobResult> result = new CompletableFuture<>();

  /** Starts the cluster, which keeps its working files under {@code scratch}. */
  public LocalJob(int shards, Path scratch) throws Exception {
    configuration = configure(scratch);
    metrics.options().forEach(configuration::setString);
    cluster =
        new MiniCluster(
            new MiniClusterConfiguration.Builder()
                .setConfiguration(configuration)
                .setCommonBindAddress(HOST)
                .setNumSlotsPerTaskManager(shards)
                .build());
    cluster.start();
  }

  /** Returns once every operator is running. */
  public void submit(SearchPlan plan) throws InterruptedException, ExecutionException {
    JobGraph graph = SearchGraph.build(plan, configuration);
    cluster.submitJob(graph).get();
    result = cluster.requestJobResult(graph.getJobID());
    while (!isRunning(graph.getJobID())) {
      requireAlive();
      Thread.sleep(20);
    }
  }

  public MetricBoard metrics() {
    return metrics;
  }

  /** Throws what stopped the job, if something has. */
  public void requireAlive() {
    if (result.isDone()) {
      throw new IllegalStateException(
          "the search job has stopped",
          result
              .join()
              .getSerializedThrowable()
              .map(error -> error.deserializeError(getClass().getClassLoader()))
              .orElse(null));
    }
  }

  @Override
  public void close() {
    cluster.closeAsync().join();
  }

  private boolean isRunning(JobID job) throws InterruptedException, ExecutionException {
    List<ExecutionState> states = new ArrayList<>();
    for (AccessExecutionVertex vertex :
        cluster.getExecutionGraph(job).get().getAllExecutionVertices()) {
      states.add(vertex.getExecutionState());
    }
    return !states.isEmpty() && states.stream().allMatch(ExecutionState.RUNNING::equals);
  }

  private static Configuration configure(Path scratch) {
    Map<String, String> values = new HashMap<>();
    for (String key :
        List.of(
            "jobmanager.bind-host",
            "jobmanager.rpc.address",
            "taskmanager.bind-host",
            "taskmanager.host",
            "rest.bind-address",
            "rest.address")) {
      values.put(key, HOST);
    }
    values.put("rest.bind-port", "0");
    values.put("web.submit.enable", "false");
    values.put("io.tmp.dirs", scratch.toString());
    values.put("web.tmpdir", scratch.toString());
    values.put("taskmanager.memory.network.min", "16m");
    values.put("taskmanager.memory.network.max", "16m");
    values.put("restart-strategy.type", "none");
    // Each record leaves at once: waiting for a buffer to fill costs 100 ms a hop.
    values.put("execution.buffer-timeout.interval", "0 ms");
    values.put("pipeline.object-reuse", "true");
    values.put("pipeline.generic-types", "false");
    values.put("pipeline.auto-generate-uids", "false");
    return Configuration.fromMap(values);
  }
}
