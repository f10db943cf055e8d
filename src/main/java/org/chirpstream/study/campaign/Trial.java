package org.chirpstream.study.campaign;

import java.util.EnumMap;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.waveform.Arrival;

/**
 * An injection as planned.
 *
 * @param round the round that searches for it
 * @param volumeMpc3 the volume that it stands for, were it the only one drawn
 * @param responses of the detectors that are analysed at its time
 */
public record Trial(
    Injection injection, int round, double volumeMpc3, Map<Detector, Response> responses) {

  /** The optimal SNRs that the same binary would have at another place. */
  public Injection movedTo(SkyPosition sky, double distanceMpc) {
    Arrival arrival =
        new Arrival(sky, injection.arrival().polarisation(), injection.geocentreEndNanos());
    Map<Detector, Double> snrs = new EnumMap<>(Detector.class);
    for (Detector detector : responses.keySet()) {
      snrs.put(
          detector,
          responses.get(detector).snrAtOneMpc(arrival.antennaPattern(detector)) / distanceMpc);
    }
    return new Injection(
        injection.id(), injection.binary(), arrival, distanceMpc, injection.durationNanos(), snrs);
  }

  /** With the SNRs that its responses give where it is. */
  Trial measured() {
    return new Trial(
        movedTo(injection.arrival().sky(), injection.distanceMpc()), round, volumeMpc3, responses);
  }
}
