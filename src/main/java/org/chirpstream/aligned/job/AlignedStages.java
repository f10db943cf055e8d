package org.chirpstream.aligned.job;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.operator.ByDetector;
import org.chirpstream.job.operator.CoincideFunction;
import org.chirpstream.job.operator.FollowUpOperator;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.results.notice.SkyMapper;
import org.chirpstream.search.followup.FollowUp;

/** Each stride's new whitened samples go once to every shard. Follow-ups run beside the alerts. */
public final class AlignedStages implements FamilyStages {
  @Override
  public SingleOutputStreamOperator<Records.Outgoing> attach(SearchPlan plan, Feeds feeds) {
    List<FollowUp> followUps = followUps(plan);
    DataStream<Whitened> strides =
        ByDetector.condition(
                plan,
                feeds.frames(),
                new AlignedConditionFunction(plan, plan.settings().detectors()))
            .process(new LagBufferFunction(plan.settings().detectors()))
            .name("align")
            .uid("align");
    SingleOutputStreamOperator<Records.Outgoing> results =
        strides
            .broadcast()
            .connect(feeds.banks().broadcast())
            .process(new ShardFunction(plan))
            .name("filter")
            .uid("filter")
            .setParallelism(plan.shards())
            .connect(feeds.vetoes().broadcast())
            .process(new AlignedCoincideFunction(plan, feeds.backlog(), followUps))
            .name("coincide")
            .uid("coincide");
    DataStream<Records.Update> updates = results.getSideOutput(CoincideFunction.UPDATES);
    FollowUpOperator.attach(
        plan, feeds, withStrain(plan, feeds, followUps, strides, updates), followUps);
    return results;
  }

  /** In the order in which they run. */
  private static List<FollowUp> followUps(SearchPlan plan) {
    AlignedSettings settings = new AlignedSettings(plan.settings());
    List<Detector> late = plan.settings().lateDetectors();
    List<FollowUp> followUps = new ArrayList<>();
    if (settings.hasSkyMaps() && !late.isEmpty()) {
      followUps.add(
          new LateDetectors(late, plan.layout(), settings.search().thresholds().chisqBins()));
    }
    if (settings.hasSkyMaps()) {
      followUps.add(new SkyMapper());
    }
    if (settings.hasEstimates()) {
      followUps.add(new EstimateFollowUp(plan.settings().allDetectors(), plan.layout()));
    }
    return followUps;
  }

  /** Only the strain of late detectors, and what follow-ups ask for, is buffered. */
  private static DataStream<Records.Update> withStrain(
      SearchPlan plan,
      Feeds feeds,
      List<FollowUp> followUps,
      DataStream<Whitened> prompt,
      DataStream<Records.Update> updates) {
    List<Detector> late = plan.settings().lateDetectors();
    List<Detector> buffered =
        Stream.concat(late.stream(), followUps.stream().flatMap(one -> one.strainNeeded().stream()))
            .distinct()
            .toList();
    // The operator stays even if it buffers nothing, so that a search can resume with other
    // follow-ups.
    DataStream<Whitened> strides = prompt;
    if (!late.isEmpty()) {
      strides =
          feeds
              .lateFrames()
              .rebalance()
              .process(new AlignedConditionFunction(plan, late))
              .name("condition-late")
              .uid("condition-late")
              .union(strides);
    }
    SingleOutputStreamOperator<Records.Update> served =
        strides
            .connect(updates)
            .process(new StrainBufferFunction(plan, buffered))
            .name("late")
            .uid("late");
    if (!late.isEmpty()) {
      feeds
          .writer()
          .accept(served.getSideOutput(StrainBufferFunction.SPECTRA), "write-late-spectra");
    }
    return served;
  }
}
