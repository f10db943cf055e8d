package org.chirpstream.aligned.job;

import java.util.List;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.background.PartResult;
import org.chirpstream.aligned.background.SavedModel;
import org.chirpstream.aligned.events.AlignedEvents;
import org.chirpstream.job.operator.CoincideFunction;
import org.chirpstream.job.plan.Backlog;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.search.event.Publisher;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.followup.FollowUp;
import org.chirpstream.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Gathers the parts' candidates, and makes events of them. */
final class AlignedCoincideFunction
    extends CoincideFunction<ShardOutput, PartResult, AlignedEvents.State> {
  private static final long serialVersionUID = 1L;

  private final byte @Nullable [] background;

  AlignedCoincideFunction(SearchPlan plan, Backlog backlog, List<FollowUp> followUps) {
    super(plan, backlog, followUps, "aligned-events", AlignedEvents.State.class);
    background = plan.background();
  }

  @Override
  protected AlignedEvents.State emptyState() {
    return AlignedEvents.State.first(start());
  }

  @Override
  protected AlignedEvents resume(Settings settings, AlignedEvents.State state, Publisher out) {
    return new AlignedEvents(new AlignedSettings(settings).search().events(), start(), state, out);
  }

  @Override
  protected PartResult resultOf(ShardOutput output) {
    return output.result();
  }

  @Override
  protected long wallMillisOf(ShardOutput output) {
    return output.wallMillis();
  }

  private @Nullable SavedModel start() {
    return background == null ? null : SavedModel.of(SavedBackground.decode(background));
  }
}
