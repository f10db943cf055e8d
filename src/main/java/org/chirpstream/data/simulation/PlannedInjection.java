package org.chirpstream.data.simulation;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Binary;
import org.chirpstream.waveform.Waveform;

/**
 * An injection as drawn, before its waveform has been measured.
 *
 * @param where the file and entry that asked for it
 */
record PlannedInjection(String where, Binary binary, Arrival arrival, Strength strength) {
  private static final int MOST_DRAWS = 5000;

  /** How loud an injection is to be. */
  sealed interface Strength {}

  record Distance(double mpc) implements Strength {}

  /** The optimal SNR in the second-loudest detector, or in the only one. */
  record SecondSnr(double snr) implements Strength {}

  record NetworkSnr(double snr) implements Strength {}

  /**
   * At its distance if the second-loudest SNR is then enough, or else the first of the others whose
   * is.
   */
  record AboveSnr(double mpc, double leastSnr, Supplier<Stream<PlannedInjection>> others)
      implements Strength {}

  Injection unmeasured(int id) {
    return new Injection(
        id, binary, arrival, ((Distance) strength).mpc(), waveform().durationNanos(), Map.of());
  }

  Injection measure(int id, Scenario scenario) {
    if (!(strength instanceof AboveSnr wanted)) {
      return measureAsDrawn(id, scenario);
    }
    String refusal =
        where + ": none of " + MOST_DRAWS + " draws reaches least_snr; narrow the distance";
    return Stream.concat(Stream.of(this), wanted.others().get().limit(MOST_DRAWS))
        .map(drawn -> drawn.measureAsDrawn(id, scenario))
        .filter(drawn -> secondLoudest(drawn.optimalSnr().values()) >= wanted.leastSnr())
        .findFirst()
        .orElseThrow(() -> new BadInputException(refusal));
  }

  private Injection measureAsDrawn(int id, Scenario scenario) {
    Waveform waveform = waveform();
    Map<Detector, Double> snr = new EnumMap<>(Detector.class);
    for (Detector detector : scenario.detectors()) {
      long endNanos = arrival.endNanos(detector);
      int rateHz = scenario.sampleRateHz(detector);
      NoiseCurve noise = scenario.noise(detector, endNanos);
      AntennaPattern pattern = arrival.antennaPattern(detector);
      snr.put(
          detector,
          waveform.optimalSnr(pattern, endNanos, rateHz, noise, scenario.lowFrequencyHz()));
    }
    double mpc = distanceMpc(snr.values());
    snr.replaceAll(
        (detector, atOneMpc) ->
            scenario.instrument(detector).isLockedAt(arrival.endNanos(detector))
                ? atOneMpc / mpc
                : 0);
    return new Injection(
        id, binary, arrival, mpc, waveform.durationNanos(), Collections.unmodifiableMap(snr));
  }

  private double distanceMpc(Collection<Double> snrsAtOneMpc) {
    if (strength instanceof SecondSnr wanted) {
      return secondLoudest(snrsAtOneMpc) / wanted.snr();
    }
    if (strength instanceof NetworkSnr wanted) {
      return snrsAtOneMpc.stream().reduce(0.0, Math::hypot) / wanted.snr();
    }
    return strength instanceof AboveSnr drawn ? drawn.mpc() : ((Distance) strength).mpc();
  }

  private static double secondLoudest(Collection<Double> snrs) {
    return snrs.stream().sorted().toList().get(Math.max(0, snrs.size() - 2));
  }

  private Waveform waveform() {
    try {
      return Waveform.of(binary);
    } catch (BadInputException e) {
      throw new BadInputException(where + ": " + e.getMessage() + " (low_frequency)", e);
    }
  }
}
