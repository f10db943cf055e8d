package org.chirpstream.aligned.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chirpstream.aligned.events.Signal.merger;
import static org.chirpstream.aligned.events.Signal.warning;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.chirpstream.aligned.background.PartResult;
import org.junit.jupiter.api.Test;

/** What is published depends on the data alone. */
class AlignedEventsTest {
  private static final List<String> IN_ORDER =
      play((search, results) -> results.forEach(search::deliver)).transcript;

  /**
   * Noise, a confirmed and an expired warning, an event of two candidates, a gap and two vetoes.
   */
  private static Published play(BiConsumer<ScriptedSearch, List<PartResult>> delivery) {
    ScriptedSearch search =
        new ScriptedSearch("early_warning.enabled=true")
            .finds(merger(1.1, 5.2).withSnr(L1, 1), merger(2.1, 8), merger(2.3, 11).inPart(1))
            .finds(warning(14.1, 54, 9), warning(14.1, 80, 11), merger(14.1, 14))
            .finds(warning(20.1, 80, 9), merger(18.1, 12))
            .gap(L1, 7, 8)
            .veto(L1, 18, 19);
    delivery.accept(search, search.resultsTo(12));
    search.veto(H1, 2, 3);
    delivery.accept(search, search.resultsTo(22));
    assertThat(search.end().out.story())
        .contains("A5 retracted", "B7 final", "C3 early-warning retracted", "D1");
    return search.out;
  }

  @Property(tries = 10, seed = "1")
  void theOrderInWhichPartsArriveChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Published out =
        play(
            (search, results) -> {
              Collections.shuffle(results, random);
              results.forEach(search::deliver);
            });
    assertThat(out.transcript).isEqualTo(IN_ORDER);
  }

  /** With a part of the next stride waiting each time. */
  @Test
  void restoringAfterEveryStrideChangesNothing() {
    Published out =
        play(
            (search, results) -> {
              for (PartResult result : results) {
                search.deliver(result);
                if (result.part() == 0) {
                  search.restore();
                }
              }
            });
    assertThat(out.transcript).isEqualTo(IN_ORDER);
  }

  @Property(tries = 5, seed = "1")
  void restoringAmongPartsOutOfOrderChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Published out =
        play(
            (search, results) -> {
              Collections.shuffle(results, random);
              int stop = random.nextInt(results.size());
              results.subList(0, stop).forEach(search::deliver);
              search.restore();
              results.subList(stop, results.size()).forEach(search::deliver);
            });
    assertThat(out.transcript).isEqualTo(IN_ORDER);
  }
}
