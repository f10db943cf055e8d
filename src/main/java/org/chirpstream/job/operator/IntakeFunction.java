package org.chirpstream.job.operator;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.bank.BankAssembler;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.strain.FrameGate;
import org.chirpstream.strain.Irregularity;
import org.chirpstream.strain.LateGate;
import org.chirpstream.strain.StrainFrame;
import org.jspecify.annotations.Nullable;

/** The one place that sees the strain log and the banks in order, and so decides for all shards. */
public final class IntakeFunction
    extends CoProcessFunction<Records.Incoming, Records.Incoming, Records.Admitted>
    implements CheckpointedFunction {
  public static final OutputTag<Records.BankPart> BANK_PARTS =
      new OutputTag<>("bank-parts", TypeInformation.of(Records.BankPart.class));
  public static final OutputTag<Records.Admitted> LATE_FRAMES =
      new OutputTag<>("late-frames", TypeInformation.of(Records.Admitted.class));
  public static final OutputTag<Records.Outgoing> REJECTED =
      new OutputTag<>("rejected", TypeInformation.of(Records.Outgoing.class));

  /** Four times the largest frame that a broker takes unless it is told otherwise. */
  static final int MAX_RECORD_BYTES = 4 << 20;

  private static final long serialVersionUID = 1L;

  record State(
      StateShape shape,
      List<FrameGate.Lane> lanes,
      List<FrameGate.Lane> lateLanes,
      BankAssembler.State banks,
      long bankOffset,
      List<Records.Incoming> held,
      Map<Irregularity, Long> counts) {}

  private final SearchPlan plan;
  private final Backlog backlog;
  private transient StageMeter meter;
  private transient SavedState<State> saved;
  private transient Irregularities irregularities;
  private transient Decisions decisions;
  private transient FrameGate gate;
  private transient LateGate lateGate;
  private transient BankAssembler assembler;
  private transient List<Records.Incoming> held;
  private transient @Nullable Watchdog watchdog;
  private long bankOffset;
  private long bankEndOffset;

  public IntakeFunction(SearchPlan plan, Backlog backlog) {
    this.backlog = backlog;
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "intake");
    saved = SavedState.split(context, "intake", State.class);
    StateShape shape = StateShape.of(plan);
    State state =
        saved.restoredOr(
            new State(
                shape, List.of(), List.of(), BankAssembler.State.EMPTY, 0, List.of(), Map.of()));
    shape.requireSameAs(state.shape());
    irregularities =
        new Irregularities(
            plan.kafka(),
            getRuntimeContext().getMetricGroup(),
            EnumSet.allOf(Irregularity.class),
            state.counts());
    decisions = new Decisions(irregularities);
    gate =
        new FrameGate(
            plan.settings().detectors(), plan.settings().maxSkewNanos(), state.lanes(), decisions);
    lateGate =
        new LateGate(
            plan.settings().lateDetectors(),
            plan.settings().own().lateWaitNanos(),
            plan.settings().maxSkewNanos(),
            state.lateLanes(),
            decisions);
    assembler = new BankAssembler(plan.settings(), plan.layout(), state.banks());
    bankOffset = state.bankOffset();
    bankEndOffset = backlog.endOffset(Topic.BANK);
    held = new ArrayList<>(state.held());
  }

  @Override
  public void open(OpenContext context) {
    // Here, it lives as long as the job does, wherever that was started from.
    watchdog =
        plan.isWatched()
            ? Watchdog.start(plan.kafka(), plan.settings(), plan.settings().watchdogNanos())
            : null;
  }

  @Override
  public void close() throws InterruptedException {
    if (watchdog != null) {
      watchdog.close();
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(
        List.of(
            new State(
                StateShape.of(plan),
                gate.state(),
                lateGate.state(),
                assembler.state(),
                bankOffset,
                held,
                irregularities.state())));
  }

  @Override
  public void processElement1(
      Records.Incoming strain, Context context, Collector<Records.Admitted> out) {
    held.add(strain);
    release(context, out);
  }

  @Override
  public void processElement2(
      Records.Incoming chunk, Context context, Collector<Records.Admitted> out) {
    bankOffset = chunk.offset() + 1;
    try {
      assembler
          .accept(BankCodec.decode(chunk.value()), gate.leadNanos())
          .forEach(part -> context.output(BANK_PARTS, part));
    } catch (BadInputException e) {
      context.output(
          REJECTED,
          irregularities.refuse(
              Topic.BANK,
              chunk.offset(),
              Irregularity.INVALID_BANK,
              String.valueOf(e.getMessage())));
    }
    release(context, out);
  }

  /**
   * Frames can beat the banks after a start; they wait until those published before it are read.
   */
  private void release(Context context, Collector<Records.Admitted> out) {
    if (bankOffset < bankEndOffset || assembler.schedule().isEmpty()) {
      return;
    }
    for (Records.Incoming strain : held) {
      meter.begin();
      judge(strain);
      meter.end(strain.wallMillis());
      for (StrainFrame frame : decisions.admitted) {
        Records.Admitted admitted =
            new Records.Admitted(frame, assembler.schedule(), strain.wallMillis());
        if (lateGate.takes(frame)) {
          context.output(LATE_FRAMES, admitted);
        } else {
          out.collect(admitted);
        }
      }
      decisions.refused.forEach(record -> context.output(REJECTED, record));
      decisions.admitted.clear();
      decisions.refused.clear();
    }
    held.clear();
    assembler.retireBefore(gate.slowestNanos());
  }

  private void judge(Records.Incoming strain) {
    if (strain.value().length > MAX_RECORD_BYTES) {
      decisions.refuse(
          strain.offset(),
          Irregularity.OVERSIZED,
          strain.value().length + " bytes are over the limit of 4 MiB");
      return;
    }
    try {
      StrainFrame frame = FrameCodec.decode(strain.value());
      if (lateGate.takes(frame)) {
        lateGate.accept(strain.offset(), frame, gate.leadNanos());
      } else {
        gate.accept(strain.offset(), frame);
        lateGate.follow(gate.leadNanos());
      }
    } catch (Detector.Unknown e) {
      decisions.refuse(
          strain.offset(), Irregularity.UNKNOWN_DETECTOR, String.valueOf(e.getMessage()));
    } catch (BadInputException e) {
      decisions.refuse(strain.offset(), Irregularity.UNDECODABLE, String.valueOf(e.getMessage()));
    }
  }

  private static final class Decisions implements FrameGate.Listener {
    private final Irregularities irregularities;
    private final List<StrainFrame> admitted = new ArrayList<>();
    private final List<Records.Outgoing> refused = new ArrayList<>();

    Decisions(Irregularities irregularities) {
      this.irregularities = irregularities;
    }

    @Override
    public void admit(StrainFrame frame) {
      admitted.add(frame);
    }

    @Override
    public void count(Irregularity irregularity) {
      irregularities.count(irregularity);
    }

    @Override
    public void refuse(long offset, Irregularity irregularity, String detail) {
      refused.add(irregularities.refuse(Topic.STRAIN, offset, irregularity, detail));
    }
  }
}
