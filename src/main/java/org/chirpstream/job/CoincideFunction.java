package org.chirpstream.job;

import java.util.List;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.coincidence.CoincidenceSearch;
import org.chirpstream.coincidence.StrideResult;

/** Gathers the shards' results and publishes everything that the search finds. */
final class CoincideFunction extends RichFlatMapFunction<StrideResult, Records.Outgoing>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  private final SearchPlan plan;
  private transient SavedState<CoincidenceSearch.State> saved;
  private transient CoincidenceSearch search;

  CoincideFunction(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    saved = SavedState.split(context, "coincidence", CoincidenceSearch.State.class);
    search =
        new CoincidenceSearch(
            plan.settings().coincidence(),
            plan.settings().filter(),
            saved.restoredOr(CoincidenceSearch.State.EMPTY));
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(List.of(search.state()));
  }

  @Override
  public void flatMap(StrideResult result, Collector<Records.Outgoing> out) {
    search.accept(result, new TopicPublisher(out));
  }
}
