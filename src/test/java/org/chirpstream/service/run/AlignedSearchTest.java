package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.background.BackgroundModel;
import org.chirpstream.aligned.background.SavedModel;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.graph.InMemoryConnectors;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.BankPublisher;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.results.AlertJson;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.sky.SkyMap;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.service.replay.ClippedSource;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The aligned-spin family through the real job. */
class AlignedSearchTest {
  private static final Settings SETTINGS =
      Settings.of(
          "cbc", "detectors=H1,L1", "stream.watchdog=0", "notice.far=1e-2", "alert.far=1e-3");
  private static final StartRule START = new StartRule(20, 25);

  /** The neutron stars are in band from the start, through a glitch in H1 and a gap in L1. */
  private static final String SCENARIO =
      """
      duration: 60
      low_frequency: 25
      detectors: {H1: {noise: o3}, L1: {noise: o3, sample_rate: 4096, lock_losses: [{time: 30, duration: 2}]}}
      glitches: [{detector: H1, time: 39.9, snr: 900}]
      injections:
        - {waveform: aligned, time: 20, mass1: 31, mass2: 24, snr: 10}
        - {waveform: aligned, time: 55.2, mass1: 1.6, mass2: 1.5, snr: 12}
      """;

  private static SearchInputs inputs(int shards) {
    List<AlignedTemplate> templates =
        IntStream.range(-20, 20)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        new AlignedBinary(1.6 + 2e-4 * i, 1.5, 0, 0),
                        new AlignedBinary(31 + i, 24, 0, 0)))
            .map(START::template)
            .toList();
    return new SearchInputs(SETTINGS, AlignedBank.of(templates), List.of(), shards);
  }

  private static final Searched PLAIN = Searched.of(Simulated.of(SCENARIO).sources(), inputs(1), 1);

  @Test
  void eachSignalIsOneEventWithOneTemplateInBothDetectors() {
    assertThat(PLAIN.events()).hasSize(2);
    for (Injection injection : Simulated.of(SCENARIO).injections()) {
      List<Trigger> triggers =
          PLAIN.eventsNear(injection.geocentreEndNanos(), 0.05).get(0).triggers();
      assertThat(triggers.stream().map(Trigger::template).distinct()).hasSize(1);
      assertThat(triggers)
          .hasSize(2)
          .allSatisfy(
              trigger ->
                  assertThat(trigger.snr())
                      .isCloseTo(injection.snr(trigger.detector()), within(3.5)));
    }
    assertThat(AlertJson.line(PLAIN.events().get(1)))
        .contains(
            "\"template\":{\"family\":\"aligned\",\"mass1\":1.",
            "\"approximant\":\"TaylorF2\"},\"phase\":");
  }

  @Test
  void frameLengthAndParallelismChangeNoByte() {
    assertThat(
            sorted(
                Searched.of(Simulated.of(SCENARIO).sources(), inputs(3), 0.1875).encodedVersions()))
        .isEqualTo(sorted(PLAIN.encodedVersions()));
  }

  /** The stop comes while H1's glitch waits to be filled, and L1 is some seconds behind. */
  @Test
  void stoppingAndRescalingInsideASignalChangesNoByte(@TempDir Path state) throws Exception {
    List<StrainFrame> frames =
        Simulated.of(SCENARIO).sources().stream()
            .flatMap(source -> Simulated.frames(source).stream())
            .toList();
    Map<Boolean, List<StrainFrame>> isEarly =
        frames.stream()
            .sorted(Comparator.comparingLong(StrainFrame::startNanos))
            .collect(
                Collectors.partitioningBy(
                    frame ->
                        frame.endNanos()
                            <= Simulated.at(frame.detector() == Detector.H1 ? 40 : 36)));
    KafkaConnection kafka = TestBroker.freshTopics();
    try (Service service = new Service(inputs(2), kafka, state)) {
      Service.write(
          kafka, Topic.STRAIN, isEarly.get(true).stream().map(FrameCodec::encode).toList());
      service.awaitDone(35);
    }
    try (Service service = new Service(inputs(1), kafka, state)) {
      Service.write(kafka, Topic.STRAIN, Service.ended(isEarly.get(false)));
      service.awaitDrained(60);
      assertThat(sorted(service.encodedAlerts())).isEqualTo(sorted(PLAIN.encodedVersions()));
      service.awaitNotice("PRELIMINARY");
      service.awaitNotice("\"skymap\":\"U0lNUExF");
    }
  }

  @Test
  void anotherBankStartsItsBackgroundModelAfresh() throws Exception {
    KafkaConnection kafka = TestBroker.freshTopics();
    AlignedBank other = AlignedBank.of(((AlignedBank) inputs(1).bank()).templates().subList(0, 60));
    BankPublisher.publish(kafka, other, Simulated.at(44));
    try (Service service =
        new Service(inputs(1).withSettings(SETTINGS.with("sky.enabled=false")), kafka, null)) {
      Service.write(
          kafka,
          Topic.STRAIN,
          Service.ended(
              Simulated.of(SCENARIO).sources().stream()
                  .flatMap(source -> Simulated.frames(source).stream())
                  .sorted(Comparator.comparingLong(StrainFrame::startNanos))
                  .toList()));
      service.await(
          "the last background model",
          () ->
              service.read(Topic.BACKGROUND, SavedBackground::decode).stream()
                  .anyMatch(SavedBackground::drained));

      List<SavedBackground> saved = service.read(Topic.BACKGROUND, SavedBackground::decode);
      SavedBackground last = saved.get(saved.size() - 1);
      SETTINGS.search().requireFit(last, other);
      // The new bank's 16 s, less 6 s or more around its confident event.
      assertThat(new BackgroundModel(SavedModel.of(last).model()).liveSeconds(SETTINGS.detectors()))
          .isBetween(6.0, 10.0);
    }
  }

  @Test
  void aHardVetoOfOneDetectorLeavesTheOtherAlone() {
    SearchInputs vetoed =
        new SearchInputs(
            SETTINGS.with("sky.enabled=false"),
            inputs(1).bank(),
            List.of(new Veto(Detector.L1, Simulated.at(19), Simulated.at(21), true, "")),
            1);
    Searched searched =
        Searched.of(
            Simulated.of(SCENARIO).sources().stream()
                .<StrainSource>map(
                    source ->
                        new ClippedSource(source, new Segment(Simulated.at(0), Simulated.at(24))))
                .toList(),
            vetoed,
            1);
    assertThat(searched.events())
        .singleElement()
        .satisfies(
            event -> {
              assertThat(event.detectors()).containsExactly(Detector.H1);
              assertThat(event.flags()).contains(Alert.SINGLE_DETECTOR, Alert.FAR_EXTRAPOLATED);
              assertThat(event.farHz()).isGreaterThanOrEqualTo(3e-5);
            });
  }

  /** Maps are made beside the search, so events' versions may interleave. */
  private static List<String> sorted(List<String> versions) {
    return versions.stream().sorted().toList();
  }

  @Test
  void eachEventGetsItsClassAMapThatHoldsItAndThenAnEstimate() {
    for (Injection injection : Simulated.of(SCENARIO).injections()) {
      Alert last = PLAIN.eventsNear(injection.geocentreEndNanos(), 0.05).get(0);
      assertThat(last.estimate().intervals().get("chirp_mass").get(1))
          .isCloseTo(injection.binary().chirpMass(), withinPercentage(15));
      assertThat(PLAIN.notices())
          .anyMatch(
              notice ->
                  notice.contains("UPDATE")
                      && notice.contains("\"HasMassGap\":" + last.source().hasMassGap()));
      Alert event =
          PLAIN.versions().stream()
              .filter(
                  one ->
                      one.eventId().equals(last.eventId()) && one.version() == last.version() - 1)
              .findAny()
              .orElseThrow();
      SkyMap map = Localiser.map(event.triggers());
      assertThat(event.source().sky()).isEqualTo(map.summary());
      assertThat(map.credibleLevel(injection.arrival().sky())).isLessThan(0.99);
      assertThat(map.summary().distanceMpc())
          .isCloseTo(injection.distanceMpc(), within(3 * map.summary().distanceSdMpc()));
      assertThat(event.source().hasNeutronStar()).isEqualTo(injection.binary().mass1() < 3 ? 1 : 0);
    }
    assertThat(PLAIN.versions().get(0).source().sky())
        .as("the first alert waits for no map")
        .isNull();
  }

  @Test
  void aLateDetectorSharpensTheMapAndItsDeathChangesNothingElse() {
    Simulation simulation =
        Simulated.of(
            "{duration: 45, low_frequency: 25, detectors: {H1: {noise: o3}, L1: {noise: o3}, V1:"
                + " {noise: o3}}, injections: [{waveform: aligned, time: 20, mass1: 31, mass2: 24,"
                + " snr: 14}]}");
    List<StrainFrame> frames =
        simulation.sources().stream().flatMap(source -> Simulated.frames(source).stream()).toList();
    BiFunction<Integer, Integer, List<Alert>> search =
        (lateSeconds, waitSeconds) ->
            InMemoryConnectors.search(
                    inputs(2)
                        .withSettings(
                            SETTINGS.with(
                                "detectors=H1,L1,V1",
                                "late.detectors=V1",
                                "estimate.enabled=false",
                                "late.wait=" + waitSeconds)),
                    Service.ended(
                        frames.stream()
                            .filter(frame -> lateSeconds >= 0 || frame.detector() != Detector.V1)
                            .sorted(
                                Comparator.comparingLong(
                                    frame ->
                                        frame.endNanos()
                                            + (frame.detector() == Detector.V1
                                                ? lateSeconds * Gps.SECOND
                                                : 0)))
                            .toList()))
                .stream()
                .filter(record -> record.topic() == Topic.ALERTS)
                .map(record -> AlertCodec.decode(record.value()))
                .sorted(Comparator.comparingInt(Alert::version))
                .toList();
    List<Alert> late = search.apply(7, 15);
    List<String> dead = search.apply(-1, 15).stream().map(AlertJson::line).toList();
    int last = late.size() - 1;
    assertThat(late.subList(0, last)).map(AlertJson::line).isEqualTo(dead.subList(0, last));
    assertThat(late.get(last).detectors()).containsExactly(Detector.H1, Detector.L1, Detector.V1);
    assertThat(late.get(last).source().sky().area90Deg2())
        .isLessThan(late.get(last - 1).source().sky().area90Deg2() / 2);
    assertThat(search.apply(12, 5)).map(AlertJson::line).isEqualTo(dead);
  }

  @Test
  void aSavedModelMakesAShortFileSignificantAndOneDetectorCanBeSearched(@TempDir Path folder) {
    Simulation simulation = Simulated.of(SCENARIO);
    SearchInputs alone = inputs(1).withSettings(SETTINGS.with("detectors=H1", "sky.enabled=false"));
    Searched.of(
            Simulated.of("{duration: 200, seed: 9, detectors: {H1: {noise: o3}}}").sources(),
            alone,
            4)
        .background()
        .write(folder);
    Alert fresh =
        Searched.of(simulation.sources().subList(0, 1), alone, 4)
            .eventsNear(Simulated.at(55.2), 0.1)
            .get(0);
    Searched frozen =
        Searched.of(
            simulation.sources().subList(0, 1), alone.frozenAt(SavedBackground.read(folder)), 4);
    assertThat(fresh.flags()).contains(Alert.SINGLE_DETECTOR);
    assertThat(frozen.eventsNear(Simulated.at(55.2), 0.1).get(0).farHz())
        .isLessThan(fresh.farHz() / 3);
    assertThat(frozen.background().content()).isEqualTo(SavedBackground.read(folder).content());
  }

  @Drill
  @Test
  void eventsInLongNoiseComeNoMoreOftenThanTheirRatesSayNorFarLess() {
    assertRatesHold(4000, 30, 100, 240);
  }

  /** A young background model's rates are about twice too high, hence the lower bound. */
  private static void assertRatesHold(int seconds, int... expectedCounts) {
    Settings low =
        SETTINGS.with("alert.far=0.1", "sky.enabled=false", "coincidence.event_window=0.5");
    Random random = new Random(1);
    AlignedBank bank =
        AlignedBank.of(
            Stream.generate(
                    () ->
                        new AlignedBinary(
                            random.nextDouble(6, 14), 5, random.nextDouble(-0.9, 0.9), 0))
                .limit(3000)
                .map(START::template)
                .toList());
    Searched searched =
        Searched.of(
            Simulated.of(
                    "{duration: %d, seed: 2, detectors: {H1: {noise: o3}, L1: {noise: o3}}}"
                        .formatted(seconds))
                .sources(),
            new SearchInputs(low, bank, List.of(), 2),
            4);
    double liveSeconds = Gps.seconds(searched.record().liveTime().durationNanos());
    for (int expected : expectedCounts) {
      PoissonDistribution poisson = new PoissonDistribution(expected);
      assertThat(
              (int)
                  searched.events().stream()
                      .filter(event -> event.farHz() < expected / liveSeconds)
                      .count())
          .isBetween(expected / 3, poisson.inverseCumulativeProbability(0.975));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cbc, stride=1, must be 0.25",
    "cbc, look_ahead=0.1, multiple of 0.0625",
    "bns, bank.beta_max=0, is for the family bcv2",
    "s3, bank.mass_max=9, is for the family aligned",
    "bns, bank.mass_min=4, is above"
  })
  void settingsThatDoNotSuitTheFamilyAreRefused(String profile, String change, String cause) {
    assertThatThrownBy(() -> Settings.of(profile, change))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
