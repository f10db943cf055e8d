package org.chirpstream.data.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.service.replay.ClippedSource;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.Signal;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final String AUDIBLE =
      "distance: [1, 6000], distance_uniform_in: volume, least_snr: 6";
  private static final int RATE = 2048;
  private static final NoiseCurve DESIGN = NoiseCurves.named("initial-ligo");

  @ParameterizedTest
  @CsvSource({"initial-ligo, 1024, 1", "initial-ligo, 4096, 2", "advanced-ligo, 2048, 1"})
  void noiseHasTheSpectrumAskedFor(String name, int rateHz, int scale) {
    double[] strain =
        strain(
            "{duration: 256, detectors: {L1: {noise: %s, sample_rate: %d, scale: %d}}}"
                .formatted(name, rateHz, scale));
    double[] psd = welch(strain, rateHz);
    for (int hz : new int[] {35, 70, 150, 450}) {
      assertThat(meanRatio(psd, NoiseCurves.named(name), hz, hz + 30))
          .isCloseTo(scale * scale, withinPercentage(4));
    }
  }

  @Test
  void aNoiseFileIsFoundBesideTheScenarioAndHeldFlatOutsideItsTable(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("flat.txt"), "50 1e-22\n500 1e-22\n");
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"), "{duration: 32, detectors: {H1: {asd_file: flat.txt}}}");
    double[] psd = welch(strain(new Simulation(Scenario.read(file)).sources().get(0)), RATE);
    assertThat(meanRatio(psd, hz -> 1e-44, 10, 1000)).isCloseTo(1, withinPercentage(3));
  }

  @Test
  void driftSwingsTheLevelAndThenTheSlope() {
    double[] strain =
        strain("{duration: 540, detectors: {H2: {drift: {period: 1000, level: 0.5, tilt: 0.5}}}}");
    double[] crest = welch(Arrays.copyOfRange(strain, 234 * RATE, 266 * RATE), RATE);
    double[] tilted = welch(Arrays.copyOfRange(strain, 484 * RATE, 516 * RATE), RATE);
    assertThat(meanRatio(crest, DESIGN, 500, 700)).isCloseTo(2.25, withinPercentage(6));
    assertThat(meanRatio(tilted, DESIGN, 500, 700)).isCloseTo(600.0 / 150, withinPercentage(6));
  }

  @Test
  void linesAreUnbrokenSinusoidsOfTheirHeight() {
    double[] lines =
        added(
            "duration: 32, detectors: {H1: {lines: [{frequency: 60.03125, height: 10, harmonics:"
                + " 2}]}}");
    new DoubleFFT_1D(lines.length).realForward(lines);
    for (int n = 1; n <= 2; n++) {
      int bin = n * 1921;
      double rms = Math.sqrt(2) * Math.hypot(lines[2 * bin], lines[2 * bin + 1]) / lines.length;
      assertThat(rms / Math.sqrt(DESIGN.psd(n * 60.03125)))
          .isCloseTo(10.0 / n, withinPercentage(0.1));
    }
  }

  @Test
  void theSeedFixesTheSamplesAndDetectorsAreIndependent() {
    String yaml = "{duration: 9, seed: 5, detectors: [H1, L1]}";
    assertThat(strain(yaml))
        .isEqualTo(strain(yaml.replace(", L1", "")))
        .isNotEqualTo(strain(yaml.replace("5", "6")))
        .isNotEqualTo(strain(yaml.replace("H1, ", "")));
  }

  @Test
  void lockLossesAreGapsThatHideWhatFallsInThemAndChangeNothingElse() {
    Simulation simulation =
        simulation(
            """
            duration: 32
            detectors: {H1: {lock_losses: [{time: 9, duration: 4}, {time: 11, duration: 4}, {time: 30, duration: 9}]}}
            glitches: [{time: 10, snr: 9}]
            injections: [{time: 14, mass1: 10, mass2: 2, snr: 9}]
            """);
    double[] expected = strain("{duration: 32, detectors: [H1]}");
    Arrays.fill(expected, 9 * RATE, 15 * RATE, Double.NaN);
    Arrays.fill(expected, 30 * RATE, 32 * RATE, Double.NaN);
    assertThat(Arrays.equals(strain(simulation.sources().get(0)), expected)).isTrue();
    assertThat(simulation.glitches()).isEmpty();
    assertThat(simulation.injections().get(0).snr(Detector.H1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"blip", "sine_gaussian"})
  void aGlitchAcrossTwoFramesHasItsTimeAndSnr(String kind) {
    double[] glitch =
        added(
            "duration: 32, detectors: [H1], glitches: [{kind: "
                + kind
                + ", time: 8.001, snr: 50}]");
    double energy = Arrays.stream(glitch).map(h -> h * h).sum();
    double centre =
        IntStream.range(0, glitch.length).mapToDouble(i -> glitch[i] * glitch[i] * i / RATE).sum()
            / energy;
    assertThat(centre).isCloseTo(8.001, within(1e-5));
    assertThat(new Signal(0, RATE, glitch).optimalSnr(DESIGN, 70))
        .isCloseTo(50, withinPercentage(0.1));
  }

  @Test
  void anInjectionEndsWhenListedAndHasItsSnr() {
    String keys =
        "duration: 32, detectors: [H1], injections: [{time: 12.3, mass1: 12, mass2: 2, spin1: 0.5,"
            + " snr: 20}]";
    double[] signal = added(keys);
    int last = IntStream.range(0, signal.length).filter(i -> signal[i] != 0).max().orElseThrow();
    Simulation simulation = simulation("{" + keys + "}");
    long endNanos =
        simulation.injections().get(0).endNanos(Detector.H1)
            - simulation.scenario().span().startNanos();
    assertThat(Gps.seconds(endNanos) * RATE - last).isBetween(0.0, 1.0);
    assertThat(new Signal(0, RATE, signal).optimalSnr(DESIGN, 70))
        .isCloseTo(20, withinPercentage(0.1));
  }

  @Test
  void theDemoOnTheClasspathHasSixWellSpacedSignalsInItsSnrRange() throws IOException {
    try (InputStream demo = Scenario.class.getResourceAsStream("/scenarios/demo.yaml")) {
      Simulation simulation = simulation(new String(demo.readAllBytes(), StandardCharsets.UTF_8));
      long earliest = simulation.scenario().span().startNanos() + 30 * Gps.SECOND;
      assertThat(simulation.injections()).hasSize(6);
      for (Injection injection : simulation.injections()) {
        assertThat(injection.geocentreEndNanos()).isGreaterThan(earliest);
        assertThat(injection.optimalSnr().values().stream().sorted().toList().get(1))
            .isBetween(11.0, 25.0);
        earliest = injection.geocentreEndNanos() + 15 * Gps.SECOND;
      }
    }
  }

  private static Simulation simulation(String yaml) {
    return new Simulation(Scenario.parse(yaml, "test"));
  }

  /** What the keys add to 32 s of plain H1 noise. */
  private static double[] added(String keys) {
    double[] strain = strain("{" + keys + "}");
    double[] plain = strain("{duration: 32, detectors: [H1]}");
    Arrays.setAll(strain, i -> strain[i] - plain[i]);
    return strain;
  }

  private static double[] strain(String yaml) {
    return strain(simulation(yaml).sources().get(0));
  }

  private static double[] strain(StrainSource source) {
    DoubleStream.Builder all = DoubleStream.builder();
    long now = source.span().startNanos();
    for (StrainFrame frame = source.next(); frame != null; frame = source.next()) {
      assertThat(frame.startNanos()).isEqualTo(now);
      now = frame.endNanos();
      (frame.isGap()
              ? DoubleStream.generate(() -> Double.NaN)
                  .limit(frame.durationNanos() / Gps.SECOND * RATE)
              : Arrays.stream(frame.samples()))
          .forEach(all);
    }
    assertThat(now).isEqualTo(source.span().endNanos());
    return all.build().toArray();
  }

  /** The mean of 2 s Hann periodograms, in bins of 0.5 Hz. */
  private static double[] welch(double[] strain, int rateHz) {
    int length = 2 * rateHz;
    int count = strain.length / rateHz - 1;
    double[] psd = new double[rateHz];
    DoubleFFT_1D fft = new DoubleFFT_1D(length);
    for (int n = 0; n < count; n++) {
      double[] part = Arrays.copyOfRange(strain, n * rateHz, n * rateHz + length);
      Arrays.setAll(part, i -> part[i] * Math.pow(Math.sin(Math.PI * i / length), 2));
      fft.realForward(part);
      for (int k = 1; k < rateHz; k++) {
        psd[k] +=
            2
                * (part[2 * k] * part[2 * k] + part[2 * k + 1] * part[2 * k + 1])
                / (0.375 * length * rateHz * count);
      }
    }
    return psd;
  }

  private static double meanRatio(double[] psd, NoiseCurve curve, int lowHz, int highHz) {
    return IntStream.range(2 * lowHz, 2 * highHz)
        .mapToDouble(k -> psd[k] / curve.psd(k / 2.0))
        .average()
        .orElseThrow();
  }

  @Test
  void skippingAheadLeavesTheLaterSamplesAsTheyWere() {
    Simulation simulation =
        new Simulation(
            Scenario.parse(
                "{duration: 30, detectors: {H1: {lines: [{frequency: 60.3, height: 9}]}},"
                    + " injections: [{time: 10.7, mass1: 9, mass2: 2, snr: 30}]}",
                "test"));
    StrainSource whole = simulation.sources().get(0);
    whole.next();
    whole.next();
    StrainFrame third = whole.next();
    long fromNanos = third.startNanos() + 9 * Gps.SECOND / 4;
    StrainFrame skipped =
        new ClippedSource(simulation.sources().get(0), new Segment(fromNanos, Gps.LATEST_NANOS))
            .next();
    assertThat(skipped.startNanos()).isEqualTo(fromNanos);
    assertThat(skipped.samples())
        .containsExactly(third.slice(fromNanos, third.endNanos()).samples(), within(1e-30));
  }

  private static List<Injection> everySecond(int seconds, String keys) {
    return Simulated.of(
            "{duration: %d, low_frequency: 60, detectors: {H1: {noise: o3, sample_rate: 1024}, L1: {noise: o3, sample_rate: 1024}}, injections: [{waveform: aligned, time: 5, every: 1, mass1: 30, mass2: 30, %s}]}"
                .formatted(seconds, keys))
        .injections();
  }

  @Test
  void injectionsCanBeGivenANetworkSnrOrBeDrawnUntilTheyAreAudible() {
    assertThat(everySecond(15, "network_snr: 24"))
        .isNotEmpty()
        .allSatisfy(
            one ->
                assertThat(Math.hypot(one.snr(Detector.H1), one.snr(Detector.L1)))
                    .isCloseTo(24, within(1e-9)));
    assertThat(everySecond(15, AUDIBLE)).isNotEmpty().allMatch(one -> one.secondSnr() >= 6);
  }

  /** It takes thousands of draws to find out. */
  @Drill
  @Test
  void aLeastSnrThatNoDrawReachesIsRefused() {
    assertThatThrownBy(() -> everySecond(6, "distance: 90000, least_snr: 6"))
        .hasMessageContaining("draws reaches least_snr");
  }

  /** In flat space, half of the sources above an SNR are above 2^(1/3) times that. */
  @Drill
  @Test
  void audibleInjectionsAreStillUniformInVolume() {
    assertThat(
            everySecond(300, AUDIBLE).stream()
                .filter(one -> one.secondSnr() > 6 * Math.cbrt(2))
                .count())
        .isBetween(120L, 175L);
  }
}
