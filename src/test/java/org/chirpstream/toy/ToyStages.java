package org.chirpstream.toy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.operator.ByDetector;
import org.chirpstream.job.operator.CoincideFunction;
import org.chirpstream.job.operator.ConditionFunction;
import org.chirpstream.job.operator.FollowUpOperator;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.FamilyStages;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.conditioning.ConditionedStride;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Heartbeats;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.search.veto.VetoSegments;
import org.chirpstream.settings.Settings;

/** One detector's loudest whitened sample in each stride, and a follow-up that misbehaves. */
public final class ToyStages implements FamilyStages {
  /** A stride's loudest sample, or 0. */
  public record Peak(StrideReport report, double snr) {}

  /** Throws for the first event of a simulation, hangs for the second, and works for the rest. */
  record Moody(Duration timeLimit) implements FollowUp {
    @Override
    public String name() {
      return "toy";
    }

    @Override
    public FollowUpStage stage() {
      return FollowUpStage.PROMPT;
    }

    @Override
    public Result run(Result before, Map<Detector, StrainSnapshot> strain) {
      if (before.alert().gpsNanos() < Simulated.at(15)) {
        throw new IllegalStateException("as the test asks");
      }
      // As deaf to interruption as a loop of arithmetic is.
      for (long end = System.nanoTime() + 120 * Gps.SECOND;
          before.alert().gpsNanos() < Simulated.at(20) && System.nanoTime() < end;
          Thread.interrupted()) {
        LockSupport.parkNanos(Gps.SECOND);
      }
      return new Result(before.alert().flagged("followed-up"), Map.of(), true);
    }
  }

  private static final class Condition extends ConditionFunction<Boolean, Peak> {
    private static final long serialVersionUID = 1L;

    Condition(SearchPlan plan) {
      super(plan, plan.settings().detectors(), "toy", Boolean.class);
    }

    @Override
    protected Boolean emptyMemory() {
      return true;
    }

    @Override
    protected Boolean send(Boolean memory, Numbered next, Context context, Consumer<Peak> out) {
      ConditionedStride.White white = next.stride().white();
      double[] samples = white == null ? new double[1] : white.samples();
      int fresh = white == null ? 1 : white.whitener().rateHz() / 4;
      out.accept(
          new Peak(
              next.stride().report(),
              Arrays.stream(samples).skip(samples.length - fresh).map(Math::abs).max().orElse(0)));
      return memory;
    }
  }

  private static final class Coincide extends CoincideFunction<Peak, Peak, ToyEvents.State> {
    private static final long serialVersionUID = 1L;

    Coincide(SearchPlan plan, Backlog backlog, List<FollowUp> followUps) {
      super(plan, backlog, followUps, "toy", ToyEvents.State.class);
    }

    @Override
    protected ToyEvents.State emptyState() {
      return new ToyEvents.State(List.of(), VetoSegments.State.EMPTY, Heartbeats.State.EMPTY);
    }

    @Override
    protected ToyEvents resume(Settings settings, ToyEvents.State state, Publisher out) {
      return new ToyEvents(state, out);
    }

    @Override
    protected Peak resultOf(Peak peak) {
      return peak;
    }

    @Override
    protected long wallMillisOf(Peak peak) {
      return 0;
    }
  }

  @Override
  public SingleOutputStreamOperator<Records.Outgoing> attach(SearchPlan plan, Feeds feeds) {
    List<FollowUp> followUps =
        List.of(new Moody(Duration.ofNanos(plan.settings().nanos("toy.time_limit"))));
    SingleOutputStreamOperator<Records.Outgoing> results =
        ByDetector.condition(plan, feeds.frames(), new Condition(plan))
            .connect(feeds.vetoes().broadcast())
            .process(new Coincide(plan, feeds.backlog(), followUps))
            .uid("coincide");
    FollowUpOperator.attach(
        plan, feeds, results.getSideOutput(CoincideFunction.UPDATES), followUps);
    return results;
  }
}
