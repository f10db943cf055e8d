package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chirpstream.ReferenceTable;
import org.chirpstream.cli.data.SimulateCommand;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void aLongScenarioIsSplitIntoFilesWithItsSamplesAndGaps() throws IOException {
    Path scenario =
        simulate(
            "{start: 1000, duration: 262, detectors: {L1: {sample_rate: 16384, lock_losses: [{time:"
                + " 2, duration: 256}]}}}");
    StrainSource source = new Simulation(Scenario.read(scenario)).sources().get(0);
    try (HdfFile first = new HdfFile(folder.resolve("out/L-L1_SIM-1000-256.hdf5"));
        HdfFile second = new HdfFile(folder.resolve("out/L-L1_SIM-1256-6.hdf5"))) {
      double[] head = (double[]) first.getDatasetByPath("strain/Strain").getData();
      double[] tail = (double[]) second.getDatasetByPath("strain/Strain").getData();
      assertThat(Arrays.copyOf(head, 2 * 16384)).isEqualTo(source.next().samples());
      assertThat(source.next().isGap()).isTrue();
      assertThat(Arrays.stream(head).filter(Double::isNaN).count()).isEqualTo(254 * 16384);
      assertThat(Arrays.stream(tail).filter(Double::isNaN).count()).isEqualTo(2 * 16384);
      assertThat(Arrays.copyOfRange(tail, 2 * 16384, 4 * 16384)).isEqualTo(source.next().samples());
      assertThat(second.getDatasetByPath("strain/Strain").getAttribute("Xstart").getData())
          .isEqualTo(1256L);
      assertThat((int[]) second.getDatasetByPath("quality/simple/DQmask").getData())
          .containsExactly(0, 0, 127, 127, 127, 127);
      assertThat((int[]) second.getDatasetByPath("quality/injections/Injmask").getData())
          .containsOnly(31);
    }
  }

  @Test
  void theArchiveReaderGivesBackTheSimulatedFrames() throws IOException {
    Path scenario =
        simulate("{duration: 9, detectors: {H2: {lock_losses: [{time: 3, duration: 2}]}}}");
    try (StrainSource read =
        Archives.open(List.of(folder.resolve("out").toString()), Selection.ALL, notice -> {})
            .get(0)) {
      assertThat(slots(read))
          .usingRecursiveComparison()
          .isEqualTo(slots(new Simulation(Scenario.read(scenario)).sources().get(0)));
    }
  }

  @Test
  void theListsSayWhatTheScenarioAskedFor() throws IOException {
    simulate(
        """
        duration: 8
        detectors: [H1, H2, L1]
        glitches: [{detector: H2, time: 1.5, kind: sine_gaussian, frequency: 90, q: 9, snr: 7}]
        injections: [{time: 6.25, mass1: 9, mass2: 2, spin1: {y: 0.5}, ra: 1, dec: 0.25, psi: 2, snr: 12}]
        """);
    assertThat(Files.readAllLines(folder.resolve("out/glitches.csv")))
        .containsExactly(
            "id,detector,gps,kind,frequency_hz,q,snr",
            "0,H2,752000001.5,sine_gaussian,90.0,9.0,7.0");
    ReferenceTable.Row row = ReferenceTable.read(folder.resolve("out/injections.csv")).get(0);
    assertThat(row.cells())
        .containsAllEntriesOf(
            Map.of(
                "geocent_end_gps",
                "752000006.25",
                "mass2",
                "2.0",
                "spin1y",
                "0.5",
                "dec",
                "0.25",
                "psi",
                "2.0"));
    assertThat(row.number("snr_h2")).isCloseTo(12, within(1e-9));
  }

  @Test
  void anEarlierSimulationIsLeftAlone() throws IOException {
    Path earlier =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("injections.csv"), "mine");
    assertThatThrownBy(() -> simulate("{duration: 1, detectors: [H1]}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("already holds injections.csv");
    assertThat(earlier).hasContent("mine");
  }

  private static List<StrainFrame> slots(StrainSource source) {
    List<StrainFrame> slots = new ArrayList<>();
    for (StrainFrame frame = source.next(); frame != null; frame = source.next()) {
      for (long at = frame.startNanos(); at < frame.endNanos(); at += StrainFrame.SLOT_NANOS) {
        slots.add(frame.slice(at, at + StrainFrame.SLOT_NANOS));
      }
    }
    return slots;
  }

  private Path simulate(String yaml) throws IOException {
    Path scenario = Files.writeString(folder.resolve("scenario.yaml"), yaml);
    CommandLine.populateCommand(
            new SimulateCommand(),
            "--scenario",
            scenario.toString(),
            "--out",
            folder.resolve("out").toString())
        .run();
    return scenario;
  }
}
