package org.chirpstream.study.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.family.EventCriteria;
import org.chirpstream.search.template.Parameter;

/**
 * A coincidence window, per detector as the settings give it.
 *
 * @param excess what twice the window must exceed
 */
record Tolerance(String key, String axis, ToDoubleFunction<Difference> excess) {
  /** That in time and then those of the parameters; none if the family has no windows. */
  static List<Tolerance> of(EventCriteria criteria) {
    List<Tolerance> all = new ArrayList<>();
    if (!criteria.windows().isEmpty()) {
      String axis = "Δt beyond light travel (s)";
      all.add(new Tolerance(criteria.timeWindowKey(), axis, Tolerance::beyondLightTravel));
    }
    for (EventCriteria.Window window : criteria.windows()) {
      Parameter parameter = window.parameter();
      all.add(
          new Tolerance(window.key(), "Δ" + parameter.title(), one -> Math.abs(one.of(parameter))));
    }
    return all;
  }

  private static double beyondLightTravel(Difference difference) {
    long travelNanos = difference.first().lightTravelNanos(difference.second());
    return Gps.seconds(Math.max(0, Math.abs(difference.timeNanos()) - travelNanos));
  }

  /** The window that just reaches this share of the differences, of which there must be some. */
  double keeping(double share, List<Difference> differences) {
    double[] rising = differences.stream().mapToDouble(excess).sorted().toArray();
    return rising[(int) Math.ceil(share * rising.length) - 1] / 2;
  }
}
