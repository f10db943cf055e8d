package org.chirpstream.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.service.run.Searched;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Searches at both ends of each setting's range. */
@Drill
class SettingEndsTest {
  private static final Pattern RANGE = Pattern.compile("from (\\S+) to ([^\\s,]+)");
  private static final String SCENARIO =
      "{duration: 24, detectors: {H1: {noise: %1$s}, L1: {noise: %1$s}}, injections: [{waveform:"
          + " aligned, time: 18, mass1: 10, mass2: 1.4, snr: 20}]}";

  private static Settings base(String family) {
    return family.equals("bcv2")
        ? Simulated.smallSearch()
        : Settings.of(
            "bbh", "detectors=H1,L1", "stream.watchdog=0", "bank.mass_min=20", "bank.mass_max=30");
  }

  /** The bank's keys are left out, since their ends ask for millions of templates. */
  static Stream<Arguments> ends() {
    return Stream.of("bcv2", "aligned")
        .flatMap(
            family ->
                base(family).typedValues().keySet().stream()
                    .filter(key -> !key.matches("bank\\.(?!renew).*|data\\.state_mask\\.(?!H1).*"))
                    .flatMap(
                        key ->
                            RANGE
                                .matcher(SettingTable.find(key).allowed())
                                .results()
                                .flatMap(range -> Stream.of(range.group(1), range.group(2)))
                                .map(end -> Arguments.of(family, key + "=" + end))));
  }

  @ParameterizedTest
  @MethodSource("ends")
  void anEndOfARangeIsSearchedOrRefusedAtOnce(String family, String assignment) {
    SearchInputs inputs;
    try {
      inputs = SearchInputs.of(base(family).with(assignment), 1);
      inputs.layout();
    } catch (BadInputException refusal) {
      assertThat(refusal).hasMessageContaining(assignment.substring(0, assignment.indexOf('=')));
      return;
    }
    Searched searched =
        Searched.of(
            Simulated.of(SCENARIO.formatted(family.equals("bcv2") ? "initial-ligo" : "o3"))
                .sources(),
            inputs,
            1);
    assertThat(searched.events()).allMatch(event -> Double.isFinite(event.rank()));
    assertThat(
            Stream.of(TimeUse.values())
                .flatMap(use -> searched.record().time(use.label(), Detector.L1).stream()))
        .as("the data is accounted for to its end")
        .anyMatch(span -> span.endNanos() > Simulated.at(23) - inputs.layout().lookAheadNanos());
  }
}
