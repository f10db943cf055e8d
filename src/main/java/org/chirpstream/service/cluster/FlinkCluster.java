package org.chirpstream.service.cluster;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.ClusterClient;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.chirpstream.input.Uninterrupted;
import org.chirpstream.service.metrics.MetricBoard;

/** Somewhere to run the job: this process, or a cluster elsewhere. */
public abstract sealed class FlinkCluster implements AutoCloseable permits MiniFlink, RemoteFlink {
  /** Starts a MiniCluster that keeps its working files under {@code scratch}. */
  public static FlinkCluster inProcess(int shards, Path scratch) {
    return Uninterrupted.call(() -> new MiniFlink(shards, scratch));
  }

  /** Connects to a cluster's REST address; {@code jobJar} is sent with the job. */
  public static FlinkCluster at(String url, Path jobJar) throws Exception {
    return new RemoteFlink(url, jobJar);
  }

  /** The search's metrics, where they are in this process. */
  public abstract Optional<MetricBoard> metrics();

  /** What an environment needs in order to send a job here, over REST. */
  abstract Map<String, String> submissionOptions();

  abstract ClusterClient<?> client();

  abstract void prepare(JobGraph graph);

  abstract boolean allTasksRun(JobID job) throws InterruptedException, ExecutionException;
}
