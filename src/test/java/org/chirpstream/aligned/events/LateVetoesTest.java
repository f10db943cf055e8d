package org.chirpstream.aligned.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.aligned.events.Signal.merger;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;
import static org.chirpstream.astro.Detector.V1;

import java.util.List;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.junit.jupiter.api.Test;

class LateVetoesTest {
  private static final Signal QUIET_IN_VIRGO = merger(20.1, 10).withSnr(V1, 2);

  private final ScriptedSearch search = new ScriptedSearch("detectors=H1,L1,V1");
  private final Published out = search.out;

  @Test
  void aQuietDetectorIsDroppedAsItWouldHaveBeenOnTime() {
    Alert onTime =
        new ScriptedSearch("detectors=H1,L1,V1")
            .veto(V1, 20, 21)
            .finds(QUIET_IN_VIRGO)
            .runTo(21)
            .out
            .version("A1");
    search.finds(QUIET_IN_VIRGO).runTo(21).restore().veto(V1, 20, 21);
    assertThat(out.story()).containsExactly("A1", "A2 prompt", "A3 prompt");
    assertThat(out.version("A3").detectors()).containsExactly(H1, L1);
    assertThat(out.version("A3").rank())
        .isNotEqualTo(out.version("A1").rank())
        .isCloseTo(onTime.rank(), within(0.1));
  }

  @Test
  void anEventThatNoLongerEarnsItsNoticeIsRetractedWithTheReason() {
    search.finds(merger(20.1, 6.5).withSnr(V1, 2)).runTo(30).veto(L1, 20, 21);
    assertThat(out.story()).endsWith("A3 final", "A4 retracted");
    assertThat(out.version("A4").retractionReason()).contains("veto", "L1");
    assertThat(AlertCodec.decode(AlertCodec.encode(out.version("A4"))))
        .usingRecursiveComparison()
        .isEqualTo(out.version("A4"));
  }

  @Test
  void aVetoOfALateDetectorMapsTheEventAgainWithoutIt() {
    ScriptedSearch late = new ScriptedSearch("detectors=H1,L1,V1", "late.detectors=V1");
    late.finds(merger(20.1, 10)).runTo(30).veto(V1, 10, 11).veto(V1, 20, 21).veto(V1, 19, 22);
    assertThat(late.out.story()).containsExactly("A1", "A2 prompt", "A3 final", "A4 prompt");
    assertThat(late.out.lastVetoed).containsExactly(V1);
  }

  @Test
  void anEventThatAVetoChangesIsEstimatedAgainAndARetractedOneIsNot() {
    ScriptedSearch estimating =
        new ScriptedSearch(
            List.of(FollowUpStage.PROMPT, FollowUpStage.ESTIMATE), "detectors=H1,L1,V1");
    estimating.finds(QUIET_IN_VIRGO).runTo(30).veto(V1, 10, 11).veto(V1, 20, 21).veto(H1, 20, 21);
    assertThat(estimating.out.story())
        .containsExactly(
            "A1", "A2 prompt", "A3 estimate", "A4 prompt", "A5 estimate", "A6 retracted");
  }

  @Test
  void aCrashDoesNotLoseARetraction() {
    search
        .finds(QUIET_IN_VIRGO)
        .runTo(18)
        .checkpoint()
        .runTo(21)
        .veto(H1, 20, 21)
        .crash()
        .runTo(30);
    assertThat(out.story())
        .containsExactly("A1", "A2 prompt", "A3 retracted", "A1", "A2 prompt", "A3 retracted");
  }

  @Test
  void aPublicAlertIsRetractedEvenIfItIsNeverMadeAgain() {
    search
        .finds(QUIET_IN_VIRGO)
        .runTo(18)
        .checkpoint()
        .runTo(21)
        .findsNothing()
        .crash()
        .veto(H1, 20, 21)
        .runTo(90);
    assertThat(out.story()).containsExactly("A1", "A2 prompt", "A3 retracted");
    assertThat(out.notices).endsWith("A3");
  }
}
