package org.chirpstream.aligned.job;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.bank.AlignedFamily;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.filter.CoarseKernel;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.Thresholds;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.bank.PackedTemplates;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Timeline;

/**
 * A filter shard. It owns some parts of each bank, for all detectors, and saves only those.
 *
 * <p>Every shard gets every stride, so at a checkpoint all hold the same strain. The first saves it
 * for them all.
 */
final class ShardFunction extends CoProcessFunction<Whitened, Records.BankPart, ShardOutput>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  record State(
      long sequence,
      Timeline.State<Whitened> timeline,
      @JsonProperty("histories") Map<Detector, StrainSnapshot> strains) {}

  record SavedPart(String bankId, int part, byte[] templates) {}

  private record Key(String bankId, int part) {}

  private record Ready(PartFilter filter, MassBins bins, double cutHz) {}

  private final SearchPlan plan;
  private transient StageMeter meter;
  private transient SavedState<State> saved;
  private transient SavedState<SavedPart> savedParts;
  private transient Thresholds thresholds;
  private transient Map<Key, byte[]> parts;
  private transient Map<Key, Ready> filters;
  private transient Deque<Whitened> early;
  private transient Timeline<Whitened> timeline;
  private transient NetworkStrain strains;
  private int shard;
  private int shards;
  private long sequence;

  ShardFunction(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "filter");
    shard = getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    shards = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    thresholds = new AlignedSettings(plan.settings()).search().thresholds();
    saved = SavedState.shared(context, "history", State.class);
    savedParts = SavedState.shared(context, "parts", SavedPart.class);
    State state = saved.restoredOr(new State(0, Timeline.State.empty(), Map.of()));
    sequence = state.sequence();
    timeline = new Timeline<>(plan.settings().detectors(), state.timeline());
    early = new ArrayDeque<>();
    strains = new NetworkStrain(plan.settings().detectors(), plan.layout(), state.strains());
    parts = new HashMap<>();
    filters = new HashMap<>();
    savedParts.restored().forEach(this::keepIfOwn);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    if (!early.isEmpty()) {
      // The intake sends a bank before the frames that need it, so an aligned checkpoint has both.
      throw new IllegalStateException("a checkpoint came between a stride and its bank");
    }

    saved.save(
        shard == 0
            ? List.of(
                new State(
                    sequence, timeline.state(), strains.snapshots(plan.settings().detectors())))
            : List.of());
    savedParts.save(
        parts.entrySet().stream()
            .map(one -> new SavedPart(one.getKey().bankId(), one.getKey().part(), one.getValue()))
            .toList());
  }

  @Override
  public void processElement1(Whitened stride, Context context, Collector<ShardOutput> out) {
    early.addLast(stride);
    work(out);
  }

  @Override
  public void processElement2(Records.BankPart part, Context context, Collector<ShardOutput> out) {
    keepIfOwn(new SavedPart(part.bankId(), part.part(), part.templates()));
    work(out);
    // Strides may wait here for a slow detector long after the intake has retired their bank.
    Set<String> needed =
        Stream.concat(early.stream(), timeline.state().waiting().stream())
            .map(stride -> stride.bank().bankId())
            .collect(Collectors.toSet());
    parts
        .keySet()
        .removeIf(key -> !part.keep().contains(key.bankId()) && !needed.contains(key.bankId()));
  }

  private void keepIfOwn(SavedPart part) {
    if (part.part() % shards == shard) {
      Key key = new Key(part.bankId(), part.part());
      parts.put(key, part.templates());
      if (sequence == 0) {
        // Built before the first frame, so that the search does not start behind.
        filterOf(key);
      }
    }
  }

  /** A stride can overtake its bank, which comes by another route; it then waits. */
  private void work(Collector<ShardOutput> out) {
    while (!early.isEmpty() && ownParts(early.getFirst().bank()).allMatch(parts::containsKey)) {
      timeline.add(early.removeFirst());
    }
    for (Timeline.Slice<Whitened> slice = timeline.poll(); slice != null; slice = timeline.poll()) {
      search(slice, out);
      sequence++;
    }
  }

  private void search(Timeline.Slice<Whitened> slice, Collector<ShardOutput> out) {
    meter.begin();
    List<StrideReport> reports = List.copyOf(slice.reports().values());
    long wallMillis = slice.results().stream().mapToLong(Whitened::wallMillis).max().orElse(0);
    List<OverwhitenedStrain> analysed = strains.advance(slice);
    Records.BankTerm bank =
        slice.results().stream()
            .filter(stride -> stride.report().use() == TimeUse.ANALYSED)
            .map(Whitened::bank)
            .reduce((earlier, later) -> later)
            .orElse(null);
    if (bank != null) {
      String bankId = bank.bankId();
      filters.keySet().removeIf(key -> !key.bankId().equals(bankId));
      for (Key key : ownParts(bank).toList()) {
        List<ShardOutput.Found> found =
            filterOf(key).filter().search(analysed).stream().map(ShardOutput.Found::of).toList();
        out.collect(
            new ShardOutput(
                sequence,
                key.part(),
                bank.parts(),
                slice.span(),
                key.part() == 0 ? reports : List.of(),
                bank.ownId(),
                filterOf(key).bins(),
                filterOf(key).cutHz(),
                found,
                wallMillis));
      }
    } else if (shard == 0) {
      out.collect(
          new ShardOutput(
              sequence,
              0,
              1,
              slice.span(),
              reports,
              "",
              MassBins.none(),
              0,
              List.of(),
              slice.isEnd() ? System.currentTimeMillis() : wallMillis));
    }
    if (!slice.isEnd()) {
      meter.end(wallMillis);
    }
  }

  private Stream<Key> ownParts(Records.BankTerm bank) {
    return IntStream.iterate(shard, part -> part < bank.parts(), part -> part + shards)
        .mapToObj(part -> new Key(bank.bankId(), part));
  }

  private Ready filterOf(Key key) {
    return filters.computeIfAbsent(
        key,
        unused -> {
          List<WeightedTemplate> templates =
              PackedTemplates.unpack(
                  Objects.requireNonNull(parts.get(key)),
                  AlignedFamily.INSTANCE,
                  (template, logWeight) ->
                      new WeightedTemplate((AlignedTemplate) template, logWeight));
          return new Ready(
              new PartFilter(CoarseKernel.best(), templates, thresholds),
              MassBins.of(templates, thresholds),
              templates.get(0).template().cutHz());
        });
  }
}
