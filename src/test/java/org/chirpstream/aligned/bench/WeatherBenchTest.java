package org.chirpstream.aligned.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Glitch;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

class WeatherBenchTest {
  private static final int SIGNALS = 60;

  @Test
  void roughNoiseHasTheStatedRatesOfGlitches() {
    Simulation rough =
        Simulated.of(
            new Weather(Map.of(), null)
                .scenario(360_000, 1, EnumSet.allOf(Weather.Disturbance.class)));
    Map<Glitch.Kind, Long> inLivingston =
        rough.glitches().stream()
            .filter(one -> one.detector() == Detector.L1)
            .collect(Collectors.groupingBy(Glitch::kind, Collectors.counting()));
    assertThat(inLivingston.get(Glitch.Kind.LOG_NORMAL) / 100.0)
        .isCloseTo(3 * 44, withinPercentage(4));
    assertThat(inLivingston.get(Glitch.Kind.SCATTERING) / 100.0)
        .isCloseTo(360 / 4.0, withinPercentage(4));
  }

  @Test
  void theShareKeptWeighsEachSignalByItsVolume() {
    WeatherBench bench =
        new WeatherBench(
            SearchInputs.of(
                Settings.of("bbh", "detectors=H1,L1", "bank.mass_min=60", "bank.mass_max=61"), 1),
            new Weather(Map.of(), null),
            700,
            SIGNALS,
            1);
    double[] snrs =
        bench.injections().stream()
            .mapToDouble(one -> Math.hypot(one.snr(Detector.H1), one.snr(Detector.L1)))
            .toArray();
    DoubleFunction<double[]> foundAbove =
        least -> Arrays.stream(snrs).map(snr -> snr > least ? 1e-9 : 1).toArray();
    Map<String, Object> figures = bench.figures(foundAbove.apply(8), foundAbove.apply(10));
    double ofAUniformUniverse =
        (Math.pow(10, -3) - Math.pow(25, -3)) / (Math.pow(8, -3) - Math.pow(25, -3));
    assertThat((double) figures.get("kept"))
        .isCloseTo(ofAUniformUniverse, within(2.5 * (double) figures.get("kept_error")));
    assertThat((double) figures.get("kept_error")).isBetween(0.03, 0.15);
  }
}
