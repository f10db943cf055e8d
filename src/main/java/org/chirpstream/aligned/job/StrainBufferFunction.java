package org.chirpstream.aligned.job;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.co.CoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.job.state.SavedState;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.Topic;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Timeline;
import org.chirpstream.search.followup.FollowUpRequest;

/**
 * Gives follow-ups the strain around their events. A late detector's data may come before an event
 * or after it, so each waits for the other. All other versions pass at once.
 */
final class StrainBufferFunction extends CoProcessFunction<Whitened, Records.Update, Records.Update>
    implements CheckpointedFunction {
  static final OutputTag<Records.Outgoing> SPECTRA =
      new OutputTag<>("late-spectra", TypeInformation.of(Records.Outgoing.class));

  private static final long serialVersionUID = 1L;

  /**
   * Strain is a replay if so much of it reached the broker this many times faster than real time.
   */
  private static final long PACE_NANOS = 8 * Gps.SECOND;

  private static final double REPLAY_SPEED = 1.5;

  /**
   * @param isNewest no later version of its event has passed it
   */
  record Waiting(Alert alert, FollowUpStage stage, boolean isNewest, List<Detector> vetoed) {}

  record State(
      Timeline.State<Whitened> timeline,
      @JsonProperty("histories") Map<Detector, StrainSnapshot> strains,
      List<Waiting> waiting,
      long settledNanos) {}

  private final SearchPlan plan;
  private final List<Detector> detectors;
  private transient List<Detector> late;
  private transient SavedState<State> saved;
  private transient Timeline<Whitened> timeline;
  private transient NetworkStrain strains;
  private transient List<Waiting> waiting;
  private long settledNanos;
  private long paceNanos;
  private long paceMillis;
  private boolean isReplay;

  StrainBufferFunction(SearchPlan plan, List<Detector> detectors) {
    this.plan = plan;
    this.detectors = detectors;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    saved = SavedState.split(context, "late", State.class);
    State state =
        saved.restoredOr(new State(Timeline.State.empty(), Map.of(), List.of(), Long.MIN_VALUE));
    late = plan.settings().lateDetectors();
    timeline = new Timeline<>(detectors, state.timeline());
    strains = new NetworkStrain(detectors, plan.layout(), state.strains());
    waiting = new ArrayList<>(state.waiting());
    settledNanos = state.settledNanos();
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.save(
        List.of(new State(timeline.state(), strains.snapshots(detectors), waiting, settledNanos)));
  }

  @Override
  public void processElement1(Whitened stride, Context context, Collector<Records.Update> out) {
    NoiseSpectrum noise = stride.report().noise();
    if (noise != null && late.contains(noise.detector())) {
      context.output(
          SPECTRA,
          new Records.Outgoing(
              Topic.SPECTRA, noise.detector().name(), SpectrumCodec.encode(noise)));
    }
    if (detectors.contains(stride.report().detector())) {
      timeline.addNext(stride);
    }
    work(out);
  }

  /** By the broker's clock, on which a search that is catching up after a stop is still live. */
  private void measurePace(Whitened stride) {
    long dataNanos = stride.report().endNanos() - paceNanos;
    if (dataNanos >= PACE_NANOS) {
      isReplay =
          paceNanos > 0 && dataNanos > REPLAY_SPEED * 1e6 * (stride.wallMillis() - paceMillis);
      paceNanos += dataNanos;
      paceMillis = stride.wallMillis();
    }
  }

  @Override
  public void processElement2(
      Records.Update update, Context context, Collector<Records.Update> out) {
    FollowUpRequest request = update.decoded().orElse(null);
    if (request == null) {
      settledNanos = update.settledNanos();
    } else if (request.stage().compareTo(FollowUpStage.FINAL) >= 0) {
      waiting.add(new Waiting(request.alert(), request.stage(), true, request.vetoed()));
    } else {
      String eventId = request.alert().eventId();
      waiting.replaceAll(
          one ->
              new Waiting(
                  one.alert(),
                  one.stage(),
                  one.isNewest() && !one.alert().eventId().equals(eventId),
                  one.vetoed()));
      out.collect(update);
    }
    work(out);
  }

  private void work(Collector<Records.Update> out) {
    // What has been passed already was a gap, or is an older event that a veto has changed.
    answer(detectors.isEmpty() ? Long.MAX_VALUE : timeline.doneNanos(), List.of(), out);
    while (!detectors.isEmpty()
        && timeline.doneNanos() <= settledNanos - plan.layout().strideNanos()
        && settledNanos > 0) {
      Timeline.Slice<Whitened> slice = timeline.poll();
      if (slice == null) {
        return;
      }
      slice.results().stream().limit(1).forEach(this::measurePace);
      answer(slice.isEnd() ? Long.MAX_VALUE : slice.span().endNanos(), strains.advance(slice), out);
    }
  }

  private void answer(
      long beforeNanos, List<OverwhitenedStrain> analysed, Collector<Records.Update> out) {
    for (Waiting one :
        waiting.stream().filter(other -> other.alert().gpsNanos() < beforeNanos).toList()) {
      waiting.remove(one);
      List<Detector> wanted =
          Stream.concat(
                  analysed.stream().map(OverwhitenedStrain::detector).filter(late::contains),
                  one.stage() == FollowUpStage.ESTIMATE
                      ? one.alert().detectors().stream()
                      : Stream.empty())
              .filter(detector -> !one.vetoed().contains(detector))
              .toList();
      out.collect(
          Records.Update.of(
              new FollowUpRequest(
                  one.alert(),
                  one.stage(),
                  one.isNewest(),
                  false,
                  settledNanos,
                  one.vetoed(),
                  strains.snapshots(wanted),
                  isReplay)));
    }
  }
}
