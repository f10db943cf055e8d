package org.chirpstream.data.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.Simulated;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.waveform.Signal;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoughNoiseTest {
  private static final int RATE_HZ = 2048;

  private static double[] strain(String detector, String glitches, int seconds) {
    Simulation simulation =
        Simulated.of(
            "{duration: %d, low_frequency: 18, detectors: {H1: {noise: o3, %s}}, glitches: [%s]}"
                .formatted(seconds, detector, glitches));
    return Simulated.frames(simulation.sources().get(0)).stream()
        .flatMapToDouble(frame -> Arrays.stream(frame.samples()))
        .toArray();
  }

  /** Of 16 s, with its middle at 8 s. */
  private static double[] glitch(String entry) {
    return MathArrays.ebeSubtract(
        strain("", "{time: 8.1234, " + entry + "}", 16), strain("", "", 16));
  }

  private static Complex at(double[] samples, double hz, double originSeconds) {
    return IntStream.range(0, samples.length)
        .mapToObj(
            n ->
                new Complex(0, -2 * Math.PI * hz * ((double) n / RATE_HZ - originSeconds))
                    .exp()
                    .multiply(samples[n]))
        .reduce(Complex.ZERO, Complex::add);
  }

  private static double power(double[] samples, double fromHz, double toHz) {
    double[] spectrum =
        IntStream.range(0, samples.length)
            .mapToDouble(n -> samples[n] * Math.pow(Math.sin(Math.PI * n / samples.length), 4))
            .toArray();
    new DoubleFFT_1D(spectrum.length).realForward(spectrum);
    int seconds = samples.length / RATE_HZ;
    return Arrays.stream(spectrum, 2 * (int) (fromHz * seconds), 2 * (int) (toHz * seconds))
        .map(part -> part * part)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"log_normal, bend: 0.2", "scattering, duration: 12", "reversed_chirp"})
  void aGlitchHasItsSnr(String kind) {
    assertThat(
            new Signal(0, RATE_HZ, glitch("snr: 20, kind: " + kind))
                .optimalSnr(NoiseCurves.named("o3"), 18))
        .isCloseTo(20, withinPercentage(1));
  }

  @Test
  void aFittedGlitchHasTheSpectrumOfItsRow(@TempDir Path folder) throws IOException {
    Path fits =
        Files.writeString(
            folder.resolve("fits.csv"),
            "detector,kind,f0_hz,gamma,phase,snr\n"
                + "H1,blip,200,1,0,9\n"
                + "L1,tomte,20,3,0,9\n"
                + "H1,tomte,30,2,1.2,17\n");
    double[] samples = glitch("kind: log_normal, class: Tomte, fits: " + fits);
    Complex peak = at(samples, 30, 8.1234);
    Complex wing = at(samples, 90, 8.1234);
    assertThat(wing.abs() / peak.abs())
        .isCloseTo(Math.exp(-Math.pow(Math.log(3), 2)), withinPercentage(1));
    assertThat(wing.getArgument()).isCloseTo(1.2, within(0.01));
    assertThat(new Signal(0, RATE_HZ, samples).optimalSnr(NoiseCurves.named("o3"), 18))
        .isCloseTo(17, withinPercentage(1));
    assertThatThrownBy(() -> glitch("kind: log_normal, class: koi, fits: " + fits))
        .hasMessageContaining("no row for H1 of the kind 'koi'");
  }

  @Test
  void archesStayBelowTheirFrequency() {
    double[] samples = glitch("kind: scattering, snr: 20, frequency: 40, duration: 12");
    assertThat(power(samples, 43, 500)).isLessThan(1e-4 * power(samples, 35, 43));
  }

  @Test
  void glitchesDuringStormsComeOnlyThenAndNeedSome() {
    String yaml =
        "{duration: 1000, detectors: {H1: {%s}}, glitches: [{per_hour: 3600, during: storms, snr:"
            + " 9}]}";
    assertThat(Simulated.of(yaml.formatted("storms: [{time: 100, duration: 100}]")).glitches())
        .hasSizeBetween(70, 130)
        .allMatch(one -> one.gpsNanos() >= Simulated.at(100) && one.gpsNanos() < Simulated.at(200));
    assertThatThrownBy(() -> Simulated.of(yaml.formatted("")))
        .hasMessageContaining("H1 has no storms");
  }

  @Test
  void theFloorBreathesInItsBandAloneAndMoreInAStorm() {
    double[] calm = strain("", "", 256);
    double[] swell =
        MathArrays.ebeSubtract(
            strain(
                "storms: [{time: 128, duration: 128}], breathing: [{band: [18, 50], period: [3,"
                    + " 10], level: 0.05, storm_level: 0.25}]",
                "",
                256),
            calm);
    for (int half = 0; half < 2; half++) {
      double[] own = Arrays.copyOfRange(swell, half * 128 * RATE_HZ, (half + 1) * 128 * RATE_HZ);
      double[] floor = Arrays.copyOfRange(calm, half * 128 * RATE_HZ, (half + 1) * 128 * RATE_HZ);
      assertThat(Math.sqrt(power(own, 30, 48) / power(floor, 30, 48)))
          .isCloseTo(half == 0 ? 0.05 : 0.25, withinPercentage(25));
      assertThat(power(own, 55, 300)).isLessThan(1e-4 * power(floor, 55, 300));
    }
  }
}
