package org.chirpstream.job;

import java.util.List;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.coincidence.CoincidenceSearch;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.VetoCodec;
import org.chirpstream.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers the shards' results, applies the vetoes, and publishes everything that the search finds.
 */
final class CoincideFunction
    extends CoProcessFunction<Records.Filtered, Records.Incoming, Records.Outgoing>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(CoincideFunction.class);

  record State(CoincidenceSearch.State search, long vetoOffset) {}

  private final SearchPlan plan;
  private transient StageMeter meter;
  private transient SavedState<State> saved;
  private transient TopicPublisher publisher;
  private transient CoincidenceSearch search;
  private long vetoOffset;

  CoincideFunction(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "coincide");
    saved = SavedState.split(context, "coincidence", State.class);
    State state = saved.restoredOr(new State(CoincidenceSearch.State.EMPTY, 0));
    Settings settings = plan.settings();
    publisher = new TopicPublisher();
    search =
        new CoincidenceSearch(
            settings.filter(),
            settings.coincidence(),
            settings.significance(),
            state.search(),
            publisher);
    vetoOffset = state.vetoOffset();
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(List.of(new State(search.state(), vetoOffset)));
  }

  @Override
  public void processElement1(
      Records.Filtered filtered, Context context, Collector<Records.Outgoing> out) {
    meter.begin();
    search.add(filtered.result());
    advance(out);
    meter.end(filtered.wallMillis());
  }

  @Override
  public void processElement2(
      Records.Incoming veto, Context context, Collector<Records.Outgoing> out) {
    vetoOffset = veto.offset() + 1;
    try {
      search.add(VetoCodec.decode(veto.value()));
    } catch (BadInputException e) {
      LOG.warn("Ignoring veto record {}: {}", veto.offset(), e.getMessage());
    }
    advance(out);
  }

  /** Vetoes that were there before the job started apply from its first stride. */
  private void advance(Collector<Records.Outgoing> out) {
    if (vetoOffset >= plan.vetoEndOffset()) {
      search.advance();
    }
    publisher.drainTo(out);
  }
}
