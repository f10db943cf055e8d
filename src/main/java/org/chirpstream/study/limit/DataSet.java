package org.chirpstream.study.limit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.background.RateCurve;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.search.veto.Playground;
import org.chirpstream.study.campaign.Campaign;
import org.chirpstream.study.campaign.CampaignState;
import org.chirpstream.study.campaign.Outcome;
import org.chirpstream.study.campaign.Plan;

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
    List<RateCurve> curves = new ArrayList<>();
    for (RateCurve curve : plan.background()) {
      List<Segment> time = Playground.outside(new Segments(curve.time())).toList();
      curves.add(new RateCurve(time, curve.ranks(), curve.hz(), curve.slidSeconds()));
    }
    double hours = Gps.seconds(Playground.outside(plan.liveTime()).durationNanos()) / 3600;
    var events =
        plan.events().stream().filter(one -> !Playground.contains(one.gpsNanos())).toList();
    return new DataSet(hours, outcomes, events, new SlidBackground(curves, List.of()));
  }

  /** One for each folder. Refuses campaigns that cannot be combined. */
  public static List<DataSet> readAll(List<Path> folders) {
    List<Campaign> campaigns = new ArrayList<>();
    List<DataSet> sets = new ArrayList<>();
    for (Path folder : folders) {
      Campaign campaign = new CampaignState(folder).finished();
      for (int i = 0; i < campaigns.size(); i++) {
        Plan earlier = campaigns.get(i).plan();
        if (!earlier.population().equals(campaign.plan().population())) {
          throw new BadInputException(
              folders.get(i) + " and " + folder + " injected different populations");
        }
        if (earlier.liveTime().intersection(campaign.plan().liveTime()).durationNanos() > 0) {
          throw new BadInputException(
              folders.get(i) + " and " + folder + " share live time, which would count twice");
        }
      }
      campaigns.add(campaign);
      sets.add(of(folder.toString(), campaign));
    }
    return sets;
  }
}
