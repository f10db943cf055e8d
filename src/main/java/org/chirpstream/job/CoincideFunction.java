package org.chirpstream.job;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.chirpstream.coincidence.CoincidenceSearch;
import org.chirpstream.input.BadInputException;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TopicReader;
import org.chirpstream.kafka.VetoCodec;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.Irregularity;

/**
 * Gathers the shards' results, applies the vetoes, and publishes everything that the search finds.
 */
final class CoincideFunction
    extends CoProcessFunction<Records.Filtered, Records.Incoming, Records.Outgoing>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1L;

  /** With no data for this many seconds, a heartbeat says that the search is still alive. */
  private static final int IDLE_TICKS = 2;

  record State(CoincidenceSearch.State search, long vetoOffset, Map<Irregularity, Long> counts) {}

  private final SearchPlan plan;
  private transient StageMeter meter;
  private transient SavedState<State> saved;
  private transient TopicPublisher publisher;
  private transient CoincidenceSearch search;
  private transient SearchGauges gauges;
  private transient Irregularities irregularities;
  private long vetoOffset;
  private long vetoEndOffset;
  private int idleTicks;

  CoincideFunction(SearchPlan plan) {
    this.plan = plan;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "coincide");
    saved = SavedState.split(context, "coincidence", State.class);
    State state = saved.restoredOr(new State(CoincidenceSearch.State.EMPTY, 0, Map.of()));
    Settings settings = plan.settings();
    gauges = new SearchGauges(getRuntimeContext().getMetricGroup(), settings.detectors());
    irregularities =
        new Irregularities(
            plan.kafka(),
            getRuntimeContext().getMetricGroup(),
            Set.of(Irregularity.UNDECODABLE),
            state.counts());
    publisher = new TopicPublisher(gauges);
    search =
        new CoincidenceSearch(
            settings.filter(),
            settings.coincidence(),
            settings.significance(),
            state.search(),
            publisher);
    vetoOffset = state.vetoOffset();
    vetoEndOffset = TopicReader.readableEnd(plan.kafka(), Topic.VETOES);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(List.of(new State(search.state(), vetoOffset, irregularities.state())));
  }

  @Override
  public void processElement1(
      Records.Filtered filtered, Context context, Collector<Records.Outgoing> out) {
    meter.begin();
    search.add(filtered.result());
    advance(out);
    gauges.renew(search::backgroundSeconds);
    meter.end(filtered.wallMillis());
  }

  @Override
  public void processElement2(
      Records.Incoming veto, Context context, Collector<Records.Outgoing> out) {
    if (veto.isTick()) {
      if (publisher.takeHeartbeatSent()) {
        idleTicks = 0;
      } else if (++idleTicks >= IDLE_TICKS) {
        search.repeatHeartbeat();
        publisher.drainTo(out);
      }
      return;
    }
    vetoOffset = veto.offset() + 1;
    try {
      search.add(VetoCodec.decode(veto.value()));
    } catch (BadInputException e) {
      out.collect(
          irregularities.refuse(
              Topic.VETOES,
              veto.offset(),
              Irregularity.UNDECODABLE,
              String.valueOf(e.getMessage())));
    }
    advance(out);
  }

  /** Vetoes that were there before the job started apply from its first stride. */
  private void advance(Collector<Records.Outgoing> out) {
    if (vetoOffset >= vetoEndOffset) {
      search.advance();
    }
    publisher.drainTo(out);
  }
}
