package org.chirpstream.bcv2.job;

import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.chirpstream.job.operator.ByDetector;
import org.chirpstream.job.operator.IntakeFunction;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;

/** Each stride of each detector goes, whole, to the shards that hold the bank's parts. */
public final class Bcv2Stages implements FamilyStages {
  @Override
  public SingleOutputStreamOperator<Records.Outgoing> attach(SearchPlan plan, Feeds feeds) {
    SingleOutputStreamOperator<Task> strides =
        ByDetector.condition(plan, feeds.frames(), new Bcv2ConditionFunction(plan));
    DataStream<Records.BankPart> banks =
        feeds.banks().union(strides.getSideOutput(IntakeFunction.BANK_PARTS));
    return strides
        .partitionCustom((Integer shard, int shards) -> shard, Task::shard)
        .connect(banks.broadcast(FilterFunction.BANKS))
        .process(new FilterFunction(plan))
        .name("filter")
        .uid("filter")
        .setParallelism(plan.shards())
        .connect(feeds.vetoes().broadcast())
        .process(new Bcv2CoincideFunction(plan, feeds.backlog()))
        .name("coincide")
        .uid("coincide");
  }
}
