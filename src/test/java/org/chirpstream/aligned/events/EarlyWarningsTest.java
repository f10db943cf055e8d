package org.chirpstream.aligned.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.aligned.events.Signal.merger;
import static org.chirpstream.aligned.events.Signal.warning;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Warning;
import org.junit.jupiter.api.Test;

class EarlyWarningsTest {
  private static final double MERGER = 40.1;

  /** Found about 11 s before the merger. */
  private static final Signal WARNING = warning(MERGER, 54, 9);

  private static final String[] WARNED = {"A1 early-warning", "A2 early-warning prompt"};

  private final ScriptedSearch search = new ScriptedSearch("early_warning.enabled=true");
  private final Published out = search.out;

  @Test
  void aWarningPredictsItsMergerWhichConfirmsItUnderTheSameId() {
    search.finds(WARNING, merger(MERGER, 14)).runTo(WARNING.foundSeconds());
    assertThat(out.story()).containsExactly(WARNED[0]);
    assertThat(out.version("A1").gpsNanos()).isCloseTo(at(MERGER), within(1000L));

    search.runTo(50);
    assertThat(out.story()).containsExactly(WARNED[0], WARNED[1], "A3", "A4 prompt", "A5 final");
    assertThat(out.notices).contains("A3 first", "A4");
    assertThat(warningOf("A3").firstNanos()).isEqualTo(warningOf("A1").dataNanos());
    assertThat(warningOf("A3").mergerErrorSeconds()).isZero();
  }

  @Test
  void aWarningExpiresSoonAfterAMergerThatDoesNotCome() {
    assertThat(search.finds(WARNING).runTo(MERGER + 1.25).out.story()).containsExactly(WARNED);
    assertThat(search.runTo(MERGER + 1.5).out.story()).endsWith("A3 early-warning retracted");
    assertThat(search.runTo(50).out.story()).hasSize(3);
  }

  @Test
  void aWarningExpiresInAGapToo() {
    search.finds(WARNING).gap(H1, 35, 50).gap(L1, 35, 50).runTo(50);
    assertThat(out.story()).endsWith("A3 early-warning retracted");
  }

  @Test
  void aWarningStandsIfTheDataEnds() {
    search.finds(WARNING).runTo(WARNING.foundSeconds()).end();
    assertThat(out.story()).containsExactly(WARNED);
  }

  @Test
  void aLaterCutOffCarriesTheWarningOnOnlyIfItFitsBetter() {
    search
        .finds(warning(MERGER, 39, 9), warning(MERGER + 0.05, 54, 11), warning(MERGER, 80, 10))
        .runTo(40);
    assertThat(out.story())
        .containsExactly(WARNED[0], WARNED[1], "A3 early-warning", "A4 early-warning prompt");
    assertThat(warningOf("A3").firstNanos()).isEqualTo(warningOf("A1").dataNanos());
    assertThat(warningOf("A3").mergerErrorSeconds())
        .isLessThan(warningOf("A1").mergerErrorSeconds());
  }

  @Test
  void twoSignalsInBandAtOnceAreTwoEvents() {
    search.finds(WARNING, warning(MERGER + 6, 54, 9), merger(MERGER + 6, 14)).runTo(55);
    assertThat(out.story())
        .containsSubsequence("B1 early-warning", "A3 early-warning retracted", "B3", "B5 final");
  }

  /** The noise behind a false warning is in the full-length template too. */
  @Test
  void aFaintMergerIsAnEventOfItsOwn() {
    search.finds(WARNING, merger(MERGER, 6.5)).runTo(50);
    assertThat(out.story()).containsSubsequence("B1", "A3 early-warning retracted");
  }

  @Test
  void aMergerFarWeakerThanTheWarningDoesNotConfirmIt() {
    search.finds(warning(MERGER, 54, 20), merger(MERGER, 9)).runTo(50);
    assertThat(out.story()).containsExactly(WARNED[0], WARNED[1], "A3 early-warning retracted");
    assertThat(out.version("A3").retractionReason())
        .isEqualTo("no merger followed the early warning");
  }

  @Test
  void aMergerOfAnotherChirpMassDoesNotConfirmIt() {
    search.finds(WARNING, merger(MERGER, 14).withMass(1.5)).runTo(50);
    assertThat(out.story()).containsSubsequence("B1", "A3 early-warning retracted");
  }

  @Test
  void aLoudWarnedMergerWithItsSidePeaksIsOneEvent() {
    search
        .finds(
            warning(MERGER, 54, 60),
            merger(MERGER - 1.3, 12).withMass(1.5),
            merger(MERGER - 0.25, 40).withMass(1.6).graded(SignalConsistency.POOR),
            merger(MERGER, 100),
            merger(MERGER + 0.5, 20).withMass(1.3))
        .runTo(50);
    assertThat(out.story()).containsExactly(WARNED[0], WARNED[1], "A3", "A4 prompt", "A5 final");
  }

  @Test
  void aWarningIsConfirmedThoughABetterEventIsOpen() {
    search.finds(WARNING, merger(MERGER - 0.5, 30).withMass(20), merger(MERGER, 14)).runTo(50);
    assertThat(out.story())
        .contains("B1", "B3 final", "A3", "A5 final")
        .noneMatch(line -> line.contains("retracted"));
  }

  @Test
  void aWarningIsConfirmedThoughABetterEventSharesItsStride() {
    search.finds(WARNING, merger(MERGER + 0.05, 30).withMass(20), merger(MERGER, 14)).runTo(50);
    assertThat(out.story()).noneMatch(line -> line.contains("retracted"));
    assertThat(out.version("A3").gpsNanos()).isEqualTo(at(MERGER));
    assertThat(out.version("B1").gpsNanos()).isEqualTo(at(MERGER + 0.05));
  }

  @Test
  void aCandidateWithAPoorChiSquaredGivesNoWarning() {
    search.finds(warning(MERGER, 54, 20).graded(SignalConsistency.POOR)).runTo(50);
    assertThat(out.story()).isEmpty();
  }

  @Test
  void aCandidateAboveTheWarningsFalseAlarmRateGivesNone() {
    ScriptedSearch strict =
        new ScriptedSearch("early_warning.enabled=true", "early_warning.far=1e-10");
    assertThat(strict.finds(WARNING).runTo(50).out.story()).isEmpty();
  }

  @Test
  void aVetoOfTheMergerChangesTheMergerButNotTheWarningBeforeIt() {
    search.veto(L1, 39, 41).finds(WARNING, merger(MERGER, 14)).runTo(50);
    assertThat(out.story()).startsWith(WARNED[0], WARNED[1], "A3");
    assertThat(out.version("A1").detectors()).containsExactly(H1, L1);
    assertThat(out.version("A3").detectors()).containsExactly(H1);
  }

  @Test
  void aVetoOfTheWarningsOwnDataPreventsIt() {
    search.veto(H1, 27, 31).finds(WARNING, merger(MERGER, 14)).runTo(50);
    assertThat(out.story()).containsExactly("A1", "A2 prompt", "A3 final");
  }

  @Test
  void aLateVetoOfTheWarningsOwnDataRetractsItAndTheMergerIsANewEvent() {
    search.finds(WARNING, merger(MERGER, 14)).runTo(35).veto(H1, 27, 31).runTo(50);
    assertThat(out.story())
        .containsExactly(
            WARNED[0], WARNED[1], "A3 early-warning retracted", "B1", "B2 prompt", "B3 final");
    assertThat(out.version("B1").flags()).doesNotContain(Alert.EARLY_WARNING);
  }

  private Warning warningOf(String version) {
    return out.version(version).source().warning();
  }
}
