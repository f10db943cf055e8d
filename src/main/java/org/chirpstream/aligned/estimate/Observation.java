package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.template.Trigger;

/**
 * One detector's strain around an event, and the times at which waveforms are laid on it.
 *
 * @param zeroSeconds the loudest trigger's time, in the strain's own count. Other times count from
 *     there
 * @param offset where its times start among those of all detectors
 */
record Observation(
    OverwhitenedStrain strain,
    double zeroSeconds,
    double firstSeconds,
    double stepSeconds,
    int times,
    int offset) {
  /** A trigger this loud is the signal, so only times near it matter. */
  private static final double SURE_SNR = 6.5;

  /** Waveforms peak within so many steps of the template. */
  private static final int MARGIN = 14;

  /** In the order of the triggers, of which the first is the loudest. */
  static List<Observation> of(
      List<Trigger> triggers, Map<Detector, OverwhitenedStrain> strains, double bandwidthHz) {
    double step = Math.max(1 / 2560.0, Math.min(1 / 700.0, 0.045 / bandwidthHz));
    Trigger loudest = triggers.get(0);
    List<Observation> all = new ArrayList<>();
    int offset = 0;
    for (Trigger trigger : triggers) {
      OverwhitenedStrain strain = Objects.requireNonNull(strains.get(trigger.detector()));
      boolean isSure = all.isEmpty() || trigger.snr() >= SURE_SNR;
      double ownStep = isSure ? step : Math.max(step, Math.min(1 / 800.0, 2 * step));
      double reach =
          MARGIN * step
              + (isSure ? 0 : Gps.seconds(trigger.detector().lightTravelNanos(loudest.detector())));
      int half = (int) Math.round(reach / ownStep);
      double middle = isSure ? Gps.seconds(trigger.gpsNanos() - loudest.gpsNanos()) : 0;
      all.add(
          new Observation(
              strain,
              Gps.seconds(loudest.gpsNanos() - strain.middleNanos()),
              middle - half * ownStep,
              ownStep,
              2 * half + 1,
              offset));
      offset += 2 * half + 1;
    }
    return all;
  }

  Detector detector() {
    return strain.detector();
  }

  /** Where a time lies among its own. */
  double placeOf(double seconds) {
    return (seconds - firstSeconds) / stepSeconds;
  }
}
