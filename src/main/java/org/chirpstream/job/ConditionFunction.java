package org.chirpstream.job;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.astro.Detector;
import org.chirpstream.conditioning.Conditioner;
import org.chirpstream.conditioning.Stride;

/**
 * Conditions the detectors that fall to this subtask, and deals their strides out to the shards.
 */
final class ConditionFunction extends RichFlatMapFunction<Records.Admitted, Records.Task>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  record State(Detector detector, long sequence, Conditioner.State conditioner) {}

  private final SearchPlan plan;
  private transient StageMeter meter;
  private transient SavedState<State> saved;
  private transient Map<Detector, Conditioner> conditioners;
  private transient long[] sequences;

  ConditionFunction(SearchPlan plan) {
    this.plan = plan;
  }

  static int subtaskOf(Detector detector, int subtasks) {
    return detector.ordinal() % subtasks;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "condition");
    saved = SavedState.shared(context, "conditioners", State.class);
    List<State> restored = saved.restored();
    conditioners = new EnumMap<>(Detector.class);
    sequences = new long[Detector.values().length];
    TaskInfo task = getRuntimeContext().getTaskInfo();
    for (Detector detector : plan.settings().detectors()) {
      if (subtaskOf(detector, task.getNumberOfParallelSubtasks()) == task.getIndexOfThisSubtask()) {
        State state =
            restored.stream()
                .filter(one -> one.detector() == detector)
                .findAny()
                .orElse(new State(detector, 0, Conditioner.State.EMPTY));
        conditioners.put(
            detector,
            new Conditioner(
                detector, plan.geometry(), plan.settings().conditioning(), state.conditioner()));
        sequences[detector.ordinal()] = state.sequence();
      }
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(
        conditioners.entrySet().stream()
            .map(
                one ->
                    new State(
                        one.getKey(), sequences[one.getKey().ordinal()], one.getValue().state()))
            .toList());
  }

  @Override
  public void flatMap(Records.Admitted admitted, Collector<Records.Task> out) {
    Detector detector = admitted.frame().detector();
    meter.begin();
    List<Stride> strides =
        Objects.requireNonNull(conditioners.get(detector)).accept(admitted.frame());
    meter.end(admitted.wallMillis());
    for (Stride stride : strides) {
      long sequence = sequences[detector.ordinal()]++;
      Records.BankTerm bank = bankAt(stride.report().startNanos(), admitted.banks());
      int parts = stride.spectrum() == null ? 1 : bank.parts();
      // A part stays with one shard, which alone needs its tables; shards to spare take turns.
      long turn = (sequence + detector.ordinal()) % Math.max(1, plan.shards() / parts);
      for (int part = 0; part < parts; part++) {
        out.collect(
            new Records.Task(
                (int) ((part + parts * turn) % plan.shards()),
                sequence,
                bank.bankId(),
                part,
                parts,
                stride,
                admitted.wallMillis()));
      }
    }
  }

  private static Records.BankTerm bankAt(long strideStartNanos, List<Records.BankTerm> schedule) {
    Records.BankTerm current = schedule.get(0);
    for (Records.BankTerm term : schedule) {
      current = term.fromNanos() <= strideStartNanos ? term : current;
    }
    return current;
  }
}
