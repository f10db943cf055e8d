package org.chirpstream.study.campaign;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A finished campaign.
 *
 * @param outcomes in the order of the injections' ids
 */
public record Campaign(Plan plan, List<Outcome> outcomes) {
  static Campaign of(Plan plan, List<Recovery> recoveries) {
    Stream<Recovery> byId = recoveries.stream().sorted(Comparator.comparingInt(Recovery::id));
    return new Campaign(plan, byId.map(recovery -> Outcome.of(plan, recovery)).toList());
  }

  /** The lowest false-alarm rate that every injection could have been given. */
  public double lowestFarHz() {
    return plan.background().stream()
        .mapToDouble(curve -> curve.falseAlarmHz(Double.POSITIVE_INFINITY))
        .max()
        .orElseThrow();
  }
}
