package org.chirpstream.service.cluster;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.client.program.ClusterClient;
import org.apache.flink.client.program.rest.RestClusterClient;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.runtime.execution.ExecutionState;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.rest.messages.job.JobDetailsInfo;
import org.chirpstream.input.BadInputException;
import org.chirpstream.service.metrics.MetricBoard;

/** A Flink session cluster, reached over its REST API. */
final class RemoteFlink extends FlinkCluster {
  private static final int ANSWER_SECONDS = 15;

  private final RestClusterClient<String> client;
  private final Path jobJar;
  private final Map<String, String> rest;

  RemoteFlink(String url, Path jobJar) throws Exception {
    this.jobJar = jobJar;
    URI address = parse(url);
    rest =
        Map.of("rest.address", address.getHost(), "rest.port", String.valueOf(address.getPort()));
    client = new RestClusterClient<>(Configuration.fromMap(rest), "cluster");
    try {
      client.listJobs().get(ANSWER_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      client.close();
      throw new BadInputException(
          "--cluster " + url + ": no Flink cluster answered within " + ANSWER_SECONDS + " s", e);
    }
  }

  private static URI parse(String url) {
    String problem = "--cluster must be http://HOST:PORT, the JobManager's REST address";
    try {
      URI address = new URI(url.contains("://") ? url : "http://" + url);
      if (!address.getScheme().equals("http")
          || address.getHost() == null
          || address.getPort() < 0
          || address.getUserInfo() != null) {
        throw new BadInputException(problem);
      }
      return address;
    } catch (URISyntaxException e) {
      throw new BadInputException(problem, e);
    }
  }

  @Override
  public Optional<MetricBoard> metrics() {
    return Optional.empty();
  }

  @Override
  Map<String, String> submissionOptions() {
    Configuration options = Configuration.fromMap(rest);
    options.set(PipelineOptions.JARS, List.of(jobJar.toUri().toString()));
    return options.toMap();
  }

  @Override
  ClusterClient<?> client() {
    return client;
  }

  @Override
  void prepare(JobGraph graph) {
    graph.addJar(org.apache.flink.core.fs.Path.fromLocalFile(jobJar.toFile()));
  }

  @Override
  boolean allTasksRun(JobID job) throws InterruptedException, ExecutionException {
    var vertices = client.getJobDetails(job).get().getJobVertexInfos();
    return !vertices.isEmpty() && vertices.stream().allMatch(RemoteFlink::allRun);
  }

  private static boolean allRun(JobDetailsInfo.JobVertexDetailsInfo vertex) {
    int running = vertex.getTasksPerState().getOrDefault(ExecutionState.RUNNING, 0);
    return running == vertex.getParallelism();
  }

  @Override
  public void close() {
    client.close();
  }
}
