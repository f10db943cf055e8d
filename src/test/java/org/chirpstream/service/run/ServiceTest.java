package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.H2;
import static org.chirpstream.astro.Detector.L1;
import static org.chirpstream.service.run.Service.ended;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.input.BadInputException;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.BankPublisher;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.GuardedBroker;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Rejection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.kafka.VetoPublisher;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Template;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.service.metrics.MetricsServer;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ServiceTest {
  private static final int SECONDS = 60;
  private static final Settings SETTINGS = Simulated.smallSearch();
  private static final List<StrainFrame> FRAMES = Service.frames(SECONDS, H1, L1);
  private static final Map<SmallSearch, List<StrainFrame>> FRAMES_FOR =
      Map.of(
          SmallSearch.BCV2,
          FRAMES,
          SmallSearch.ALIGNED,
          Service.frames(
              SmallSearch.ALIGNED.simulate(
                  SECONDS,
                  IntStream.of(15, 25, 35, 45, 55)
                      .mapToObj(time -> SmallSearch.ALIGNED.signal(time, 12))
                      .collect(Collectors.joining(", ", "injections: [", "]")))));
  private static final Map<SmallSearch, List<String>> UNDISTURBED =
      new EnumMap<>(SmallSearch.class);

  @TempDir Path folder;

  @BeforeAll
  static void searchTheCleanLogs() {
    FRAMES_FOR.forEach(
        (family, frames) ->
            UNDISTURBED.put(family, Service.alertsOf(family.inputs(), ended(frames))));
    assertThat(UNDISTURBED.values()).allMatch(alerts -> alerts.size() >= 5);
  }

  @ParameterizedTest
  @EnumSource
  void allOfH1BeforeAnyOfL1GivesTheSameAlerts(SmallSearch family) throws Exception {
    List<byte[]> records =
        ended(FRAMES_FOR.get(family).stream().filter(frame -> frame.detector() == H1).toList());
    records.addAll(
        ended(FRAMES_FOR.get(family).stream().filter(frame -> frame.detector() == L1).toList()));
    assertThat(Service.alertsOf(family.inputs(), records)).isEqualTo(UNDISTURBED.get(family));
  }

  @ParameterizedTest
  @EnumSource
  void badRecordsAreRefusedAndCountedAndChangeNoAlert(SmallSearch family) throws Exception {
    List<byte[]> records = ended(FRAMES_FOR.get(family));
    Collections.swap(records, 60, 62);
    records.add(20, new byte[] {1, 2, 3});
    records.add(21, records.get(10));
    records.add(22, FrameCodec.encode(StrainFrame.of(H1, at(9e6), 1024, new double[1024])));
    records.add(23, FrameCodec.encode(StrainFrame.gap(H2, at(10), at(11))));
    byte[] renamed = records.get(0).clone();
    renamed[11] = 'X';
    records.add(24, renamed);
    KafkaConnection kafka = TestBroker.freshTopics();
    Service.write(kafka, Topic.BANK, List.of(new byte[0]));
    Service.write(kafka, Topic.VETOES, List.of(new byte[40]));
    BankPublisher.publish(
        kafka, new Bcv2Bank(70, List.of(new Bcv2Template(-1, 0, 0, 300))), at(20));
    BankPublisher.publish(
        kafka, new Bcv2Bank(70, List.of(new Bcv2Template(9e6, 0, 0, 300))), at(30));
    try (Service service = new Service(family.inputs(), kafka, null);
        MetricsServer metrics = new MetricsServer(0)) {
      Service.write(kafka, Topic.STRAIN, records);
      service.awaitDrained(SECONDS);
      service.awaitRecords(Topic.REJECTED, 9);
      assertThat(service.encodedAlerts()).isEqualTo(UNDISTURBED.get(family));
      assertThat(service.read(Topic.REJECTED, Rejection::decode))
          .map(
              one ->
                  one.topic().replace(kafka.topicPrefix(), "")
                      + " "
                      + one.offset()
                      + " "
                      + one.reason())
          .containsExactlyInAnyOrder(
              "strain 20 undecodable",
              "strain 21 late",
              "strain 22 far-future",
              "strain 23 unknown-detector",
              "strain 24 unknown-detector",
              "bank 0 invalid-bank",
              "bank 1 invalid-bank",
              "bank 2 invalid-bank",
              "vetoes 0 undecodable");

      metrics.show(service.system.metrics().orElseThrow());
      String page =
          new String(
              URI.create(metrics.url()).toURL().openStream().readAllBytes(),
              StandardCharsets.UTF_8);
      assertThat(page)
          .containsPattern("irregular_records\\{.*\"early\".* 1.0")
          .containsPattern(
              "range_mpc\\{.*\"L1\".* " + (family == SmallSearch.BCV2 ? "1\\d\\." : "1\\d\\d\\."));
      assertThat(
              Pattern.compile("flink_\\w+")
                  .matcher(Files.readString(Path.of("docker/grafana/dashboard.json")))
                  .results())
          .isNotEmpty()
          .allSatisfy(name -> assertThat(page).contains(name.group() + "{"));
    }
  }

  @Test
  void aNewSampleRateCostsOnlyAWarmUp() throws Exception {
    List<StrainFrame> faster =
        Simulated.frames(
            Simulated.of("{duration: 60, detectors: {H1: {sample_rate: 4096}}}").sources().get(0));
    List<StrainFrame> frames =
        FRAMES.stream()
            .map(
                frame ->
                    frame.detector() == H1 && frame.startNanos() < at(12)
                        ? faster.stream()
                            .filter(other -> other.endNanos() > frame.startNanos())
                            .findFirst()
                            .orElseThrow()
                            .slice(frame.startNanos(), frame.endNanos())
                        : frame)
            .toList();
    assertThat(Service.alertsOf(SETTINGS, ended(frames)))
        .map(
            hex ->
                Math.round(
                    Gps.seconds(
                        AlertCodec.decode(HexFormat.of().parseHex(hex)).gpsNanos() - at(0))))
        .contains(25L, 35L, 45L, 55L)
        .doesNotContain(15L);
  }

  /** H2 falls silent before the last signal, and from then on the others come in real time. */
  @Test
  void theWatchdogStandsInForASilentDetectorAndItsLogReplaysTheSame() throws Exception {
    SmallSearch family = SmallSearch.ALIGNED;
    int silentFrom = 54;
    List<byte[]> records = ended(FRAMES_FOR.get(family));
    try (Service live = watched(family)) {
      Service.write(live.kafka, Topic.STRAIN, records.subList(0, 2 * silentFrom));
      Service.write(
          live.kafka,
          Topic.STRAIN,
          List.of(FrameCodec.encode(StrainFrame.gap(H2, at(0), at(silentFrom)))));
      for (int second = silentFrom; second < SECONDS; second++) {
        Thread.sleep(1000);
        Service.write(live.kafka, Topic.STRAIN, records.subList(2 * second, 2 * second + 2));
      }
      Service.write(live.kafka, Topic.STRAIN, records.subList(2 * SECONDS, records.size()));
      assertTheAlertsAreThoseWithoutH2(family, live);
    }
  }

  /** Data that comes faster than real time is waited for for half a minute. */
  @Drill
  @Test
  void theWatchdogStandsInForADetectorThatArchivesLack() throws Exception {
    try (Service live = watched(SmallSearch.BCV2)) {
      Service.write(live.kafka, Topic.STRAIN, ended(FRAMES));
      assertTheAlertsAreThoseWithoutH2(SmallSearch.BCV2, live);
    }
  }

  private static Service watched(SmallSearch family) throws Exception {
    return new Service(
        family.inputs("detectors=H1,H2,L1", "stream.watchdog=0.5"), TestBroker.freshTopics(), null);
  }

  private static void assertTheAlertsAreThoseWithoutH2(SmallSearch family, Service live)
      throws InterruptedException {
    live.awaitDrained(SECONDS);
    assertThat(live.encodedAlerts()).isEqualTo(UNDISTURBED.get(family));
    assertThat(
            Service.alertsOf(
                family.inputs("detectors=H1,H2,L1"), live.read(Topic.STRAIN, bytes -> bytes)))
        .isEqualTo(UNDISTURBED.get(family));
  }

  @Drill
  @Test
  void aPublishedBankTakesOverAtItsTimeInEveryShardAndSurvivesAResume() throws Exception {
    // With thresholds this low every stride has triggers, so a lost or doubled one would show.
    Settings dense =
        SETTINGS.with(
            "filter.threshold=5",
            "filter.threshold_beta0=4",
            "coincidence.time_window=0.001",
            "coincidence.psi3_window=1");
    SearchInputs first = SearchInputs.of(dense, 3);
    Bank second = SearchInputs.of(dense.with("bank.cutoffs=300"), 1).bank();
    KafkaConnection kafka = TestBroker.freshTopics();
    try (Service service = new Service(first, kafka, folder)) {
      BankPublisher.publish(kafka, second, at(29.875));
      Service.write(kafka, Topic.STRAIN, ended(FRAMES.subList(0, 40)));
      service.awaitDrained(20);
    }
    try (Service service =
        new Service(new SearchInputs(dense, first.bank(), List.of(), 1), kafka, folder)) {
      Service.write(kafka, Topic.STRAIN, ended(FRAMES.subList(40, FRAMES.size())));
      service.awaitRecords(Topic.TRIGGERS, service.awaitDrained(SECONDS).triggers());
      List<Trigger> triggers = service.read(Topic.TRIGGERS, TriggerCodec::decode);
      assertThat(triggers)
          .filteredOn(t -> Math.abs(t.gpsNanos() - at(29.875)) > FilterEngine.OVERHANG_NANOS)
          .allMatch(t -> t.template().cutoffHz() == (t.gpsNanos() < at(29.875) ? 362 : 300));
      assertThat(triggers).map(t -> List.of(t.detector(), t.gpsNanos())).doesNotHaveDuplicates();
      assertThat(triggers)
          .map(t -> (t.gpsNanos() - at(0)) / Gps.SECOND)
          .containsAll(LongStream.range(8, 60).boxed().toList());
      assertThat(
              service.read(Topic.HEARTBEATS, HeartbeatCodec::decode).stream()
                  .flatMap(beat -> beat.spans().stream())
                  .filter(span -> span.use().equals("analysed"))
                  .mapToLong(span -> span.endNanos() - span.startNanos())
                  .sum())
          .isEqualTo(2 * 52 * Gps.SECOND);
    }

    try (Stream<Path> files = Files.walk(folder.resolve("savepoints"))) {
      for (Path file :
          files.filter(one -> Files.isRegularFile(one) && !one.endsWith("_metadata")).toList()) {
        Files.write(file, new byte[100]);
      }
    }
    assertThatThrownBy(() -> new Service(first, kafka, folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot resume from");
  }

  @Test
  void banksPlacedFromTheMeasuredNoiseAreTheSameAtAnyParallelism() {
    // The scenario starts on a multiple of 128 s, so the first renewal is 128 s in.
    Settings renewing = SETTINGS.with("bank.renew_every=128", "stride=1");
    String scenario =
        "{duration: 160, detectors: {H1: , L1: {noise: advanced-ligo}}, injections: [{time: 100,"
            + " every: 10, snr: 12, mass1: 10, mass2: 1.4}]}";
    Searched one = Searched.of(Simulated.of(scenario).sources(), renewing, 1, 1);
    assertThat(Searched.of(Simulated.of(scenario).sources(), renewing, 1, 3).encodedVersions())
        .isNotEmpty()
        .isEqualTo(one.encodedVersions());
    Set<Template> starting = Set.copyOf(SearchInputs.of(renewing, 1).bank().templates());
    List<Trigger> l1 = one.triggers().stream().filter(trigger -> trigger.detector() == L1).toList();
    assertThat(l1)
        .filteredOn(t -> t.gpsNanos() < at(128))
        .isNotEmpty()
        .allMatch(t -> starting.contains(t.template()));
    assertThat(l1)
        .filteredOn(t -> t.gpsNanos() > at(130))
        .anyMatch(t -> !starting.contains(t.template()));
  }

  @Test
  void theWholeSearchRunsOverSaslAndRefusesAnOversizedRecord() throws Exception {
    try (GuardedBroker broker = new GuardedBroker(folder)) {
      try (Service service =
          new Service(SearchInputs.of(SETTINGS, 2), broker.as(GuardedBroker.OWNER), null)) {
        List<byte[]> records = ended(FRAMES);
        records.add(7, new byte[5 << 20]);
        Service.write(service.kafka, Topic.STRAIN, records);
        service.awaitDrained(SECONDS);
        service.awaitRecords(Topic.REJECTED, 1);
        assertThat(service.encodedAlerts()).isEqualTo(UNDISTURBED.get(SmallSearch.BCV2));
        assertThat(service.read(Topic.REJECTED, Rejection::decode))
            .map(Rejection::reason)
            .containsExactly("oversized");
      }
      assertThatThrownBy(
              broker.withJaas(GuardedBroker.login(GuardedBroker.OWNER, "barley") + ";")
                  ::createTopics)
          .hasMessageContaining("Authentication failed")
          .hasMessageNotContaining("barley");
      assertThatThrownBy(
              broker.withJaas(GuardedBroker.login(GuardedBroker.OWNER, "open") + " barley;")
                  ::createTopics)
          .isInstanceOf(BadInputException.class)
          .hasMessageNotContaining("barley")
          .hasNoCause();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLiveVetoRetractsAPublishedNotice(SmallSearch family) throws Exception {
    try (Service service =
        new Service(family.inputs("notice.far=1e-3"), TestBroker.freshTopics(), folder)) {
      Service.write(service.kafka, Topic.STRAIN, ended(FRAMES_FOR.get(family)));
      service.awaitDrained(SECONDS);
      assertThat(service.notices()).noneMatch(notice -> notice.contains("RETRACTION"));
      VetoPublisher.publish(service.kafka, List.of(new Veto(L1, at(54), at(56), true, "")));
      service.awaitNotice("RETRACTION");
      assertThat(service.notices()).filteredOn(notice -> notice.contains("RETRACTION")).hasSize(1);
    }
    assertThatThrownBy(() -> new Service(family.inputs(), TestBroker.freshTopics(), folder))
        .rootCause()
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--topic-prefix was");
  }
}
