package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Small inputs on which a search could be confidently wrong, searched as a user would. */
class FaultyInputsTest {
  private static final JsonMapper JSON = new JsonMapper();

  @TempDir Path out;

  private Outcome search(String strain, String bank, String... more) {
    Outcome outcome =
        Outcome.run(
            Stream.concat(
                    Stream.of(
                        "search",
                        SharedData.path("faults/" + strain).toString(),
                        "--profile=cbc",
                        "--bank=" + SharedData.path("faults/" + bank),
                        "--out=" + out),
                    Stream.of(more))
                .toArray(String[]::new));
    assertThat(outcome.exitCode()).as(outcome.toString()).isZero();
    return outcome;
  }

  private List<JsonNode> alerts() throws IOException {
    return JSON.readerFor(JsonNode.class)
        .<JsonNode>readValues(out.resolve("alerts.jsonl").toFile())
        .readAll();
  }

  @Test
  void aCopyOfOneDetectorsStrainIsNamedAndNotCounted() throws IOException {
    assertThat(search("same", "bbh-bank.hdf").err())
        .anyMatch(line -> line.contains("H1 and L1 have the same strain"));
    assertThat(alerts()).noneMatch(alert -> alert.path("detectors").size() > 1);
    assertThat(
            JSON.readTree(out.resolve("summary.json").toFile())
                .path("warnings")
                .findValuesAsText("kind"))
        .containsExactly("identical-strain");
    assertThat(out.resolve("report.html")).content().contains("same strain");
  }

  @Test
  void aLateDetectorAndTheEstimateAreInTheReport() throws IOException {
    search("late", "bbh-bank.hdf", "--set=late.detectors=V1", "--set=notice.far=1e-2");
    assertThat(alerts()).anyMatch(alert -> alert.path("detectors").size() == 3);
    assertThat(out.resolve("report.html")).content().contains("V1", "Precessing spin");
    assertThat(alerts())
        .filteredOn(alert -> alert.hasNonNull("estimate"))
        .isNotEmpty()
        .allSatisfy(
            alert ->
                assertThat(out.resolve(alert.at("/estimate/file").asText()))
                    .content()
                    .startsWith("chirp_mass mass_1_source")
                    .hasLineCount(1001));
  }
}
