package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.cli.options.StrainInput;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.Selection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** A small campaign on archives, through the real broker and Flink, and on to its limit. */
class CampaignCommandTest {
  @TempDir Path folder;

  @Drill
  @Test
  void aCampaignFindsLoudSignalsResumesToTheSameResultAndGivesALimit() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("noise.yaml"), "{duration: 130, seed: 4, detectors: {H1: {}, L1: {}}}");
    Files.writeString(
        folder.resolve("population.yaml"),
        "{mass1: [9, 10], mass2: {mean: 2, sigma: 0.05}, distance: [2, 150]}");
    assertThat(
            Main.run(
                "simulate",
                "--scenario",
                scenario.toString(),
                "--out",
                folder.resolve("data").toString()))
        .isZero();
    Path out = folder.resolve("out");

    assertThat(campaign()).isZero();
    List<Map<String, String>> found = rows(out.resolve("found.csv"));
    List<Map<String, String>> missed = rows(out.resolve("missed.csv"));
    assertThat(found.size() + missed.size()).isEqualTo(12);
    assertThat(found)
        .isNotEmpty()
        .allSatisfy(
            row -> {
              assertThat(number(row, "second_snr")).isGreaterThan(4);
              assertThat(number(row, "event_gps"))
                  .isCloseTo(number(row, "geocent_end_gps"), within(0.1));
              assertThat(number(row, "combined_snr"))
                  .isCloseTo(
                      Math.hypot(number(row, "snr_h1"), number(row, "snr_l1")),
                      withinPercentage(25));
            });
    assertThat(missed)
        .isNotEmpty()
        .allSatisfy(row -> assertThat(number(row, "second_snr")).isLessThan(10));
    assertThat(out.resolve("report.html"))
        .content()
        .contains("The sensitive volume is", "The same strain without injections");

    String whole = Files.readString(out.resolve("found.csv"));
    Files.delete(out.resolve("state/round-1.json"));
    assertThat(Main.run("upper-limit", out.toString())).as("unfinished").isEqualTo(2);
    assertThat(campaign("--seed", "1")).as("other inputs").isEqualTo(2);
    Files.delete(out.resolve("search/summary.json"));
    Files.writeString(folder.resolve("data/notes.txt"), "A neighbour is no part of the strain.");
    assertThat(campaign()).isZero();
    assertThat(out.resolve("found.csv")).hasContent(whole);
    assertThat(out.resolve("search/summary.json")).as("not searched again").doesNotExist();

    Path page = folder.resolve("limit.html");
    assertThat(Main.run("upper-limit", out.toString(), "--report", page.toString())).isZero();
    assertThat(page).content().contains("per year per L10", "Against total mass");
    assertThat(Main.run("upper-limit", out.toString(), out.toString()))
        .as("the same time twice")
        .isEqualTo(2);
  }

  @Test
  void theFingerprintFollowsTheFilesThatACacheNames() throws IOException {
    Path scenario =
        Files.writeString(folder.resolve("noise.yaml"), "{duration: 16, detectors: {H1: {}}}");
    Path data = folder.resolve("data");
    assertThat(Main.run("simulate", "--scenario", scenario.toString(), "--out", data.toString()))
        .isZero();
    Path file =
        Path.of(
            Archives.reopenable(List.of(data.toString()), Selection.ALL, text -> {})
                .files()
                .get(0));
    Path cache = Files.writeString(folder.resolve("strain.lcf"), "H H1 - - " + file);
    StrainInput strain = CommandLine.populateCommand(new StrainInput(), cache.toString());

    String before = strain.fingerprint(strain.open(""));
    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    assertThat(strain.fingerprint(strain.open(""))).isNotEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({"H2, --seed=0, new", "L1, --playground, new", "L1, --seed=0, searched"})
  void whatCannotEndWellIsRefusedBeforeAnythingIsWritten(String second, String option, String name)
      throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("noise.yaml"),
            "{duration: 16, detectors: {H1: {}, " + second + ": {}}}");
    Files.writeString(
        Files.createDirectory(folder.resolve("searched")).resolve("summary.json"), "{}");
    Path out = folder.resolve(name);

    assertThat(
            Main.run(
                "campaign",
                "--scenario=" + scenario,
                "--set=bank.beta_max=0",
                option,
                "--out=" + out))
        .isEqualTo(2);
    assertThat(out.resolve("state")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "campaign --out x",
        "campaign --out x --injections 100001 --scenario s.yaml",
        "upper-limit",
        "upper-limit no-such-folder",
        "upper-limit --hours 1 --luminosity 1 --luminosity-slope 1 --background-probability 0.5",
        "upper-limit --hours 1 --luminosity 1,5 --luminosity-slope 1 --background-probability 0.5"
            + " --background-slope 1",
        "upper-limit --hours NaN --luminosity 1 --luminosity-slope 1 --background-probability 0.5"
            + " --background-slope 1",
        "upper-limit --hours 1 --luminosity 1 --luminosity-slope 1 --background-probability 1.5"
            + " --background-slope 1",
        "upper-limit --density 1 --hours 1 --luminosity 1 --luminosity-slope 1"
            + " --background-probability 0.5 --background-slope 1"
      })
  void badUsageExitsWithTwo(String command) {
    assertThat(Main.run(command.split(" "))).isEqualTo(2);
  }

  private int campaign(String... more) {
    return Main.run(
        Stream.concat(
                Stream.of(
                    "campaign",
                    folder.resolve("data").toString(),
                    "--out",
                    folder.resolve("out").toString(),
                    "--injections",
                    "12",
                    "--population",
                    folder.resolve("population.yaml").toString(),
                    "--far",
                    "1e-4",
                    "--set",
                    "stride=2",
                    "--set",
                    "bank.psi0_min=200000",
                    "--set",
                    "bank.psi0_max=320000",
                    "--set",
                    "bank.beta_max=0"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static List<Map<String, String>> rows(Path file) throws IOException {
    List<String[]> lines =
        Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    String[] header = lines.get(0);
    assertThat(lines).allMatch(cells -> cells.length == header.length);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
        .toList();
  }
}
