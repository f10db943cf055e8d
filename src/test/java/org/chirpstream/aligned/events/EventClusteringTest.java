package org.chirpstream.aligned.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.aligned.events.Signal.merger;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.util.List;
import java.util.Random;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.template.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventClusteringTest {
  private final ScriptedSearch search = new ScriptedSearch();
  private final Published out = search.out;

  @Test
  void anEventIsPublishedAtOnceFollowedUpAfterAStrideAndClosedAfterItsSidePeaks() {
    search.finds(merger(20.1, 9));
    assertThat(search.runTo(20).out.story()).isEmpty();
    assertThat(search.runTo(20.25).out.story()).containsExactly("A1");
    assertThat(search.runTo(20.5).out.story()).containsExactly("A1", "A2 prompt");
    assertThat(search.runTo(23.25).out.story()).hasSize(2);
    assertThat(search.runTo(23.5).out.story()).containsExactly("A1", "A2 prompt", "A3 final");
    assertThat(search.runTo(30).end().out.notices).containsExactly("A1 first", "A2", "A3");
    assertThat(out.heartbeats.get(out.heartbeats.size() - 1).alerts()).isEqualTo(3);
  }

  @Test
  void theBestCandidateOfAStrideIsTakenFromWhicheverPart() {
    search.finds(merger(20.05, 8), merger(20.2, 10).withMass(1.5).inPart(1)).runTo(20.25);
    assertThat(out.story()).containsExactly("A1");
    assertThat(out.version("A1").gpsNanos()).isEqualTo(at(20.2));
  }

  @Test
  void aBetterCandidateIsANewVersionAndOnlyThatIsFollowedUp() {
    search.finds(merger(20.1, 8), merger(20.3, 11)).runTo(30);
    assertThat(out.story()).containsExactly("A1", "A2", "A3 prompt", "A4 final");
    assertThat(out.versions)
        .map(Alert::gpsNanos)
        .containsExactly(at(20.1), at(20.3), at(20.3), at(20.3));
  }

  @Test
  void worseCandidatesGiveNoVersionButKeepTheEventOpen() {
    search.finds(merger(20.1, 11), merger(20.9, 8), merger(21.7, 8)).runTo(24.5);
    assertThat(out.story()).containsExactly("A1", "A2 prompt");
    assertThat(search.runTo(30).out.version("A3").gpsNanos()).isEqualTo(at(20.1));
  }

  @Test
  void aCandidateBeyondTheWindowClosesTheEventAndOpensAnother() {
    search.finds(merger(20.1, 11), merger(21.2, 9)).runTo(30);
    assertThat(out.story())
        .containsExactly("A1", "A2 prompt", "A3 final", "B1", "B2 prompt", "B3 final");
  }

  @Test
  void aChainOfCandidatesIsCutAfterEightWindows() {
    search.finds(merger(20.1, 12));
    for (int n = 1; n <= 11; n++) {
      search.finds(merger(20.1 + 0.75 * n, 9));
    }
    assertThat(search.runTo(35).out.version("B1").gpsNanos()).isEqualTo(at(20.1 + 8.25));
  }

  @Test
  void theEndOfTheDataClosesTheEventWithBothFollowUps() {
    search.finds(merger(20.1, 9)).runTo(20.25).end();
    assertThat(out.story()).containsExactly("A1", "A2 prompt", "A3 final");
  }

  @Test
  void aStageWithoutFollowUpsTakesNoVersion() {
    assertThat(
            new ScriptedSearch(List.of(FollowUpStage.PROMPT))
                .finds(merger(20.1, 9))
                .runTo(30)
                .out
                .story())
        .containsExactly("A1", "A2 prompt");
    assertThat(new ScriptedSearch(List.of()).finds(merger(20.1, 9)).runTo(30).out.story())
        .containsExactly("A1");
  }

  @Test
  void anEventWithoutANoticeIsNotFollowedUp() {
    Published quiet = new ScriptedSearch("notice.far=1e-10").finds(merger(20.1, 9)).runTo(30).out;
    assertThat(quiet.story()).containsExactly("A1");
    assertThat(quiet.notices).isEmpty();
  }

  @Test
  void aCandidateLikeNoiseIsATriggerButNoEvent() {
    search.finds(merger(20.1, 5.2).withSnr(L1, 1)).runTo(30);
    assertThat(out.triggers).map(Trigger::gpsNanos).containsExactly(at(20.1));
    assertThat(out.story()).isEmpty();
  }

  @Test
  void noEventOfModestSnrHasARateAboveTheSetting() {
    ScriptedSearch noisy = new ScriptedSearch("alert.far=0.02");
    Random random = new Random(1);
    for (int n = 0; n < 100; n++) {
      noisy.finds(
          merger(2.1 + 4 * n, 5.5 + 1.9 * random.nextDouble())
              .withMass(60)
              .withSnr(L1, 6 * random.nextDouble()));
    }
    assertThat(noisy.runTo(410).out.versions).isNotEmpty().allMatch(alert -> alert.farHz() <= 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.9, 2.1, 10})
  void theFirstTriggersSensitivityLeavesLaterRanksAlone(double sensitivity) {
    double usual =
        search
            .finds(merger(1.1, 5.2).withSnr(L1, 1), merger(2.1, 9))
            .runTo(3)
            .out
            .version("A1")
            .rank();
    ScriptedSearch odd =
        new ScriptedSearch()
            .finds(merger(1.1, 5.2).withSnr(L1, 1).withSensitivity(sensitivity), merger(2.1, 9));
    assertThat(odd.runTo(3).out.versions).last().extracting(Alert::rank).isEqualTo(usual);
  }

  @Test
  void anEventThatBeganAsAnInjectionStaysOne() {
    search
        .label("hardware-injection-cbc", 20, 20.25)
        .finds(merger(20.1, 9), merger(20.4, 12))
        .runTo(30);
    assertThat(out.versions).hasSize(4).allMatch(Alert::isInjection);
  }

  @Test
  void aPublicEventThatProvesAnInjectionIsRetracted() {
    search
        .label("hardware-injection-cbc", 20.25, 21)
        .finds(merger(20.1, 9), merger(20.4, 12))
        .runTo(30);
    assertThat(out.story()).containsExactly("A1", "A2 retracted");
    assertThat(out.version("A2").retractionReason()).isEqualTo("hardware injection");
  }

  @Test
  void aVetoOnTimeDropsItsDetectorFromTheCandidate() {
    Alert alone = search.veto(L1, 19, 21).finds(merger(20.1, 12)).runTo(30).out.version("A1");
    assertThat(alone.detectors()).containsExactly(H1);
    assertThat(alone.flags()).contains(Alert.SINGLE_DETECTOR);
  }

  @Test
  void aPrimaryTriggerInVetoedOrMissingDataIsDropped() {
    search.veto(H1, 19, 21).gap(H1, 24, 26).finds(merger(20.1, 12), merger(25.1, 12)).runTo(30);
    assertThat(out.triggers).isEmpty();
    assertThat(out.story()).isEmpty();
  }

  @Test
  void aLateVetoRetractsOnlyTheEventThatItCoversAndOnlyOnce() {
    search.finds(merger(10.1, 9), merger(20.1, 9)).runTo(30).veto(H1, 10, 11).veto(L1, 10, 11);
    assertThat(out.story()).hasSize(7).endsWith("B3 final", "A4 retracted");
    assertThat(out.notices).endsWith("A4");
  }

  @Test
  void aRetractionIsAnOpenEventsLastWord() {
    search.finds(merger(20.1, 9), merger(20.6, 11)).runTo(20.25).veto(H1, 20, 20.25).runTo(30);
    assertThat(out.story()).containsExactly("A1", "A2 retracted", "B1", "B2 prompt", "B3 final");
  }

  @Test
  void aLateConditionalVetoFlagsTheEventAndRenewsItsMap() {
    search.finds(merger(20.1, 9)).runTo(30).conditionalVeto(L1, 20, 21);
    assertThat(out.story()).endsWith("A3 final", "A4 conditional-veto prompt");
  }

  @Test
  void aConfidentEventIsLeftOutOfTheBackgroundModel() {
    double quiet = backgroundSeconds(new ScriptedSearch().runTo(40));
    assertThat(backgroundSeconds(search.finds(merger(20.1, 12)).runTo(40)))
        .isCloseTo(quiet - 6, within(0.1));
  }

  @Test
  void anotherBankStartsTheBackgroundModelAfresh() {
    double whole = backgroundSeconds(new ScriptedSearch().runTo(60));
    assertThat(backgroundSeconds(search.runTo(40).bank("second").runTo(60)))
        .isCloseTo(whole - 40, within(0.1));
  }

  private static double backgroundSeconds(ScriptedSearch search) {
    return search.end().out.backgroundModel().liveSeconds(List.of(H1, L1));
  }
}
