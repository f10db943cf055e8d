package org.chirpstream.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void everyProfileGivesEveryKey() {
    FamilyKeys.all().stream()
        .flatMap(family -> family.profiles().stream())
        .map(FamilyKeys.Profile::name)
        .forEach(
            profile ->
                assertThat(Settings.of(profile).values().keySet())
                    .containsExactlyInAnyOrderElementsOf(SettingTable.BY_KEY.keySet()));
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    assertThat(Files.readString(Path.of("docs/reference/settings.md")))
        .contains(
            SettingTable.BY_KEY.keySet().stream()
                .filter(key -> !key.startsWith("toy."))
                .map(key -> "`" + key.replaceAll("\\.[A-Z]\\d$", ".H1") + "`")
                .toList());
  }

  @Test
  void assignmentsBeatTheFileWhichBeatsTheProfile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my.yaml"),
            "\uFEFFpsd:\r\n  count: 63\r\n  segment: 2\r\ndetectors: [l1, h1]\r\n");
    Settings settings = Settings.load("s3", file, List.of("psd.count=31"));
    assertThat(settings.conditioning().psd().segments()).isEqualTo(31);
    assertThat(settings.conditioning().psd().segmentSeconds()).isEqualTo(2);
    assertThat(settings.detectors()).containsExactly(Detector.H1, Detector.L1);
    assertThat(new Bcv2Settings(settings).filter().threshold()).isEqualTo(12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "psd.cuont=3",
        "stride=0.3",
        "filter.threshold=NaN",
        "filter.threshold=",
        "psd.count=7.5",
        "detectors=H1",
        "detectors=H1,X9",
        "bank.psi0_min=9e5",
        "bank.cutoffs=75",
        "look_ahead"
      })
  void aBadSettingIsRefusedByName(String assignment) {
    assertThatThrownBy(() -> Settings.of("initial-ligo", assignment))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(assignment.split("=")[0]);
  }
}
