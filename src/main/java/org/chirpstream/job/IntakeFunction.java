package org.chirpstream.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.strain.StrainFrame;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one place that sees the strain log and the banks in order, and so decides for all shards. */
final class IntakeFunction
    extends CoProcessFunction<Records.Incoming, Records.Incoming, Records.Admitted>
    implements CheckpointedFunction {
  static final OutputTag<Records.BankPart> BANK_PARTS =
      new OutputTag<>("bank-parts", TypeInformation.of(Records.BankPart.class));

  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(IntakeFunction.class);

  record State(
      FrameGate.State frames, BankDesk.State banks, long bankOffset, List<Records.Incoming> held) {
    static final State EMPTY = new State(FrameGate.State.EMPTY, BankDesk.State.EMPTY, 0, List.of());
  }

  private final SearchPlan plan;
  private transient StageMeter meter;
  private transient SavedState<State> saved;
  private transient FrameGate gate;
  private transient BankDesk desk;
  private transient List<Records.Incoming> held;
  private long bankOffset;

  IntakeFunction(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "intake");
    saved = SavedState.split(context, "intake", State.class);
    State state = saved.restoredOr(State.EMPTY);
    gate = new FrameGate(plan.settings().detectors(), state.frames());
    desk = new BankDesk(plan.geometry(), state.banks());
    bankOffset = state.bankOffset();
    held = new ArrayList<>(state.held());
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(List.of(new State(gate.state(), desk.state(), bankOffset, held)));
  }

  @Override
  public void processElement1(
      Records.Incoming strain, Context context, Collector<Records.Admitted> out) {
    held.add(strain);
    release(out);
  }

  @Override
  public void processElement2(
      Records.Incoming chunk, Context context, Collector<Records.Admitted> out) {
    bankOffset = chunk.offset() + 1;
    try {
      desk.accept(BankCodec.decode(chunk.value()), gate.leadNanos())
          .forEach(part -> context.output(BANK_PARTS, part));
    } catch (BadInputException e) {
      LOG.warn("Ignoring bank record {}: {}", chunk.offset(), e.getMessage());
    }
    release(out);
  }

  /** Frames can beat the bank at start-up; they wait for it. */
  private void release(Collector<Records.Admitted> out) {
    if (bankOffset < plan.bankEndOffset() || desk.schedule().isEmpty()) {
      return;
    }
    for (Records.Incoming strain : held) {
      try {
        meter.begin();
        Optional<StrainFrame> admitted = gate.admit(FrameCodec.decode(strain.value()));
        meter.end(strain.wallMillis());
        admitted.ifPresent(
            frame ->
                out.collect(new Records.Admitted(frame, desk.schedule(), strain.wallMillis())));
      } catch (BadInputException e) {
        LOG.warn("Ignoring strain record {}: {}", strain.offset(), e.getMessage());
      }
    }
    held.clear();
    desk.retireBefore(gate.slowestNanos());
  }
}
