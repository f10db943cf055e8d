package org.chirpstream.service.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.BankFile;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.kafka.AlertCodec;
import org.chirpstream.kafka.BankCodec;
import org.chirpstream.kafka.FrameCodec;
import org.chirpstream.kafka.HeartbeatCodec;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.kafka.Rejection;
import org.chirpstream.kafka.SampleMessages;
import org.chirpstream.kafka.SpectrumCodec;
import org.chirpstream.kafka.TestBroker;
import org.chirpstream.kafka.Topic;
import org.chirpstream.kafka.TriggerCodec;
import org.chirpstream.kafka.VetoCodec;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.study.campaign.CampaignFiles;
import org.chirpstream.study.campaign.CampaignState;
import org.chirpstream.study.campaign.Findings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What release 0.1 stored must open in every later one. Never make these files again: add a folder
 * for each new format beside them.
 */
class ReleasedFormatsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/0.1");

  /** The savepoint was taken with these, after the first 30 s of this strain under this prefix. */
  static final Settings SETTINGS = Simulated.smallSearch("psd.count=15");

  static final List<StrainFrame> FRAMES = Service.frames(50, H1, L1);
  static final String PREFIX = "released.";

  private static byte[] sample(String name) throws IOException {
    return Files.readAllBytes(RELEASED.resolve(name + ".bin"));
  }

  @Test
  void everyMessageDecodesWhole() throws IOException {
    assertThat(FrameCodec.decode(sample("frame")))
        .usingRecursiveComparison()
        .isEqualTo(SampleMessages.frame());
    assertThat(AlertCodec.decode(sample("alert")))
        .usingRecursiveComparison()
        .isEqualTo(SampleMessages.alert());
    assertThat(TriggerCodec.decode(sample("trigger")))
        .usingRecursiveComparison()
        .isEqualTo(SampleMessages.alert().triggers().get(0));
    assertThat(SpectrumCodec.decode(sample("spectrum")))
        .usingRecursiveComparison()
        .isEqualTo(
            new NoiseSpectrum(L1, at(8), 70, 1, new double[] {1e-45, 2e-45}, 14.5, 13, 1.25));
    assertThat(HeartbeatCodec.decode(sample("heartbeat")))
        .isEqualTo(
            new Heartbeat(
                at(9), true, List.of(new Heartbeat.Span(H1, at(8), at(9), "analysed")), 1, 2, 3));
    assertThat(VetoCodec.decode(sample("veto")))
        .isEqualTo(new Veto(L1, at(1), at(2), true, "dust"));
    assertThat(Rejection.decode(sample("rejection")))
        .isEqualTo(new Rejection("chirpstream.strain", 7, "late", "detail"));
    Bcv2Bank bank = new Bcv2Bank(70, List.of(new Bcv2Template(148000, -900, 60, 362)));
    assertThat(BankCodec.join(List.of(BankCodec.decode(sample("bank-chunk"))))).isEqualTo(bank);
    assertThat(BankFile.read(RELEASED.resolve("bank.csv"), notice -> {})).isEqualTo(bank);
  }

  @Test
  void theSavepointAfterEndMarksResumesWithItsNoiseAndItsBackground(@TempDir Path state)
      throws Exception {
    assertThat(resumed("savepoint", 62, 60, state))
        .anySatisfy(
            alert -> {
              assertThat(alert.gpsNanos()).isCloseTo(at(35), within(Gps.SECOND / 10));
              assertThat(alert.farHz()).isLessThan(1e-3);
            });
  }

  /** This one holds H1's trigger of a signal that L1 has yet to see. */
  @Test
  void theSavepointInMidStreamGivesTheAlertsAndRatesOfAnUnbrokenRun(@TempDir Path state)
      throws Exception {
    List<Alert> unbroken =
        Service.alertsOf(SETTINGS, Service.ended(FRAMES)).stream()
            .map(hex -> AlertCodec.decode(HexFormat.of().parseHex(hex)))
            .filter(alert -> alert.gpsNanos() > at(34.9))
            .toList();
    assertThat(unbroken).hasSizeGreaterThanOrEqualTo(2);
    // Another processor saved the state, and its last digits may differ.
    assertThat(resumed("mid-stream-savepoint", 71, 71, state))
        .usingRecursiveComparison()
        .ignoringFields("gpsNanos", "triggers")
        .withEqualsForType((one, other) -> Math.abs(one / other - 1) < 1e-5, Double.class)
        .isEqualTo(unbroken);
  }

  private static List<Alert> resumed(String savepoint, int recordsRead, int framesRead, Path state)
      throws Exception {
    FileUtils.copyDirectory(
        RELEASED.resolve(savepoint).toFile(), state.resolve("savepoints/released").toFile());
    KafkaConnection kafka = TestBroker.emptied(PREFIX);
    // The records that the savepoint had read are blank here, so only its state can stand for them.
    Service.write(kafka, Topic.STRAIN, Collections.nCopies(recordsRead, new byte[0]));
    Service.write(kafka, Topic.STRAIN, Service.ended(FRAMES.subList(framesRead, FRAMES.size())));
    try (Service service = new Service(SearchInputs.of(SETTINGS, 1), kafka, state)) {
      service.awaitIdle(50);
      assertThat(service.read(Topic.REJECTED, Rejection::decode)).isEmpty();
      return service.read(Topic.ALERTS, AlertCodec::decode);
    }
  }

  @Test
  void theCampaignGivesTheListsThatItGaveThen(@TempDir Path folder) throws IOException {
    Path stored = RELEASED.resolve("campaign");
    CampaignFiles.write(new Findings(new CampaignState(stored).finished(), 1e-4, SETTINGS), folder);
    assertThat(folder.resolve("found.csv")).hasSameTextualContentAs(stored.resolve("found.csv"));
    assertThat(folder.resolve("missed.csv")).hasSameTextualContentAs(stored.resolve("missed.csv"));
    // The first injection has the same template in both detectors, 8.15 ms apart.
    assertThat(folder.resolve("differences.csv"))
        .content()
        .startsWith("id,first,second,time_s,psi0,psi3\n0,H1,L1,-0.00815438")
        .contains(",0.0,0.0\n");
  }

  @Test
  void theCampaignResumesUnderTheFamilyThatItHadAndALaterFormatIsRefused(@TempDir Path folder)
      throws IOException {
    FileUtils.copyDirectory(RELEASED.resolve("campaign").toFile(), folder.toFile());
    CampaignState state = new CampaignState(folder);
    Map<String, String> inputs = new HashMap<>(state.finished().plan().inputs());
    assertThat(inputs).containsEntry("bank.family", "bcv2");
    assertThat(state.planFor(inputs)).isPresent();
    inputs.put("bank.family", "other");
    assertThatThrownBy(() -> state.planFor(inputs)).hasMessageContaining("differs in bank.family");
    Files.writeString(folder.resolve("state/round-1.json"), "{\"format\": 99}");
    assertThatThrownBy(state::finished).hasMessageContaining("version 99, which needs a newer");
  }
}
