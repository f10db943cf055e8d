package org.chirpstream.job;

import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Topic;

/** The search as a Flink graph: intake, condition, filter, coincide. */
final class SearchGraph {
  private SearchGraph() {}

  static JobGraph build(SearchPlan plan, Configuration configuration) {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
    env.setParallelism(1);
    KafkaConnection kafka = plan.kafka();

    SingleOutputStreamOperator<Records.Admitted> frames =
        KafkaEnds.read(env, kafka, Topic.STRAIN)
            .connect(KafkaEnds.read(env, kafka, Topic.BANK))
            .process(new IntakeFunction(plan))
            .name("intake")
            .uid("intake");

    DataStream<Records.Outgoing> results =
        frames
            .partitionCustom(
                ConditionFunction::subtaskOf,
                (Records.Admitted admitted) -> admitted.frame().detector())
            .flatMap(new ConditionFunction(plan))
            .name("condition")
            .uid("condition")
            .setParallelism(Math.min(plan.shards(), plan.settings().detectors().size()))
            .partitionCustom((Integer shard, int shards) -> shard, Records.Task::shard)
            .connect(
                frames.getSideOutput(IntakeFunction.BANK_PARTS).broadcast(FilterFunction.BANKS))
            .process(new FilterFunction(plan))
            .name("filter")
            .uid("filter")
            .setParallelism(plan.shards())
            .connect(KafkaEnds.read(env, kafka, Topic.VETOES).broadcast())
            .process(new CoincideFunction(plan))
            .name("coincide")
            .uid("coincide");

    KafkaEnds.write(results, kafka, "write-results");
    StreamGraph graph = env.getStreamGraph();
    graph.setJobName("chirpstream");
    return graph.getJobGraph();
  }
}
