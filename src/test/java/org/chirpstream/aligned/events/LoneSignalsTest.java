package org.chirpstream.aligned.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.chirpstream.search.event.Alert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With one detector, only its shape can keep a signal from being learned as a glitch. */
class LoneSignalsTest {
  private static final int SIGNALS = 20;

  private static double secondsOf(int signal) {
    return 30.1 + 31 * signal;
  }

  private static List<Double> ratesHz(IntStream signals, double mass) {
    ScriptedSearch search = new ScriptedSearch(List.of(), "detectors=H1", "alert.far=0.1");
    signals.forEach(n -> search.finds(Signal.lone(secondsOf(n), 15).withMass(mass)));
    return search.runTo(secondsOf(SIGNALS)).out.versions.stream().map(Alert::farHz).toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.4, 20})
  void eachOfTwentyInARowGetsTheRateThatItGetsAlone(double mass) {
    List<Double> inARow = ratesHz(IntStream.range(0, SIGNALS), mass);
    assertThat(inARow).hasSize(SIGNALS);
    for (int n : List.of(1, 2, 9, 19)) {
      assertThat(inARow.get(n) / ratesHz(IntStream.of(n), mass).get(0)).isBetween(1 / 3.0, 3.0);
    }
  }

  @Test
  void thoseThatCouldBeBlipsAreCountedAtTheRateAtWhichTheyCome() {
    assertThat(ratesHz(IntStream.range(0, SIGNALS), 70))
        .last()
        .matches(hz -> hz * 31 > 1 / 3.0 && hz * 31 < 2);
  }
}
