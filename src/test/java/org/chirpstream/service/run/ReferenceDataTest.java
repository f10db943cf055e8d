package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.chirpstream.Drill;
import org.chirpstream.SharedData;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Injector;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.Waveform;
import org.junit.jupiter.api.Test;

/** The profiles' own banks, on real and reference data. */
class ReferenceDataTest {
  private static List<StrainSource> open(String... names) {
    return Archives.open(
        Stream.of(names).map(name -> SharedData.path(name).toString()).toList(),
        Selection.ALL,
        notice -> {});
  }

  @Test
  void gw151226IsTheTopAlert() {
    Searched searched =
        Searched.of(
            open(
                "gwosc/H-H1_LOSC_4_V2-1135136334-32.hdf5",
                "gwosc/L-L1_LOSC_4_V2-1135136334-32.hdf5"),
            Settings.of("advanced-bbh", "stride=2"));
    Alert top = Collections.max(searched.events(), Comparator.comparingDouble(Alert::rank));
    assertThat(Gps.seconds(top.gpsNanos())).isCloseTo(1135136350.65, within(0.1));
    assertThat(Trigger.networkSnr(top.triggers())).isBetween(10.0, 14.0);
  }

  @Drill
  @Test
  void everyInjectionIsFoundOnceAboveAllOtherEvents() throws IOException {
    Searched searched =
        Searched.of(open("injections"), Settings.of("initial-ligo", "stride=4"), 4, 2);
    List<List<String>> rows =
        Files.readAllLines(SharedData.path("injections/injections.csv")).stream()
            .map(line -> List.of(line.split(",")))
            .toList();
    assertThat(rows).hasSize(1 + 16);
    List<Alert> injected = new ArrayList<>();
    DoubleStream.Builder recovered = DoubleStream.builder();
    for (List<String> row : rows.subList(1, rows.size())) {
      Function<String, String> column = name -> row.get(rows.get(0).indexOf(name));
      long gpsNanos = Gps.parse(column.apply("geocent_end_gps"));
      assertThat(searched.eventsNear(gpsNanos, 2)).as("events near %s", row).hasSize(1);
      Alert event = searched.eventsNear(gpsNanos, 2).get(0);
      assertThat(event.gpsNanos()).isCloseTo(gpsNanos, within(Gps.nanos(0.05)));
      assertThat(event.farHz()).isLessThan(1e-4);
      injected.add(event);
      for (Detector detector : List.of(Detector.H1, Detector.L1)) {
        recovered.add(
            event.triggers().stream()
                    .filter(trigger -> trigger.detector() == detector)
                    .mapToDouble(Trigger::snr)
                    .sum()
                / Double.parseDouble(
                    column.apply("snr_" + detector.name().toLowerCase(Locale.ROOT))));
      }
    }
    assertThat(searched.events())
        .filteredOn(event -> !injected.contains(event))
        .allSatisfy(
            other -> {
              assertThat(other.farHz()).isGreaterThan(1e-4);
              assertThat(injected).allMatch(event -> event.rank() > other.rank());
            });
    assertThat(new Median().evaluate(recovered.build().toArray())).isGreaterThanOrEqualTo(0.95);
  }

  @Test
  void gw150914IsTheTopAlert() {
    Searched searched =
        Searched.of(
            open(
                "gwosc/H-H1_LOSC_4_V2-1126259446-32.hdf5",
                "gwosc/L-L1_LOSC_4_V2-1126259446-32.hdf5"),
            Settings.of("advanced-bbh", "stride=2", "bank.beta_max=0"));
    assertThat(
            Gps.seconds(
                Collections.max(searched.events(), Comparator.comparingDouble(Alert::rank))
                    .gpsNanos()))
        .isCloseTo(1126259462.42, within(0.1));
  }

  @Test
  void gw190521IsFoundInSeriesThatOnlyTheirFilesName() {
    Settings heavy = Settings.of("bbh", "bank.mass_min=40");
    Searched searched = Searched.of(open("gw190521"), heavy);
    Alert top = Collections.max(searched.events(), Comparator.comparingDouble(Alert::rank));
    assertThat(Gps.seconds(top.gpsNanos())).isCloseTo(1242442967.43, within(0.1));
    assertThat(top.detectors()).containsExactly(Detector.H1, Detector.L1, Detector.V1);
    assertThat(Math.hypot(top.triggers().get(0).snr(), top.triggers().get(1).snr()))
        .isBetween(12.5, 15.0);
  }

  /**
   * Signals of SNR 13 are added to the same noise, so that each ranks by the model that the noise
   * alone taught.
   */
  @Drill
  @Test
  void addedSignalsOutrankAllThatRealNoiseMakes() {
    double[] samples;
    try (HdfFile file = new HdfFile(SharedData.path("real-noise/real_noise.hdf"))) {
      samples = (double[]) file.getDatasetByPath("data").getData();
    }
    int seconds = samples.length / 2048;
    Supplier<StrainSource> noise =
        () ->
            Simulated.changed(
                Simulated.of("{duration: %d, detectors: [H1]}".formatted(seconds)).sources().get(0),
                frame -> {
                  int first =
                      (int)
                          Math.round(
                              Gps.seconds(frame.startNanos() - Simulated.START_NANOS) * 2048);
                  return StrainFrame.of(
                      Detector.H1,
                      frame.startNanos(),
                      2048,
                      Arrays.copyOfRange(samples, first, first + 512));
                });
    SearchInputs inputs =
        SearchInputs.of(Settings.of("bbh", "detectors=H1", "sky.enabled=false"), 2);
    Searched quiet = Searched.of(List.of(noise.get()), inputs, 4);
    NoiseCurve measured = quiet.lastSpectrum().curve();
    List<Injection> injections =
        Simulated.of(
                "{duration: %d, low_frequency: 20, detectors: {H1: {noise: o3}}, injections: [{waveform: aligned, time: 40, every: 19.3, mass1: [5, 65], mass2: [5, 55], spin1: [-0.6, 0.6], snr: 11}, {waveform: aligned, time: 49.6, every: 57.9, mass1: [55, 65], mass2: [50, 55], snr: 11}]}"
                    .formatted(seconds - 5))
            .injections()
            .stream()
            .map(
                one ->
                    new Injection(
                        one.id(),
                        one.binary(),
                        one.arrival(),
                        Waveform.of(one.binary())
                                .optimalSnr(
                                    one.arrival().antennaPattern(Detector.H1),
                                    one.endNanos(Detector.H1),
                                    2048,
                                    measured,
                                    20)
                            / 11,
                        one.durationNanos(),
                        Map.of()))
            .toList();
    Searched loud =
        Searched.of(
            List.of(Injector.inject(noise.get(), injections)),
            inputs.frozenAt(quiet.background()),
            4);
    double noiseRank =
        Stream.concat(
                quiet.events().stream(),
                loud.events().stream()
                    .filter(
                        event ->
                            injections.stream()
                                .noneMatch(
                                    one ->
                                        Math.abs(one.geocentreEndNanos() - event.gpsNanos())
                                            < Gps.SECOND)))
            .mapToDouble(Alert::rank)
            .max()
            .orElseThrow();
    List<Double> ranks =
        injections.stream()
            .map(
                one ->
                    loud.eventsNear(one.geocentreEndNanos(), 0.1).stream()
                        .mapToDouble(Alert::rank)
                        .max()
                        .orElse(0))
            .sorted()
            .toList();
    System.out.println("Real noise ranks up to " + noiseRank + ", and the signals " + ranks);
    assertThat(ranks).hasSizeGreaterThan(20).allMatch(rank -> rank > noiseRank);
  }
}
