package org.chirpstream.study.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Population;
import org.chirpstream.input.BadInputException;
import org.chirpstream.plot.Share;
import org.chirpstream.search.background.RateCurve;
import org.chirpstream.settings.Settings;
import org.chirpstream.waveform.Binary;
import org.chirpstream.waveform.TargetWaveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignPartsTest {
  private static final long SPACING = 16 * Gps.SECOND;
  private static final long WARM_UP = 160 * Gps.SECOND;

  @Property(tries = 60, seed = "1")
  void injectionsLieInLiveTimeApartAndInsideTheirRounds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2000) int count) {
    SplittableRandom random = new SplittableRandom(seed);
    Segments live = new Segments();
    for (int i = random.nextInt(1, 6); i > 0; i--) {
      long start = Invented.START_NANOS + random.nextLong(20_000 * Gps.SECOND);
      live.add(new Segment(start, start + random.nextLong(1, 4000 * Gps.SECOND)));
    }
    Timetable table = Timetable.of(live, count, SPACING, WARM_UP, random);
    assertThat(table.slots()).hasSize(count);
    for (int i = 0; i < count; i++) {
      Timetable.Slot slot = table.slots().get(i);
      Segment round = table.rounds().get(slot.round());
      assertThat(live.contains(slot.endNanos())).isTrue();
      assertThat(slot.endNanos())
          .isBetween(round.startNanos() + WARM_UP, round.endNanos() - SPACING);
      if (i > 0 && table.slots().get(i - 1).round() == slot.round()) {
        assertThat(slot.endNanos() - table.slots().get(i - 1).endNanos())
            .isGreaterThanOrEqualTo(SPACING);
      }
    }
  }

  @Test
  void shortSegmentsGetTheirShareOfTheInjections() {
    Segments live = new Segments(List.of(new Segment(0, 900 * Gps.SECOND)));
    LongStream.range(0, 50)
        .forEach(
            i -> live.add(new Segment((1000 + 10 * i) * Gps.SECOND, (1002 + 10 * i) * Gps.SECOND)));
    Timetable table = Timetable.of(live, 20_000, SPACING, WARM_UP, new SplittableRandom(2));
    assertThat(table.slots().stream().filter(slot -> slot.endNanos() >= 1000 * Gps.SECOND).count())
        .isBetween(1900L, 2100L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"log", "volume"})
  void theVolumeOfASharpHorizonIsItsShellWithinTheStatedError(String law) {
    Population population =
        Population.parse(
            "{mass1: 16, mass2: 16, distance: [5, 40], distance_uniform_in: " + law + "}", "test");
    SplittableRandom random = new SplittableRandom(3);
    List<Outcome> outcomes =
        IntStream.range(0, 1000)
            .mapToObj(id -> population.draw(id, 0, 70, random))
            .map(
                drawn ->
                    new Outcome(
                        new Trial(drawn, 0, population.volumeMpc3(drawn.distanceMpc()), Map.of()),
                        null,
                        0,
                        Map.of()))
            .toList();
    Volume volume = Volume.of(outcomes, outcome -> outcome.injection().distanceMpc() < 25);
    assertThat(volume.mpc3())
        .isCloseTo(4 * Math.PI / 3 * (25 * 25 * 25 - 5 * 5 * 5), within(3 * volume.errorMpc3()));
    assertThat(volume.errorMpc3() / volume.mpc3()).isBetween(0.03, 0.07);
  }

  @Test
  void gaussianMassesHaveTheirMeanAndWidth() {
    Population population =
        Population.parse(
            "{mass1: {mean: 20, sigma: 2}, mass2: {mean: 1, sigma: 8}, distance: [1, 2]}", "test");
    SplittableRandom random = new SplittableRandom(4);
    List<Binary> binaries =
        IntStream.range(0, 400)
            .mapToObj(id -> population.draw(id, 0, 70, random).binary())
            .toList();
    assertThat(binaries.stream().mapToDouble(Binary::mass1).average().orElseThrow())
        .isCloseTo(20, within(0.3));
    assertThat(
            binaries.stream()
                .mapToDouble(binary -> Math.pow(binary.mass1() - 20, 2))
                .average()
                .orElseThrow())
        .isCloseTo(4, within(0.85));
    // Cut off at one solar mass, it is a half-normal.
    assertThat(binaries.stream().mapToDouble(Binary::mass2).average().orElseThrow())
        .isCloseTo(1 + 8 * Math.sqrt(2 / Math.PI), within(0.75));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{mass1: 5, mass2: 2, distance: 10} | distance: a volume needs a range",
        "{mass1: 5, mass2: 2} | distance: is required",
        "{mass1: 5, mass2: 2, snr: 8, distance: [1, 2]} | snr: unknown key",
        "{mass1: {mean: 5}, mass2: 2, distance: [1, 2]} | mass1.sigma: is required"
      })
  void aBadPopulationIsRefusedByKey(String yaml, String cause) {
    assertThatThrownBy(() -> Population.parse(yaml, "p.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("p.yaml: " + cause);
  }

  @Property(tries = 10, seed = "2")
  void aResponseGivesTheSnrOfTheProjectedWaveform(@ForAll long seed) {
    Injection injection =
        Population.parse("{mass1: [6, 16], mass2: 2, spin1: 0.9, distance: [1, 50]}", "test")
            .draw(0, Invented.START_NANOS, 70, new SplittableRandom(seed));
    TargetWaveform waveform = new TargetWaveform(injection.binary());
    NoiseCurve noise = NoiseCurves.named("initial-ligo");
    Trial trial =
        new Trial(injection, 0, 0, Map.of(Detector.L1, Response.of(waveform, noise, 70)))
            .measured();
    assertThat(trial.injection().snr(Detector.L1))
        .isCloseTo(
            waveform.project(Detector.L1, injection.arrival(), 2048).optimalSnr(noise, 70)
                / injection.distanceMpc(),
            withinPercentage(0.5));
  }

  @Test
  void anEventThatNoiseGivesAnywayIsNotTheInjections() {
    Trial trial = Invented.outcomes(1, injection -> 0).get(0).trial();
    long time = trial.injection().geocentreEndNanos();
    RateCurve curve =
        new RateCurve(
            List.of(new Segment(time, time + 1)),
            new double[] {8, 20},
            new double[] {1e-3, 1e-5},
            1e6);
    Plan plan =
        new Plan(
            Map.of(),
            "",
            List.of(),
            List.of(curve),
            List.of(new Plan.Event("CS", time, 9)),
            List.of(),
            List.of(trial));
    Function<Double, Outcome> ranked =
        rank ->
            Outcome.of(
                plan,
                new Recovery(0, new Recovery.Event(time, rank, rank, List.of(), 0), Map.of()));
    assertThat(ranked.apply(9.2).event()).isNull();
    assertThat(ranked.apply(12.0).farHz()).isCloseTo(1.1e-5, within(1e-12));
    assertThat(ranked.apply(21.0).farHz()).isEqualTo(1e-6);
  }

  @Test
  void aSuggestedWindowIsHalfTheDifferenceBeyondLightTravel() {
    long travel = Detector.H1.lightTravelNanos(Detector.L1);
    List<Difference> differences =
        IntStream.rangeClosed(1, 100)
            .mapToObj(
                i ->
                    new Difference(
                        i,
                        Detector.H1,
                        Detector.L1,
                        (i % 2 * 2 - 1) * (travel + i * 1_000_000L),
                        parameters(-1000 * i, 10 * i)))
            .toList();
    List<Tolerance> windows = Tolerance.of(Settings.of("s3").search().criteria());
    assertThat(windows.get(0).keeping(0.95, differences)).isCloseTo(0.0475, within(1e-9));
    assertThat(windows.get(1).keeping(0.9, differences)).isEqualTo(45_000);
    assertThat(windows.get(2).keeping(0.99, differences)).isEqualTo(495);
  }

  @Test
  void theEndsOfAShareAreOneDeviationFromIt() {
    Share share = new Share(47, 50);
    for (double end : new double[] {share.low(), share.high()}) {
      assertThat(Math.abs(end - 0.94)).isCloseTo(Math.sqrt(end * (1 - end) / 50), within(1e-12));
    }
  }

  @Test
  void triggersOfNoiseAndOfGlitchesGiveNoDifference() {
    Trial trial = Invented.outcomes(1, injection -> 0).get(0).trial();
    Injection injection =
        new Injection(
            0,
            trial.injection().binary(),
            trial.injection().arrival(),
            1,
            0,
            Map.of(Detector.H1, 20.0, Detector.H2, 3.0, Detector.L1, 20.0));
    Function<Double, List<Difference>> withL1At =
        snr ->
            Difference.of(
                List.of(
                    new Outcome(
                        new Trial(injection, 0, 0, Map.of()),
                        null,
                        0,
                        Map.of(
                            Detector.H1,
                            new Recovery.Fit(5, 19, parameters(3e5, -2000)),
                            Detector.H2,
                            new Recovery.Fit(99, 6.6, parameters(0, 0)),
                            Detector.L1,
                            new Recovery.Fit(2, snr, parameters(4e5, -2500))))),
                6.5);
    assertThat(withL1At.apply(22.0))
        .containsExactly(new Difference(0, Detector.H1, Detector.L1, -3, parameters(1e5, -500)));
    assertThat(withL1At.apply(90.0)).isEmpty();
  }

  private static Map<String, Double> parameters(double psi0, double psi3) {
    return Map.of("psi0", psi0, "psi3", psi3);
  }
}
