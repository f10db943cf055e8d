package org.chirpstream.job.operator;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.bank.BankSchedule;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.search.conditioning.ConditionedStride;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.ConditioningSettings;

/**
 * Conditions the detectors that fall to this subtask. A family says how strides go on to its
 * shards.
 *
 * @param <M> what the family remembers of each detector between strides
 * @param <O> what it sends to the shards
 */
public abstract class ConditionFunction<M, O> extends ProcessFunction<Records.Admitted, O>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  record State<M>(Detector detector, long sequence, Conditioner.State conditioner, M memory) {}

  /**
   * A stride with its place in the stream.
   *
   * @param sequence counts one detector's strides from 0
   * @param bank the published one that applies to it
   * @param wallMillis when the broker took the frame; for metrics only
   */
  public record Numbered(
      ConditionedStride stride, long sequence, Records.BankTerm bank, long wallMillis) {}

  private final class Channel {
    private final Conditioner conditioner;
    private long sequence;
    private M memory;

    Channel(ConditioningSettings settings, State<M> state) {
      conditioner = new Conditioner(state.detector(), plan.layout(), settings, state.conditioner());
      sequence = state.sequence();
      memory = state.memory();
    }
  }

  protected final SearchPlan plan;
  private final List<Detector> detectors;
  private final String stateName;
  private final Class<M> memoryType;
  private transient StageMeter meter;
  private transient SavedState<State<M>> saved;
  private transient Map<Detector, Channel> channels;

  protected ConditionFunction(
      SearchPlan plan, List<Detector> detectors, String stateName, Class<M> memoryType) {
    this.plan = plan;
    this.detectors = detectors;
    this.stateName = stateName;
    this.memoryType = memoryType;
  }

  protected abstract M emptyMemory();

  /** Returns what to remember after this stride. */
  protected abstract M send(M memory, Numbered next, Context context, Consumer<O> out);

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "condition");
    saved = SavedState.shared(context, stateName, State.class, memoryType);
    List<State<M>> restored = saved.restored();
    ConditioningSettings settings = plan.settings().search().conditioning();
    channels = new EnumMap<>(Detector.class);
    for (Detector detector : ByDetector.of(detectors, getRuntimeContext().getTaskInfo())) {
      State<M> state =
          restored.stream()
              .filter(one -> one.detector() == detector)
              .findAny()
              .orElse(new State<>(detector, 0, Conditioner.State.EMPTY, emptyMemory()));
      channels.put(detector, new Channel(settings, state));
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    List<State<M>> states = new ArrayList<>();
    channels.forEach(
        (detector, own) ->
            states.add(new State<>(detector, own.sequence, own.conditioner.state(), own.memory)));
    saved.save(states);
  }

  @Override
  public void processElement(Records.Admitted admitted, Context context, Collector<O> out) {
    Channel channel = Objects.requireNonNull(channels.get(admitted.frame().detector()));
    // Gathered first, so that waiting for the shards does not count as work.
    List<O> made = new ArrayList<>();
    meter.begin();
    channel.conditioner.accept(
        admitted.frame(),
        stride -> {
          Records.BankTerm bank = BankSchedule.at(stride.report().startNanos(), admitted.banks());
          Numbered next = new Numbered(stride, channel.sequence++, bank, admitted.wallMillis());
          channel.memory = send(channel.memory, next, context, made::add);
        });
    meter.end(admitted.wallMillis());
    made.forEach(out::collect);
  }
}
