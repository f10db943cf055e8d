package org.chirpstream.search.sky;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

/**
 * Prints how maps of loud signals fare with the allowance, without its tail, and then with each
 * other value made bolder: {@code mvn test -Dtest=LoudAllowanceFit}. Even without the tail, which
 * is the margin for other waveforms, no source should lie beyond the 99.9% level.
 */
class LoudAllowanceFit {
  @Test
  void printsHowEachAllowanceFares() {
    FoundSignals search = new FoundSignals(Settings.of("cbc", "early_warning.enabled=true"));
    List<FoundSignals.Found> found = new ArrayList<>();
    long seed = 1;
    for (Pairs pairs : Pairs.values()) {
      int count = pairs == Pairs.BLACK_HOLES ? 60 : pairs == Pairs.NEUTRON_STARS ? 10 : 20;
      for (String detectors : List.of(Pairs.TWO_DETECTORS, Pairs.THREE_DETECTORS)) {
        found.addAll(search.in(pairs.scenario(detectors, count, 50, 1000, seed++)));
      }
    }
    assertThat(found).hasSizeGreaterThan(250);
    Stream.of(
            LoudAllowance.FITTED,
            new LoudAllowance(50, 0.005, 1, 0.08, 0),
            new LoudAllowance(100, 0.005, 1, 0.08, 0),
            new LoudAllowance(50, 0, 1, 0.08, 0),
            new LoudAllowance(50, 0.005, 0.1, 0.08, 0),
            new LoudAllowance(50, 0.005, 1, 0, 0))
        .forEach(
            allowance ->
                System.out.printf(
                    "%s%n  %s%n",
                    allowance,
                    MapScore.summary(
                        found.stream().map(one -> MapScore.of(one, allowance)).toList())));
  }
}
