package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chirpstream.SharedData;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Gps;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.notice.Notice;
import org.chirpstream.search.event.DataWarning;
import org.chirpstream.settings.BankFiles;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data that would mislead a trusting search, through the real job. */
class MisleadingDataTest {
  private static Searched search(String strain, String bank) {
    List<StrainSource> sources =
        Archives.open(List.of(SharedData.path(strain).toString()), Selection.ALL, notice -> {});
    Settings settings =
        Settings.of(
            "cbc",
            "sky.enabled=false",
            "detectors=" + sources.stream().map(StrainSource::detector).toList());
    return Searched.of(
        sources,
        new SearchInputs(
            settings,
            BankFiles.read(SharedData.path("faults/" + bank), settings, notice -> {}),
            List.of(),
            1),
        1);
  }

  @Test
  void aSignalInOneDetectorDoesNotHideTheNext() {
    assertThat(search("faults/single", "light-bank.hdf").events())
        .filteredOn(event -> event.farHz() < 1e-3)
        .map(event -> Math.round(10 * (Gps.seconds(event.gpsNanos()) - 1_300_000_000)))
        .containsExactly(183L, 303L, 403L);
  }

  @Test
  void aSignalOfAnotherWaveformModelEarnsANotice() {
    Searched searched = search("faults/other-model", "other-bank.hdf");
    assertThat(searched.eventsNear(Gps.parse("1272790490.2"), 0.2))
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.triggers().get(0).chisqReduced()).isLessThan(2);
              assertThat(searched.notices())
                  .isNotEmpty()
                  .allMatch(notice -> notice.contains(Notice.supereventId(event.eventId())));
            });
  }

  @Test
  void aRangeThatNoDetectorHasIsWarnedOf() {
    assertThat(search("users-files/scaled", "bbh-bank.hdf").record().dataWarnings())
        .map(DataWarning::kind)
        .containsExactly(DataWarning.IMPLAUSIBLE_RANGE, DataWarning.IMPLAUSIBLE_RANGE);
  }

  @ParameterizedTest
  @CsvSource({"NO_CBC_HW_INJ, 0", "NO_BURST_HW_INJ, 0", "NO_CW_HW_INJ, 1"})
  void onlyATransientHardwareInjectionWithholdsNotices(String bit, long events) {
    int word = ~(1 << StateScheme.GWOSC_BITS.indexOf(bit));
    UnaryOperator<StrainFrame> declare =
        frame ->
            new StrainFrame(
                frame.detector(),
                frame.startNanos(),
                frame.durationNanos(),
                frame.sampleRateHz(),
                frame.samples(),
                frame.scheme(),
                Arrays.stream(frame.state()).map(own -> own & word).toArray());
    Simulation loud =
        SmallSearch.ALIGNED.simulate(
            24, "injections: [" + SmallSearch.ALIGNED.signal(20, 15) + "]");
    Searched searched =
        Searched.of(
            loud.sources().stream().map(source -> Simulated.changed(source, declare)).toList(),
            SmallSearch.ALIGNED.inputs(),
            1);
    assertThat(searched.eventsNear(Simulated.at(20), 0.1))
        .singleElement()
        .matches(event -> event.farHz() < 1e-5);
    assertThat(searched.notices().stream().filter(notice -> notice.contains("PRELIMINARY")).count())
        .isEqualTo(events);
  }
}
