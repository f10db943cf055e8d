package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.Drill;
import org.chirpstream.SharedData;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.burst.stream.BurstSearch;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.BurstCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The burst branch on the real broker and Flink. */
class BurstBranchTest {
  private static final Settings WITH = Simulated.smallSearch("psd.count=15", "bursts.enabled=true");

  @Drill
  @Test
  void everyGlitchOfTheReferenceDataIsMarkedOnce() throws IOException {
    Path folder = SharedData.path("injections");
    Searched searched =
        Searched.of(
            Archives.open(List.of(folder.toString()), Selection.ALL, notice -> {}),
            WITH.with("stride=4", "bank.beta_max=0"),
            4,
            1);
    List<String[]> glitches =
        Files.readAllLines(folder.resolve("glitches.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(glitches)
        .hasSize(6)
        .allSatisfy(
            glitch ->
                assertThat(searched.bursts())
                    .filteredOn(
                        burst ->
                            burst.detector() == Detector.parse(glitch[1])
                                && burst.span().contains(Gps.parse(glitch[2])))
                    .hasSize(1));
  }

  @Drill
  @Test
  void aRestartInsideABurstChangesNothingAndTheBranchCanBeTurnedOff(@TempDir Path state)
      throws Exception {
    List<StrainFrame> frames =
        Simulated.of(
                "{duration: 40, detectors: [H1, L1], glitches: [{time: 13.95, every: 6, snr: 40}]}")
            .sources()
            .stream()
            .flatMap(source -> Simulated.frames(source).stream())
            .sorted(Comparator.comparingLong(StrainFrame::startNanos))
            .toList();
    List<Burst> expected = new ArrayList<>();
    Map<Detector, BurstSearch> direct = new EnumMap<>(Detector.class);
    frames.forEach(
        frame ->
            expected.addAll(
                direct
                    .computeIfAbsent(
                        frame.detector(),
                        detector ->
                            new BurstSearch(
                                detector,
                                70,
                                WITH.burstThreshold(),
                                WITH.conditioning().quality(),
                                BurstSearch.State.EMPTY))
                    .accept(frame)));
    KafkaConnection kafka = TestBroker.freshTopics();
    // The first ten frames end at 20 s, in the second glitch.
    for (List<StrainFrame> part : List.of(frames.subList(0, 10), frames.subList(10, 20))) {
      try (Service service = new Service(SearchInputs.of(WITH, 1), kafka, state)) {
        Service.write(kafka, Topic.STRAIN, part.stream().map(FrameCodec::encode).toList());
        service.await(
            "the bursts",
            () ->
                service.system.burstMetrics().orElseThrow().burstsDoneSeconds().orElse(0)
                    >= Gps.seconds(part.get(9).endNanos()) - 2);
      }
    }
    try (Service service =
        new Service(SearchInputs.of(WITH.with("bursts.enabled=false"), 1), kafka, state)) {
      assertThat(service.read(Topic.BURSTS, BurstCodec::decode)).hasSize(10).isEqualTo(expected);
    }
  }
}
