package org.chirpstream.job.operator;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.metrics.SearchGauges;
import org.chirpstream.job.metrics.StageMeter;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.VetoCodec;
import org.chirpstream.search.event.EventSearch;
import org.chirpstream.search.event.HeldVetoes;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.Irregularity;

/**
 * Gathers the shards' results, applies the vetoes, and publishes everything that the search finds.
 *
 * @param <F> what a shard sends
 * @param <R> the result in that
 * @param <S> the search's state
 */
public abstract class CoincideFunction<F, R, S>
    extends CoProcessFunction<F, Records.Incoming, Records.Outgoing>
    implements CheckpointedFunction {
  public static final OutputTag<Records.Update> UPDATES =
      new OutputTag<>("updates", TypeInformation.of(Records.Update.class));

  private static final long serialVersionUID = 1L;

  /** With no data for this many seconds, a heartbeat says that the search is still alive. */
  private static final int IDLE_TICKS = 2;

  record State<S>(S search, long vetoOffset, Map<Irregularity, Long> counts) {}

  private final SearchPlan plan;
  private final Backlog backlog;
  private final List<FollowUp> followUps;
  private final String stateName;
  private final Class<S> stateType;
  private transient StageMeter meter;
  private transient SavedState<State<S>> saved;
  private transient TopicPublisher publisher;
  private transient EventSearch<R, S> search;
  private transient SavedState<Veto> savedVetoes;
  private transient HeldVetoes vetoes;
  private transient SearchGauges gauges;
  private transient Irregularities irregularities;
  private long vetoOffset;
  private long vetoEndOffset;
  private int idleTicks;

  protected CoincideFunction(
      SearchPlan plan,
      Backlog backlog,
      List<FollowUp> followUps,
      String stateName,
      Class<S> stateType) {
    this.followUps = followUps;
    this.plan = plan;
    this.backlog = backlog;
    this.stateName = stateName;
    this.stateType = stateType;
  }

  /** The state of a search that has seen nothing. */
  protected abstract S emptyState();

  protected abstract EventSearch<R, S> resume(Settings settings, S state, Publisher out);

  protected abstract R resultOf(F filtered);

  /** When the broker took the frame behind a result. */
  protected abstract long wallMillisOf(F filtered);

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    meter = new StageMeter(getRuntimeContext().getMetricGroup(), "coincide");
    saved = SavedState.split(context, stateName, State.class, stateType);
    State<S> state = saved.restoredOr(new State<>(emptyState(), 0, Map.of()));
    Settings settings = plan.settings();
    gauges = new SearchGauges(getRuntimeContext().getMetricGroup(), settings.detectors());
    irregularities =
        new Irregularities(
            plan.kafka(),
            getRuntimeContext().getMetricGroup(),
            Set.of(Irregularity.UNDECODABLE),
            state.counts());
    publisher = new TopicPublisher(gauges, followUps, !settings.lateDetectors().isEmpty());
    search = resume(settings, state.search(), publisher);
    savedVetoes = SavedState.split(context, "held-vetoes", Veto.class);
    vetoes = new HeldVetoes(search, backlog.lastAlerts(), savedVetoes.restored());
    vetoOffset = state.vetoOffset();
    vetoEndOffset = backlog.endOffset(Topic.VETOES);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(List.of(new State<>(search.state(), vetoOffset, irregularities.state())));
    savedVetoes.save(vetoes.state());
  }

  @Override
  public void processElement1(F filtered, Context context, Collector<Records.Outgoing> out) {
    meter.begin();
    search.add(resultOf(filtered));
    advance(context, out);
    gauges.renew(search::backgroundSeconds);
    meter.end(wallMillisOf(filtered));
  }

  @Override
  public void processElement2(
      Records.Incoming veto, Context context, Collector<Records.Outgoing> out) {
    if (veto.isTick()) {
      if (publisher.takeHeartbeatSent()) {
        idleTicks = 0;
      } else if (++idleTicks >= IDLE_TICKS) {
        search.repeatHeartbeat();
        publisher.drainTo(out, update -> context.output(UPDATES, update));
      }
      return;
    }
    vetoOffset = veto.offset() + 1;
    try {
      vetoes.add(VetoCodec.decode(veto.value()));
    } catch (BadInputException e) {
      out.collect(
          irregularities.refuse(
              Topic.VETOES,
              veto.offset(),
              Irregularity.UNDECODABLE,
              String.valueOf(e.getMessage())));
    }
    advance(context, out);
  }

  /** Vetoes that were there before the job started apply from its first stride. */
  private void advance(Context context, Collector<Records.Outgoing> out) {
    vetoes.release();
    if (vetoOffset >= vetoEndOffset) {
      search.advance();
      vetoes.release();
    }
    publisher.drainTo(out, update -> context.output(UPDATES, update));
  }
}
