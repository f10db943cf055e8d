package org.chirpstream.job.graph;

import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.chirpstream.job.operator.BurstFunction;
import org.chirpstream.job.operator.IntakeFunction;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.Topic;
import org.chirpstream.search.family.Families;

/** The search as a Flink graph: intake, condition, filter, coincide; and beside them, bursts. */
public final class SearchGraph {
  private static final Map<String, String> OPTIONS =
      Map.of(
          // Each record leaves at once: waiting for a buffer to fill costs 100 ms a hop.
          "execution.buffer-timeout.interval", "0 ms",
          "pipeline.object-reuse", "true",
          // A fall back to Kryo, or an operator without a fixed uid, is an error.
          "pipeline.generic-types", "false",
          "pipeline.auto-generate-uids", "false");

  private SearchGraph() {}

  /** Submits the job to wherever {@code flink run} points, with that cluster's configuration. */
  public static void execute(SearchPlan plan) throws Exception {
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(Configuration.fromMap(OPTIONS));
    define(plan, new KafkaConnectors(plan.kafka()), env);
    env.execute(SearchPlan.jobName(plan.kafka()));
  }

  public static StreamGraph build(
      SearchPlan plan, Connectors connectors, Map<String, String> options) {
    Configuration configuration = Configuration.fromMap(OPTIONS);
    options.forEach(configuration::setString);
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
    define(plan, connectors, env);
    StreamGraph graph = env.getStreamGraph();
    graph.setJobName(SearchPlan.jobName(plan.kafka()));
    return graph;
  }

  private static void define(
      SearchPlan plan, Connectors connectors, StreamExecutionEnvironment env) {
    env.setParallelism(1);
    SingleOutputStreamOperator<Records.Admitted> frames =
        connectors
            .read(env, Topic.STRAIN, "")
            .connect(connectors.read(env, Topic.BANK, ""))
            .process(new IntakeFunction(plan, connectors.backlog()))
            .name("intake")
            .uid("intake");
    FamilyStages.Feeds feeds =
        new FamilyStages.Feeds(
            frames,
            frames.getSideOutput(IntakeFunction.BANK_PARTS),
            connectors.read(env, Topic.VETOES, "").union(connectors.ticks(env)),
            frames.getSideOutput(IntakeFunction.LATE_FRAMES),
            connectors::write,
            connectors.backlog());
    connectors.write(
        Families.of(plan.settings().family(), FamilyStages.class).attach(plan, feeds),
        "write-results");
    connectors.write(frames.getSideOutput(IntakeFunction.REJECTED), "write-rejected");
    if (plan.settings().hasBursts()) {
      connectors.write(
          connectors
              .read(env, Topic.STRAIN, "-for-bursts")
              .flatMap(new BurstFunction(plan))
              .name("bursts")
              .uid("bursts"),
          "write-bursts");
    }
  }
}
