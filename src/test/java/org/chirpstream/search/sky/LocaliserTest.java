package org.chirpstream.search.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.chirpstream.Drill;
import org.chirpstream.astro.Detector;
import org.junit.jupiter.api.Test;

class LocaliserTest {
  private static final List<Detector> ALL =
      List.of(Detector.L1, Detector.H1, Detector.V1, Detector.K1, Detector.G1);

  @Test
  void everyPixelHoldsItsOwnCentre() {
    Random random = new Random(1);
    for (int order = 0; order < 12; order++) {
      for (long pixel : random.longs(500, 4L << 2 * order, 16L << 2 * order).toArray()) {
        assertThat(Healpix.at(Healpix.centre(pixel), order)).isEqualTo(pixel);
        assertThat(Healpix.at(Healpix.centre(pixel), order + 2) / 16).isEqualTo(pixel);
      }
    }
  }

  @Test
  void aDistanceCurveHasTheMomentsThatItWasMadeFrom() {
    for (double sd : new double[] {2, 20, 40}) {
      DistanceCurve curve = DistanceCurve.of(100, sd);
      IntToDoubleFunction moment =
          power ->
              IntStream.range(0, 6000)
                  .mapToDouble(n -> 0.1 * Math.pow(0.1 * n, power) * curve.density(0.1 * n))
                  .sum();
      assertThat(moment.applyAsDouble(0)).isCloseTo(1, within(1e-3));
      assertThat(moment.applyAsDouble(1)).isCloseTo(100, within(0.1));
      assertThat(Math.sqrt(moment.applyAsDouble(2) - 1e4)).isCloseTo(sd, withinPercentage(2));
    }
  }

  /**
   * With the exact template the regions err on the safe side, and they shrink with each detector.
   */
  @Test
  void mapsOfOneToFiveDetectorsHoldTheirSources() {
    Random random = new Random(2);
    List<Double> areas = new ArrayList<>();
    for (int count : new int[] {1, 2, 3, 5}) {
      MadeUpEvent event = MadeUpEvent.draw(ALL.subList(0, count), random);
      SkyMap map = Localiser.map(event.triggers());
      assertThat(map.densestFirst().stream().mapToDouble(SkyMap.Pixel::probability).sum())
          .isCloseTo(1, within(1e-9));
      assertThat(map.credibleLevel(event.where())).isLessThan(0.99);
      assertThat(map.summary().distanceMpc())
          .isCloseTo(event.distanceMpc(), within(3 * map.summary().distanceSdMpc()));
      areas.add(map.summary().area90Deg2());
    }
    assertThat(areas).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(areas.get(0)).isBetween(20_000.0, 28_000.0);
  }

  @Drill
  @Test
  void credibleLevelsAndDistancesAreCalibrated() {
    Random random = new Random(2);
    List<Double> levels = new ArrayList<>();
    List<Double> pulls = new ArrayList<>();
    List<Double> meanLogAreas = new ArrayList<>();
    for (int count : new int[] {1, 2, 3, 5}) {
      double logArea = 0;
      for (int draw = 0; draw < 8; draw++) {
        MadeUpEvent event = MadeUpEvent.draw(ALL.subList(0, count), random);
        SkyMap map = Localiser.map(event.triggers());
        assertThat(map.densestFirst().stream().mapToDouble(SkyMap.Pixel::probability).sum())
            .isCloseTo(1, within(1e-9));
        levels.add(map.credibleLevel(event.where()));
        pulls.add(
            (event.distanceMpc() - map.summary().distanceMpc()) / map.summary().distanceSdMpc());
        logArea += Math.log(map.summary().area90Deg2()) / 8;
      }
      meanLogAreas.add(logArea);
    }
    assertThat(levels.stream().filter(level -> level < 0.9).count()).isGreaterThanOrEqualTo(27);
    assertThat(levels.stream().filter(level -> level < 0.4).count()).isBetween(9L, 24L);
    assertThat(pulls.stream().mapToDouble(pull -> pull * pull).average().orElseThrow())
        .isBetween(0.4, 1.6);
    assertThat(meanLogAreas).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(Math.exp(meanLogAreas.get(0))).isBetween(20_000.0, 28_000.0);
  }
}
