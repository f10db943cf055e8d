package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.chirpstream.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateCommandTest {
  @TempDir Path out;

  private Outcome estimate(String time, String... more) {
    return Outcome.run(
        Stream.concat(
                Stream.of(
                    "estimate",
                    SharedData.path("gwosc/H-H1_LOSC_4_V2-1126259446-32.hdf5").toString(),
                    SharedData.path("gwosc/L-L1_LOSC_4_V2-1126259446-32.hdf5").toString(),
                    "--bank=" + SharedData.path("banks/SMALLER_BANK_FOR_GW150914.hdf"),
                    "--out=" + out,
                    "--time=" + time),
                Stream.of(more))
            .toArray(String[]::new));
  }

  /** GWTC-1 has 30.9 (29.3 to 32.5) solar masses, and 440 Mpc. */
  @Test
  void gw150914HasItsPublishedChirpMassAndDistance() throws IOException {
    assertThat(estimate("2015-09-14T09:50:45.4Z").exitCode()).isZero();
    JsonNode json = new JsonMapper().readTree(out.resolve("estimate.json").toFile());
    double[] published = {29.3, 30.9, 32.5};
    for (int point = 0; point < published.length; point++) {
      assertThat(json.at("/estimate/chirp_mass/" + point).asDouble())
          .isCloseTo(published[point], within(0.8));
    }
    assertThat(json.at("/estimate/luminosity_distance/1").asDouble()).isCloseTo(440, within(80.0));
    assertThat(json.has("p_astro")).isFalse();
    assertThat(out.resolve(json.at("/estimate/file").asText())).isNotEmptyFile();
    assertThat(out.resolve(json.at("/sky/file").asText())).isNotEmptyFile();
    assertThat(out.resolve("estimate.html")).content().contains("Effective spin");
  }

  @ParameterizedTest
  @CsvSource({
    "1126259470, --window=0.1, 1, no estimate",
    "1126259448, --window=0.1, 2, at least 8 s",
    "1126250000, --window=0.1, 2, the strain runs from",
    "1126259462, --window=NaN, 2, --window must be",
    "yesterday, --window=0.1, 2, --time"
  })
  void withoutASignalOrWithBadInputItSaysWhyAndWritesNothing(
      String time, String option, int exitCode, String cause) {
    Outcome outcome = estimate(time, option);
    assertThat(outcome.exitCode()).isEqualTo(exitCode);
    assertThat(outcome.err()).anyMatch(line -> line.contains(cause));
    assertThat(out).isEmptyDirectory();
  }
}
