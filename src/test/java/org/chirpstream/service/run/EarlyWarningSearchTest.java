package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.results.AlertJson;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.service.replay.ClippedSource;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Early warnings through the real job. Their rules have scripted tests beside the event logic. */
class EarlyWarningSearchTest {
  private static final Settings SETTINGS =
      Settings.of(
          "bns",
          "detectors=H1,L1",
          "stream.watchdog=0",
          "early_warning.enabled=true",
          "alert.far=1e-4");
  private static final long MERGER_NANOS = Simulated.at(110);
  private static final String SCENARIO =
      "{duration: 114, low_frequency: 22, detectors: {H1: {noise: o3}, L1: {noise: o3}},"
          + " injections: [{waveform: aligned, time: 110, mass1: 1.45, mass2: 1.35, snr: 30}]}";
  private static final Simulation SIMULATION = Simulated.of(SCENARIO);
  private static final AlignedBank BANK =
      AlignedBank.of(
          IntStream.range(-600, 600)
              .mapToObj(
                  i ->
                      new StartRule(25, 25)
                          .template(new AlignedBinary(1.45 + 5e-5 * i, 1.35, 0, 0)))
              .toList());

  private static SearchInputs inputs(Settings settings) {
    return new SearchInputs(settings, BANK, List.of(), 2);
  }

  private static List<Alert> versions(List<StrainSource> sources, Settings settings) {
    return inOrder(Searched.of(sources, inputs(settings), 1));
  }

  private static List<Alert> inOrder(Searched searched) {
    return searched.versions().stream().sorted(Comparator.comparingInt(Alert::version)).toList();
  }

  private static List<String> typesOf(List<String> notices) {
    return notices.stream().map(notice -> notice.split("\"", 5)[3]).distinct().toList();
  }

  private static final Searched SEARCHED = Searched.of(SIMULATION.sources(), inputs(SETTINGS), 1);
  private static final List<Alert> WHOLE = inOrder(SEARCHED);

  @Test
  void oneEventGoesFromWarningToMergerAndEndsAsItWouldWithoutWarnings() {
    assertThat(WHOLE.stream().map(Alert::eventId).distinct()).hasSize(1);
    assertThat(typesOf(SEARCHED.notices()))
        .containsExactly("EARLYWARNING", "PRELIMINARY", "UPDATE");
    List<Alert> mapped =
        WHOLE.stream().filter(alert -> alert.isEarly() && alert.source().sky() != null).toList();
    assertThat(mapped)
        .hasSizeGreaterThanOrEqualTo(3)
        .allSatisfy(
            alert -> {
              assertThat(Gps.seconds(alert.gpsNanos() - MERGER_NANOS))
                  .isCloseTo(0, within(1.5 * alert.source().warning().mergerErrorSeconds()));
              assertThat(
                      Localiser.map(alert.triggers())
                          .credibleLevel(SIMULATION.injections().get(0).arrival().sky()))
                  .isLessThan(0.99);
            })
        .map(alert -> -alert.source().sky().area90Deg2())
        .isSorted();
    Alert last = WHOLE.get(WHOLE.size() - 1);
    assertThat(last.isEarly()).isFalse();
    assertThat(Gps.seconds(last.gpsNanos() - last.source().warning().firstNanos()))
        .isGreaterThan(25);
    List<Alert> plain =
        versions(SIMULATION.sources(), SETTINGS.with("early_warning.enabled=false"));
    UnaryOperator<String> unnamed =
        line -> line.replaceAll("CS\\d+|\"(version|warning_seconds)\":[^,]*", "");
    assertThat(unnamed.apply(AlertJson.line(last)))
        .isEqualTo(unnamed.apply(AlertJson.line(plain.get(plain.size() - 1))));
  }

  @Test
  void aWarningUsesNoLaterDataAndStandsIfTheDataEnds() {
    List<Alert> cut =
        versions(
            SIMULATION.sources().stream()
                .<StrainSource>map(
                    source ->
                        new ClippedSource(source, new Segment(Simulated.at(0), Simulated.at(100))))
                .toList(),
            SETTINGS);
    assertThat(cut)
        .isNotEmpty()
        .map(AlertJson::line)
        .isEqualTo(WHOLE.subList(0, cut.size()).stream().map(AlertJson::line).toList());
    assertThat(cut.get(cut.size() - 1).flags())
        .contains(Alert.EARLY_WARNING)
        .doesNotContain(Alert.RETRACTED);
  }

  @Drill
  @Test
  void aStopBetweenWarningAndMergerChangesNothing(@TempDir Path state) throws Exception {
    Map<Boolean, List<StrainFrame>> isEarly =
        SIMULATION.sources().stream()
            .flatMap(source -> Simulated.frames(source).stream())
            .sorted(Comparator.comparingLong(StrainFrame::startNanos))
            .collect(Collectors.partitioningBy(frame -> frame.endNanos() <= Simulated.at(92)));
    KafkaConnection kafka = TestBroker.freshTopics();
    try (Service service = new Service(inputs(SETTINGS), kafka, state)) {
      Service.write(
          kafka, Topic.STRAIN, isEarly.get(true).stream().map(FrameCodec::encode).toList());
      service.awaitRecords(Topic.ALERTS, 1);
    }
    try (Service service = new Service(inputs(SETTINGS), kafka, state)) {
      Service.write(kafka, Topic.STRAIN, Service.ended(isEarly.get(false)));
      service.awaitDrained(114);
      assertThat(service.read(Topic.ALERTS, AlertCodec::decode))
          .map(AlertJson::line)
          .containsExactlyInAnyOrderElementsOf(WHOLE.stream().map(AlertJson::line).toList());
      service.awaitNotice("UPDATE");
      assertThat(typesOf(service.notices()))
          .containsExactly("EARLYWARNING", "PRELIMINARY", "UPDATE");
    }
  }
}
