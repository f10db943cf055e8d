package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import org.chirpstream.Drill;
import org.chirpstream.burst.hacr.Binner;
import org.chirpstream.burst.hacr.Cluster;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.burst.lisa.MissionFile;
import org.chirpstream.burst.thresholds.ThresholdsFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * From simulation to ROC curve at the mission's full size, with few boxes and realisations, on
 * Flink.
 */
class HacrCommandTest {
  private static final String SOURCE = "white-dwarfs,distance=0.008";

  @Drill
  @Test
  void aTunedSearchFindsWhiteDwarfsAtTheirFrequency(@TempDir Path folder) throws IOException {
    String thresholds = folder.resolve("thresholds.csv").toString();
    assertThat(
            Main.run(
                "hacr",
                "tune",
                "--source",
                SOURCE,
                "--boxes",
                "16x1,32x2",
                "--realisations",
                "20",
                "--ofap",
                "0.1",
                "--injections",
                "10",
                "--out",
                thresholds))
        .isZero();

    String mission = folder.resolve("mission.hdf5").toString();
    assertThat(Main.run("hacr", "simulate", "--source", SOURCE, "--out", mission)).isZero();
    Binner binner = new Binner(Mission.SEGMENTS, Mission.BINS);
    MissionFile.readMap(Path.of(mission), binner.power());
    Cluster loudest =
        Collections.max(
            binner.search(ThresholdsFile.read(Path.of(thresholds)).get(0).thresholds()),
            Comparator.comparingInt(Cluster::pixels));
    assertThat(Mission.AXES.of(loudest).peakHz()).isCloseTo(6.22e-3, within(3e-6));
    assertThat(
            Main.run(
                "hacr",
                "search",
                mission,
                "--thresholds",
                thresholds,
                "--ofap",
                "0.1",
                "--plot",
                folder.resolve("map.png").toString()))
        .isZero();
    assertThat(folder.resolve("map.png")).isNotEmptyFile();
    Path strain = folder.resolve("strain.hdf5");
    MissionFile.write(new float[Mission.CHANNELS][Mission.SAMPLES], strain);
    assertThatThrownBy(() -> MissionFile.readMap(strain, binner.power()))
        .hasMessageContaining("is not whitened");
    assertThat(Main.run("hacr", "search", thresholds, "--thresholds", thresholds))
        .as("not a mission")
        .isEqualTo(2);
    assertThat(Main.run("hacr", "search", mission, "--thresholds", thresholds, "--ofap", "0.07"))
        .as("not tuned")
        .isEqualTo(2);

    assertThat(
            Main.run(
                "hacr",
                "roc",
                "--source",
                SOURCE,
                "--thresholds",
                thresholds,
                "--realisations",
                "2",
                "--injections",
                "2",
                "--parallelism",
                "1",
                "--out",
                folder.toString()))
        .isZero();
    assertThat(Files.readAllLines(folder.resolve("roc.csv")).get(1))
        .matches("\"" + SOURCE + "\",hacr,0.[12],2,[0-2],.*,2,2,1.0,.*");
    assertThat(folder.resolve("roc.png")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hacr",
        "hacr simulate --source Z --out x",
        "hacr simulate --out no/such/folder/x",
        "hacr tune --source A --out x --realisations 100",
        "hacr tune --source A --out x --boxes 128x1",
        "hacr tune --source A --out x --ofap 1",
        "hacr tune --source white-dwarfs --out x --parallelism 1024",
        "hacr roc --source A --thresholds no-such-file --out x"
      })
  void badUsageExitsWithTwo(String command) {
    assertThat(Main.run(command.split(" "))).isEqualTo(2);
  }
}
