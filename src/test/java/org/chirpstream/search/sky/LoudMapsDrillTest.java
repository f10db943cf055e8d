package org.chirpstream.search.sky;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.Drill;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

/** These seeds play no part in {@link LoudAllowanceFit}. */
@Drill
class LoudMapsDrillTest {
  private final FoundSignals search = new FoundSignals(Settings.of("cbc"));

  @Test
  void mapsOfSixtyLoudSignalsHoldTheirSourcesAndAreNoWiderThanQuieterOnes() {
    List<MapScore> all = new ArrayList<>();
    long seed = 101;
    for (String detectors : List.of(Pairs.TWO_DETECTORS, Pairs.THREE_DETECTORS)) {
      List<MapScore> holes = scores(Pairs.BLACK_HOLES.scenario(detectors, 15, 50, 1000, seed));
      List<MapScore> quieter = scores(Pairs.BLACK_HOLES.scenario(detectors, 15, 20, 30, seed++));
      assertThat(MapScore.medianAreaDeg2(holes)).isLessThan(MapScore.medianAreaDeg2(quieter));
      all.addAll(holes);
      for (Pairs pairs : List.of(Pairs.MIXED, Pairs.PRECESSING, Pairs.NEUTRON_STARS)) {
        all.addAll(scores(pairs.scenario(detectors, 5, 50, 1000, seed++)));
      }
    }
    System.out.println(MapScore.summary(all));
    assertThat(all).hasSize(60).allSatisfy(one -> assertThat(one.level()).isLessThan(0.999));
    assertThat(MapScore.share(all, MapScore::isIn90Region)).isGreaterThanOrEqualTo(0.8);
    assertThat(MapScore.share(all, MapScore::isIn90Distance)).isGreaterThanOrEqualTo(0.8);
  }

  private List<MapScore> scores(String scenario) {
    return search.in(scenario).stream().map(one -> MapScore.of(one, LoudAllowance.FITTED)).toList();
  }
}
