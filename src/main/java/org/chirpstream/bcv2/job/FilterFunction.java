package org.chirpstream.bcv2.job;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ReadOnlyBroadcastState;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.BroadcastProcessFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.astro.Detector;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Bcv2Family;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.bcv2.filter.Kernels;
import org.chirpstream.job.bank.PackedTemplates;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.template.Trigger;

/** A filter shard. It holds the banks as broadcast state, and no strain. */
public final class FilterFunction extends BroadcastProcessFunction<Task, Records.BankPart, Filtered>
    implements CheckpointedFunction {
  /** By bank id and part. */
  static final MapStateDescriptor<String, byte[]> BANKS =
      new MapStateDescriptor<>(
          "banks", Types.STRING, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

  private static final long serialVersionUID = 1L;

  private final SearchPlan plan;
  private transient StageMeter meter;
  private transient SavedState<Task> saved;
  private transient Deque<Task> waiting;
  private transient Map<String, FilterEngine> engines;
  private transient Map<Detector, String> banksInUse;

  FilterFunction(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "filter");
    saved = SavedState.split(context, "waiting", Task.class);
    waiting = new ArrayDeque<>(saved.restored());
    engines = new HashMap<>();
    banksInUse = new EnumMap<>(Detector.class);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(waiting);
  }

  @Override
  public void processElement(Task task, ReadOnlyContext context, Collector<Filtered> out)
      throws Exception {
    waiting.addLast(task);
    work(context.getBroadcastState(BANKS), out);
  }

  @Override
  public void processBroadcastElement(
      Records.BankPart part, Context context, Collector<Filtered> out) throws Exception {
    BroadcastState<String, byte[]> banks = context.getBroadcastState(BANKS);
    banks.put(key(part.bankId(), part.part()), part.templates());
    work(banks, out);
    Predicate<String> obsolete =
        key ->
            key.startsWith(part.source() + "/") && part.keep().stream().noneMatch(key::startsWith);
    for (Iterator<Map.Entry<String, byte[]>> held = banks.iterator(); held.hasNext(); ) {
      if (obsolete.test(held.next().getKey())) {
        held.remove();
      }
    }
  }

  /** A stride can overtake its bank, which comes by another route; it then waits. */
  private void work(ReadOnlyBroadcastState<String, byte[]> banks, Collector<Filtered> out)
      throws Exception {
    while (!waiting.isEmpty()) {
      Task task = waiting.getFirst();
      MatchedSpectrum spectrum = task.stride().spectrum();
      String key = key(task.bankId(), task.part());
      byte[] templates = banks.get(key);
      if (templates == null) {
        return;
      }
      meter.begin();
      if (!task.bankId().equals(banksInUse.put(task.stride().report().detector(), task.bankId()))) {
        // An engine's tables are large, so they go as soon as every detector has moved on.
        engines
            .keySet()
            .removeIf(built -> banksInUse.values().stream().noneMatch(built::startsWith));
      }
      // Built during the warm-up, so that the first stride is not late.
      FilterEngine engine = engines.computeIfAbsent(key, unused -> engineFor(templates));
      List<Trigger> triggers = spectrum == null ? List.of() : engine.search(spectrum);
      meter.end(task.wallMillis());
      out.collect(Filtered.of(task, triggers));
      waiting.removeFirst();
    }
  }

  private FilterEngine engineFor(byte[] packed) {
    List<Bcv2Template> templates =
        PackedTemplates.unpack(packed, Bcv2Family.INSTANCE, (one, weight) -> (Bcv2Template) one);
    return new FilterEngine(
        Kernels.best(), plan.layout(), templates, new Bcv2Settings(plan.settings()).filter());
  }

  private static String key(String bankId, int part) {
    return bankId + "/" + part;
  }
}
