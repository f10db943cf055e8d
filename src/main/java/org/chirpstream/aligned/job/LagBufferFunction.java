package org.chirpstream.aligned.job;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.search.conditioning.StrideReport;

/**
 * Holds back the strides of detectors that are far ahead of another. The shards cannot use them
 * yet, and would each keep a copy. They wait here once, in the form in which checkpoints store
 * them.
 */
final class LagBufferFunction extends ProcessFunction<Whitened, Whitened>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  /** Detectors that are in step never wait here. */
  private static final long FREE_LEAD_NANOS = 16 * Gps.SECOND;

  /** How far each detector's strides have come. */
  record State(Map<Detector, Long> reachedNanos) {}

  private record Held(long startNanos, byte[] stride) {}

  private final List<Detector> detectors;
  private transient SavedState<State> saved;
  private transient SavedState<Whitened> savedStrides;
  private transient Map<Detector, Long> reachedNanos;
  private transient Map<Detector, Deque<Held>> held;

  LagBufferFunction(List<Detector> detectors) {
    this.detectors = detectors;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    saved = SavedState.split(context, "reached", State.class);
    savedStrides = SavedState.split(context, "held", Whitened.class);
    reachedNanos = new HashMap<>(saved.restoredOr(new State(Map.of())).reachedNanos());
    held = new EnumMap<>(Detector.class);
    savedStrides.restored().forEach(this::hold);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(List.of(new State(reachedNanos)));
    savedStrides.saveEncoded(
        held.values().stream().flatMap(Deque::stream).map(Held::stride).toList());
  }

  @Override
  public void processElement(Whitened stride, Context context, Collector<Whitened> out) {
    StrideReport report = stride.report();
    if (reachedNanos.isEmpty()) {
      // After a savepoint that had no such operator, the others may be anywhere until they speak.
      detectors.forEach(
          detector -> reachedNanos.put(detector, stride.sequence() == 0 ? 0 : Long.MAX_VALUE));
    }
    reachedNanos.put(report.detector(), report.endNanos());
    long slowestNanos = Collections.min(reachedNanos.values());
    for (Deque<Held> own : held.values()) {
      while (!own.isEmpty() && own.getFirst().startNanos() - FREE_LEAD_NANOS <= slowestNanos) {
        out.collect(StateCodec.decode(own.removeFirst().stride(), Whitened.class));
      }
    }
    if (report.startNanos() - FREE_LEAD_NANOS <= slowestNanos) {
      out.collect(stride);
    } else {
      hold(stride);
    }
  }

  private void hold(Whitened stride) {
    held.computeIfAbsent(stride.report().detector(), unused -> new ArrayDeque<>())
        .add(new Held(stride.report().startNanos(), StateCodec.encode(stride)));
  }
}
