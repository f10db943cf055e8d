package org.chirpstream.study.campaign;

import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Injection;
import org.jspecify.annotations.Nullable;

/**
 * An injection, judged.
 *
 * @param event the event that it caused, if any
 * @param farHz that event's rate in the background of the search without injections; infinite
 *     without an event
 */
public record Outcome(
    Trial trial,
    Recovery.@Nullable Event event,
    double farHz,
    Map<Detector, Recovery.Fit> triggers) {
  /** An event that is there without the injection is its work only if the rank grows by this. */
  private static final double LEAST_GROWTH = 1.1;

  static Outcome of(Plan plan, Recovery recovery) {
    Trial trial = plan.trials().get(recovery.id());
    Recovery.Event event = recovery.event();
    if (event == null || plan.events().stream().anyMatch(old -> explains(old, event))) {
      return new Outcome(trial, null, Double.POSITIVE_INFINITY, recovery.triggers());
    }
    double hz = plan.backgroundAt(trial.injection().geocentreEndNanos()).falseAlarmHz(event.rank());
    return new Outcome(trial, event, Math.max(event.leastFarHz(), hz), recovery.triggers());
  }

  private static boolean explains(Plan.Event old, Recovery.Event event) {
    return Math.abs(old.gpsNanos() - event.gpsNanos()) < 2 * Round.MATCH_NANOS
        && event.rank() < LEAST_GROWTH * old.rank();
  }

  public Injection injection() {
    return trial.injection();
  }

  public boolean isFoundAt(double thresholdHz) {
    return farHz < thresholdHz;
  }

  public boolean ranksAbove(double rank) {
    return event != null && event.rank() > rank;
  }
}
