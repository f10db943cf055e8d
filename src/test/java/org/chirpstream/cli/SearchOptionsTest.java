package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chirpstream.SharedData;
import org.chirpstream.cli.options.SearchOptions;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SearchOptionsTest {
  @Test
  void aBankFileIsRankedInItsOwnBand(@TempDir Path folder) {
    String file = folder.resolve("bank.csv").toString();
    assertThat(Main.run("bank", "make", "--profile", "advanced-bbh", "--out", file)).isZero();
    SearchOptions options =
        CommandLine.populateCommand(
            new SearchOptions(), "--profile", "initial-ligo", "--bank", file);
    Settings used = options.inputs(options.settings()).settings();
    assertThat(used.typedValues().get("bank.low_frequency"))
        .isEqualTo(Settings.of("advanced-bbh").typedValues().get("bank.low_frequency"))
        .isNotEqualTo(options.settings().typedValues().get("bank.low_frequency"));
  }

  @Test
  void anEmptyConfigAnUnsuitedProfileAndAbsentBitsEachGetANotice(@TempDir Path folder)
      throws IOException {
    Outcome outcome =
        Outcome.run(
            "search",
            SharedData.path("users-files/scaled").toString(),
            "--end=1126259460",
            "--out",
            folder.resolve("out").toString(),
            "--config",
            Files.writeString(folder.resolve("empty.yaml"), "# later\n").toString());
    assertThat(outcome.exitCode()).isZero();
    assertThat(outcome.err())
        .noneMatch(line -> line.contains("topic"))
        .anyMatch(line -> line.contains("of the profile initial-ligo"))
        .anyMatch(line -> line.contains("is from 2015; try --profile bbh"))
        .anyMatch(line -> line.contains("H1's files lack the quality bit DATA and CBC_CAT1"))
        .filteredOn(line -> line.contains("holds no settings"))
        .hasSize(1);
  }
}
