package org.chirpstream.aligned.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.Text;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Tone;
import org.junit.jupiter.api.Test;

/**
 * The P-P test: signals of our own model, drawn from the prior, found with the bank of cbc. It
 * draws target/estimate-calibration.png.
 */
@Drill
class EstimatesDrillTest {
  private static final int SIGNALS = 100;
  private static final double LEAST_SNR = 11;

  /** The signals take these ranges of chirp mass in turn, so that every class is tested. */
  private static final double[][] CHIRP_MASSES = {
    {1, 1.8}, {1.8, 3.5}, {3.5, 8}, {8, 18}, {18, 60}
  };

  private static final int DRAWS = 400;
  private static final NoiseCurve NOISE = NoiseCurves.named("o3");
  private static final Map<Detector, Double> SCALES =
      new TreeMap<>(Map.of(Detector.H1, 1.2, Detector.L1, 1.0, Detector.V1, 2.5));

  private record Drawn(
      AlignedBinary binary, Vector3D spin1, double theta, double phase, Arrival arrival) {
    double snrAtOneMpc() {
      Harmonics harmonics = new Harmonics(binary, Math.hypot(spin1.getX(), spin1.getY()));
      double azimuth = spin1.getAlpha() - harmonics.azimuth(Tone.of(20));
      double sum = 0;
      for (Detector detector : SCALES.keySet()) {
        Complex[] weights =
            Harmonics.weights(arrival.antennaPattern(detector), Math.cos(theta), azimuth, phase);
        for (double hz = 21; hz < 800; hz *= 1.05) {
          sum +=
              4
                  * 0.05
                  * hz
                  * Math.pow(
                      harmonics.strain(hz, weights, any -> 1).abs() / SCALES.get(detector), 2)
                  / NOISE.psd(hz);
        }
      }
      return Math.sqrt(sum);
    }
  }

  private static Vector3D spin(SplittableRandom random, double alignedShare) {
    double cosTilt =
        random.nextDouble() < alignedShare
            ? 1 - Prior.ALIGNED_SPREAD * random.nextExponential()
            : random.nextDouble(-1, 1);
    return new Vector3D(random.nextDouble(2 * Math.PI), Math.asin(cosTilt))
        .scalarMultiply(random.nextDouble(0.99));
  }

  private static Drawn draw(double[] chirpMasses, long gpsNanos, SplittableRandom random) {
    AlignedBinary masses =
        Stream.generate(
                () ->
                    new AlignedBinary(
                        random.nextDouble(1, 8 * chirpMasses[1]),
                        random.nextDouble(1, 1.2 * chirpMasses[1]),
                        0,
                        0))
            .filter(one -> one.mass1() >= one.mass2() && one.mass1() <= 30 * one.mass2())
            .filter(one -> one.chirpMass() >= chirpMasses[0] && one.chirpMass() < chirpMasses[1])
            .findFirst()
            .orElseThrow();
    Vector3D spin1 = spin(random, Prior.ALIGNED_SHARE);
    return new Drawn(
        new AlignedBinary(masses.mass1(), masses.mass2(), spin1.getZ(), spin(random, 0).getZ()),
        spin1,
        Math.acos(random.nextDouble(-1, 1)),
        random.nextDouble(2 * Math.PI),
        new Arrival(
            new SkyPosition(random.nextDouble(2 * Math.PI), Math.asin(random.nextDouble(-1, 1))),
            random.nextDouble(Math.PI),
            gpsNanos));
  }

  /** Each binary comes as often as the volume in which it is loud enough. */
  private static Simulation simulate(int number) {
    SplittableRandom random = new SplittableRandom(number);
    double[] range = CHIRP_MASSES[number % CHIRP_MASSES.length];
    int seconds = range[0] < 2 ? 150 : 90;
    List<Drawn> drawn =
        Stream.generate(() -> draw(range, Simulated.at(seconds), random)).limit(DRAWS).toList();
    double[] volumes =
        drawn.stream()
            .mapToDouble(
                one ->
                    Math.pow(one.snrAtOneMpc(), 3)
                        * Math.pow(one.binary().chirpMass(), Prior.CHIRP_MASS_POWER))
            .toArray();
    Drawn one = drawn.get(Weights.resample(MathArrays.normalizeArray(volumes, 1), 1, random)[0]);
    return Simulated.of(
        ("{duration: %s, seed: %s, low_frequency: 20, detectors: {%s}, injections: [{waveform:"
                + " harmonics, time: %s, mass1: %s, mass2: %s, spin1: {x: %s, y: %s, z: %s}, spin2:"
                + " {z: %s}, inclination: %s, phi_ref: %s, ra: %s, dec: %s, psi: %s, network_snr:"
                + " %s}]}")
            .formatted(
                seconds + 3,
                number,
                Text.join(
                    ", ",
                    SCALES.keySet(),
                    detector -> detector + ": {noise: o3, scale: " + SCALES.get(detector) + "}"),
                seconds,
                one.binary().mass1(),
                one.binary().mass2(),
                one.spin1().getX(),
                one.spin1().getY(),
                one.spin1().getZ(),
                one.binary().spin2z(),
                one.theta(),
                one.phase(),
                one.arrival().sky().rightAscension(),
                one.arrival().sky().declination(),
                one.arrival().polarisation(),
                LEAST_SNR / Math.cbrt(1 - random.nextDouble())));
  }

  @Test
  void everyParametersCredibleLevelsAreUniform() throws Exception {
    Settings settings = Settings.of("cbc");
    TargetedSearch search =
        new AlignedSettings(settings).search().targeted(SearchInputs.of(settings, 1).bank());
    Map<String, List<Double>> levels = new LinkedHashMap<>();
    for (int number = 0; number < SIGNALS; number++) {
      Simulation simulation = simulate(number);
      Injection truth = simulation.injections().get(0);
      long gpsNanos = truth.geocentreEndNanos();
      TargetedSearch.Found found =
          search
              .find(
                  simulation.sources(),
                  new Segment(gpsNanos - Gps.SECOND / 8, gpsNanos + Gps.SECOND / 8))
              .orElse(null);
      try {
        List<Trigger> triggers = found == null ? List.of() : found.candidate().triggers();
        Map<String, Double> own =
            found == null
                ? Map.of()
                : CredibleLevels.of(
                    loudEnough(
                        Estimator.estimate(triggers, found.strains(), 20, Localiser.map(triggers))),
                    truth);
        own.forEach(
            (name, level) -> levels.computeIfAbsent(name, unused -> new ArrayList<>()).add(level));
        System.out.println(
            Text.format(
                "%d: %.1f + %.1f, SNR %.1f: %s",
                number,
                truth.binary().mass1(),
                truth.binary().mass2(),
                Trigger.networkSnr(triggers),
                own));
      } catch (Estimator.Failure e) {
        System.out.println(number + ": " + e.getMessage());
      }
    }
    check(levels);
  }

  /**
   * The signals come from the part of the prior that is loud enough, so the posterior is cut alike.
   */
  private static Posterior loudEnough(Posterior whole) {
    List<Sample> loud =
        whole.samples().stream().filter(one -> one.optimalSnr() >= LEAST_SNR).toList();
    return loud.isEmpty()
        ? whole
        : new Posterior(
            loud, whole.effectiveSamples(), whole.detectors(), whole.map(), whole.flags());
  }

  private static void check(Map<String, List<Double>> levels) throws IOException {
    int count = levels.get("sky").size();
    double[] grid = IntStream.rangeClosed(0, 50).mapToDouble(n -> n / 50.0).toArray();
    DoubleFunction<double[]> bound =
        chance ->
            Arrays.stream(grid)
                .map(
                    level ->
                        (double)
                                new BinomialDistribution(count, level)
                                    .inverseCumulativeProbability(chance)
                            / count)
                .toArray();
    double[] low = bound.apply(0.00135);
    double[] high = bound.apply(0.99865);
    Map<String, double[]> shares = new LinkedHashMap<>();
    levels.forEach(
        (name, own) ->
            shares.put(
                name,
                Arrays.stream(grid)
                    .map(
                        level ->
                            (double) own.stream().filter(one -> one < level || level == 1).count()
                                / count)
                    .toArray()));
    List<Plot> plots = new ArrayList<>();
    shares.forEach(
        (name, own) ->
            plots.add(
                new Chart(
                        Axis.linear("Credible level").between(0, 1),
                        Axis.linear("Share of signals").between(0, 1))
                    .in(Colour.GREY)
                    .band("", grid, low, high)
                    .in(Colour.values()[0])
                    .line("", grid, own)
                    .titled(name)
                    .sized(300, 280)));
    Files.write(Path.of("target", "estimate-calibration.png"), Plot.png(4, plots));
    assertThat(count).isGreaterThanOrEqualTo(95 * SIGNALS / 100);
    shares.forEach(
        (name, own) ->
            assertThat(
                    IntStream.range(0, grid.length)
                        .filter(n -> own[n] < low[n] || own[n] > high[n]))
                .as(name)
                .isEmpty());
  }
}
