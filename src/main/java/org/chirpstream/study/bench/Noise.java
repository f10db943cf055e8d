package org.chirpstream.study.bench;

import java.util.function.Function;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.Text;
import org.chirpstream.settings.Settings;

/** The scenarios that the benchmarks run on: the bank's own noise curve, with H2 twice as noisy. */
public final class Noise {
  private Noise() {}

  /** {@code events} is more of the scenario's text, such as its injections. */
  public static Simulation simulate(Settings settings, int seconds, String events) {
    String noise = settings.bankNoiseName();
    Function<Detector, String> entry =
        one -> "%s: {noise: %s, scale: %d}".formatted(one, noise, one == Detector.H2 ? 2 : 1);
    String detectors = Text.join(", ", settings.detectors(), entry);
    double lowHz = settings.search().placement().lowHz();
    String yaml =
        Text.format(
            "duration: %d%nlow_frequency: %s%ndetectors: {%s}%n%s",
            seconds, lowHz, detectors, events);
    return new Simulation(Scenario.parse(yaml, "the benchmark's scenario"));
  }
}
