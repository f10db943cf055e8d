package org.chirpstream.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.Simulated.at;
import static org.chirpstream.astro.Detector.H1;
import static org.chirpstream.astro.Detector.L1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.chirpstream.astro.Gps;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.BankFile;
import org.chirpstream.bank.Template;
import org.chirpstream.campaign.CampaignFiles;
import org.chirpstream.campaign.CampaignState;
import org.chirpstream.campaign.Findings;
import org.chirpstream.coincidence.Heartbeat;
import org.chirpstream.coincidence.Veto;
import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.job.SearchInputs;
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
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What release 0.1 stored must open in every later one. Never make these files again: add a folder
 * for each new format beside them.
 */
class ReleasedFormatsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/0.1");

  /** The savepoint was taken with these, after the first 30 s of this strain under this prefix. */
  static final Settings SETTINGS = Service.settings("psd.count=15");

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
    Bank bank = new Bank(70, List.of(new Template(148000, -900, 60, 362)));
    assertThat(BankCodec.join(List.of(BankCodec.decode(sample("bank-chunk"))))).isEqualTo(bank);
    assertThat(BankFile.read(RELEASED.resolve("bank.csv"))).isEqualTo(bank);
  }

  @Test
  void theSavepointResumesWithItsNoiseAndItsBackground(@TempDir Path state) throws Exception {
    FileUtils.copyDirectory(
        RELEASED.resolve("savepoint").toFile(), state.resolve("savepoints/released").toFile());
    KafkaConnection kafka =
        new KafkaConnection(TestBroker.freshTopics().bootstrap(), PREFIX, Map.of());
    // The records that the savepoint had read are blank here, so only its state can stand for them.
    Service.write(kafka, Topic.STRAIN, Collections.nCopies(62, new byte[0]));
    Service.write(kafka, Topic.STRAIN, Service.ended(FRAMES.subList(60, 100)));
    try (Service service = new Service(SearchInputs.of(SETTINGS, 2), kafka, state)) {
      service.awaitDrained(50);
      assertThat(service.read(Topic.REJECTED, Rejection::decode)).isEmpty();
      assertThat(service.read(Topic.ALERTS, AlertCodec::decode))
          .anySatisfy(
              alert -> {
                assertThat(alert.gpsNanos()).isCloseTo(at(35), within(Gps.SECOND / 10));
                assertThat(alert.farHz()).isLessThan(1e-3);
              });
    }
  }

  @Test
  void theCampaignGivesTheListsThatItGaveThen(@TempDir Path folder) throws IOException {
    Path stored = RELEASED.resolve("campaign");
    CampaignFiles.write(new Findings(new CampaignState(stored).finished(), 1e-4, SETTINGS), folder);
    assertThat(folder.resolve("found.csv")).hasSameTextualContentAs(stored.resolve("found.csv"));
    assertThat(folder.resolve("missed.csv")).hasSameTextualContentAs(stored.resolve("missed.csv"));
  }
}
