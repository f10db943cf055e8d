package org.chirpstream.limit;

import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;
import org.chirpstream.campaign.Campaign;
import org.chirpstream.campaign.Outcome;
import org.chirpstream.campaign.Plan;
import org.chirpstream.coincidence.Playground;
import org.chirpstream.coincidence.RateCurve;
import org.chirpstream.coincidence.SlidBackground;
import org.chirpstream.input.BadInputException;

/** One campaign, without its playground. */
public record DataSet(
    double hours, List<Outcome> outcomes, List<Plan.Event> events, SlidBackground background) {

  public static DataSet of(String name, Campaign campaign) {
    Plan plan = campaign.plan();
    List<Outcome> outcomes =
        campaign.outcomes().stream()
            .filter(outcome -> !Playground.contains(outcome.injection().geocentreEndNanos()))
            .toList();
    if (outcomes.isEmpty()) {
      throw new BadInputException(
          name + ": all of its injections are in the playground, which a limit leaves out");
    }
    return new DataSet(
        Gps.seconds(Playground.outside(plan.liveTime()).durationNanos()) / 3600,
        outcomes,
        plan.events().stream().filter(event -> !Playground.contains(event.gpsNanos())).toList(),
        new SlidBackground(
            plan.background().stream()
                .map(
                    curve ->
                        new RateCurve(
                            Playground.outside(new Segments(curve.time())).toList(),
                            curve.ranks(),
                            curve.hz(),
                            curve.slidSeconds()))
                .toList(),
            List.of()));
  }
}
