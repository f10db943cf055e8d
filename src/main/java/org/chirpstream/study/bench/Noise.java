package org.chirpstream.study.bench;

import java.util.Locale;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.settings.Settings;

/** The scenarios that the benchmarks run on: the bank's own noise curve, with H2 twice as noisy. */
public final class Noise {
  private Noise() {}

  /** {@code events} is more of the scenario's text, such as its injections. */
  public static Simulation simulate(Settings settings, int seconds, String events) {
    String detectors =
        settings.detectors().stream()
            .map(
                detector ->
                    "%s: {noise: %s, scale: %d}"
                        .formatted(
                            detector, settings.bankNoiseName(), detector == Detector.H2 ? 2 : 1))
            .collect(Collectors.joining(", "));
    return new Simulation(
        Scenario.parse(
            String.format(
                Locale.ROOT,
                "duration: %d%nlow_frequency: %s%ndetectors: {%s}%n%s",
                seconds,
                settings.search().placement().lowHz(),
                detectors,
                events),
            "the benchmark's scenario"));
  }
}
