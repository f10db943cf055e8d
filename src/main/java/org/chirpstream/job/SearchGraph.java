package org.chirpstream.job;

import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;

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
    define(plan, env);
    env.execute(SearchPlan.jobName(plan.kafka()));
  }

  static StreamGraph build(SearchPlan plan, Map<String, String> options) {
    Configuration configuration = Configuration.fromMap(OPTIONS);
    options.forEach(configuration::setString);
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
    define(plan, env);
    StreamGraph graph = env.getStreamGraph();
    graph.setJobName(SearchPlan.jobName(plan.kafka()));
    return graph;
  }

  private static void define(SearchPlan plan, StreamExecutionEnvironment env) {
    env.setParallelism(1);
    KafkaConnection kafka = plan.kafka();

    SingleOutputStreamOperator<Records.Admitted> frames =
        KafkaEnds.read(env, kafka, Topic.STRAIN)
            .connect(KafkaEnds.read(env, kafka, Topic.BANK))
            .process(new IntakeFunction(plan))
            .name("intake")
            .uid("intake");

    SingleOutputStreamOperator<Records.Task> strides =
        frames
            .partitionCustom(
                ConditionFunction::subtaskOf,
                (Records.Admitted admitted) -> admitted.frame().detector())
            .process(new ConditionFunction(plan))
            .name("condition")
            .uid("condition")
            .setParallelism(Math.min(plan.shards(), plan.settings().detectors().size()));

    DataStream<Records.BankPart> banks =
        frames
            .getSideOutput(IntakeFunction.BANK_PARTS)
            .union(strides.getSideOutput(IntakeFunction.BANK_PARTS));

    DataStream<Records.Outgoing> results =
        strides
            .partitionCustom((Integer shard, int shards) -> shard, Records.Task::shard)
            .connect(banks.broadcast(FilterFunction.BANKS))
            .process(new FilterFunction(plan))
            .name("filter")
            .uid("filter")
            .setParallelism(plan.shards())
            .connect(KafkaEnds.read(env, kafka, Topic.VETOES).union(ticks(env)).broadcast())
            .process(new CoincideFunction(plan))
            .name("coincide")
            .uid("coincide");

    KafkaEnds.write(results, kafka, "write-results");
    KafkaEnds.write(frames.getSideOutput(IntakeFunction.REJECTED), kafka, "write-rejected");
    if (plan.settings().hasBursts()) {
      KafkaEnds.write(
          KafkaEnds.read(env, kafka, Topic.STRAIN, "-for-bursts")
              .flatMap(new BurstFunction(plan))
              .name("bursts")
              .uid("bursts"),
          kafka,
          "write-bursts");
    }
  }

  /** One a second, so that heartbeats go on while no data comes. */
  private static DataStream<Records.Incoming> ticks(StreamExecutionEnvironment env) {
    DataGeneratorSource<Records.Incoming> source =
        new DataGeneratorSource<>(
            number -> Records.Incoming.tick(),
            Long.MAX_VALUE,
            RateLimiterStrategy.perSecond(1),
            TypeInformation.of(Records.Incoming.class));
    return env.fromSource(source, WatermarkStrategy.noWatermarks(), "ticks").uid("ticks");
  }
}
