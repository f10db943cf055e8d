package org.chirpstream.aligned.job;

import java.util.List;
import java.util.function.Consumer;
import org.chirpstream.aligned.filter.SentStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.job.operator.ConditionFunction;
import org.chirpstream.job.plan.SearchPlan;

/** Sends each stride's new whitened samples once, for all shards. */
final class AlignedConditionFunction extends ConditionFunction<SentStrain, Whitened> {
  private static final long serialVersionUID = 1L;

  AlignedConditionFunction(SearchPlan plan, List<Detector> detectors) {
    super(plan, detectors, "whiteners", SentStrain.class);
  }

  @Override
  protected SentStrain emptyMemory() {
    return SentStrain.NONE;
  }

  @Override
  protected SentStrain send(
      SentStrain sent, Numbered next, Context context, Consumer<Whitened> out) {
    return sent.send(
        next.stride(),
        stride ->
            out.accept(new Whitened(next.sequence(), stride, next.bank(), next.wallMillis())));
  }
}
