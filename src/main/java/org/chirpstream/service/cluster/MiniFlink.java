package org.chirpstream.service.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.ClusterClient;
import org.apache.flink.client.program.MiniClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.chirpstream.service.metrics.MetricBoard;

/** A Flink MiniCluster inside this process, listening on loopback only. */
final class MiniFlink extends FlinkCluster {
  private static final String HOST = "127.0.0.1";

  private final MetricBoard metrics = new MetricBoard();
  private final MiniCluster cluster;
  private final MiniClusterClient client;

  MiniFlink(int shards, Path scratch) throws Exception {
    Map<String, String> values = new HashMap<>(metrics.options());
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
    values.put("taskmanager.memory.network.min", (16 + 2 * shards) + "m");
    values.put("taskmanager.memory.network.max", (16 + 2 * shards) + "m");
    Configuration configuration = Configuration.fromMap(values);
    var builder = new MiniClusterConfiguration.Builder().setConfiguration(configuration);
    builder.setCommonBindAddress(HOST).setNumSlotsPerTaskManager(shards);
    cluster = new MiniCluster(builder.build());
    cluster.start();
    // A cluster that is closed before its TaskManager has registered logs a stack trace.
    while (cluster.requestClusterOverview().get().getNumTaskManagersConnected() == 0) {
      Thread.sleep(5);
    }
    client = new MiniClusterClient(configuration, cluster);
  }

  @Override
  public Optional<MetricBoard> metrics() {
    return Optional.of(metrics);
  }

  @Override
  Map<String, String> submissionOptions() {
    int port = cluster.getRestAddress().join().getPort();
    return Map.of("rest.address", HOST, "rest.port", String.valueOf(port));
  }

  @Override
  ClusterClient<?> client() {
    return client;
  }

  /** The job's classes are already in this process. */
  @Override
  void prepare(JobGraph graph) {}

  @Override
  boolean allTasksRun(JobID job) throws InterruptedException, ExecutionException {
    List<ExecutionState> states = new ArrayList<>();
    for (var vertex : cluster.getExecutionGraph(job).get().getAllExecutionVertices()) {
      states.add(vertex.getExecutionState());
    }
    return !states.isEmpty() && states.stream().allMatch(ExecutionState.RUNNING::equals);
  }

  @Override
  public void close() {
    cluster.closeAsync().join();
  }
}
