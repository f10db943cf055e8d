package org.chirpstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

/**
 * That each benchmark runs and gives its keys. Its figures depend on the machine, and are not
 * tested.
 */
class BenchCommandTest {

  @Drill
  @Test
  void theFilterIsComparedWithItsBaselineAndAllocatesNothing() throws Exception {
    JsonNode figures = bench("filter", "--json");
    assertThat(figures.get("templates").asInt()).isEqualTo(templates());
    assertThat(List.of("cpu_ms_per_second", "baseline_cpu_ms_per_second", "speedup"))
        .allSatisfy(key -> assertThat(figures.path(key).asDouble()).isPositive().isFinite());
    assertThat(figures.get("baseline_templates").asInt())
        .isBetween(1, figures.get("templates").asInt());
    assertThat(figures.get("baseline").asText()).isIn("fftw", "jtransforms");
    assertThat(figures.get("bytes_allocated_per_stride").asInt(-1)).isZero();
  }

  @Drill
  @Test
  void latencyIsNeverLessThanTheWaitForData() throws Exception {
    JsonNode figures = bench("latency", "--injections=1", "--json");
    assertThat(figures.get("found").asInt()).isEqualTo(1);
    assertThat(figures.get("median_s").asDouble())
        .isBetween(
            figures.get("median_wait_for_data_s").asDouble(), figures.get("p99_s").asDouble());
  }

  /** Its times are checked against this test's own clock, however slow the machine is. */
  @Test
  void replayReportsWhatItSearchedAndTimesThatFitWithinTheCall() throws Exception {
    long startNanos = System.nanoTime();
    JsonNode figures = bench("replay", "--seconds=60", "--json");
    double callSeconds = (System.nanoTime() - startNanos) / 1e9;
    assertThat(figures.get("data_s").asDouble()).isEqualTo(60);
    assertThat(figures.get("templates").asInt()).isEqualTo(templates());
    assertThat(figures.get("wall_s").asDouble()).isStrictlyBetween(0.0, callSeconds);
    assertThat(figures.get("times_real_time").asDouble()).isGreaterThan(60 / callSeconds);
    assertThat(List.of("condition_busy_s", "filter_busy_s", "coincide_busy_s"))
        .allSatisfy(
            key ->
                assertThat(figures.path(key).asDouble())
                    .as(key)
                    .isStrictlyBetween(
                        0.0, callSeconds * Runtime.getRuntime().availableProcessors()));
  }

  private static int templates() {
    return SearchInputs.of(Settings.of(Settings.DEFAULT_PROFILE, "bank.beta_max=0"), 1)
        .bank()
        .templates()
        .size();
  }

  /** In this process, which has long since compiled Kafka and Flink, and with a small bank. */
  private static JsonNode bench(String... args) throws IOException {
    PrintStream real = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      assertThat(
              Main.run(
                  Stream.of(
                          Stream.of("bench"),
                          Stream.of(args),
                          Stream.of("--set=detectors=H1,L1", "--set=bank.beta_max=0"))
                      .flatMap(part -> part)
                      .toArray(String[]::new)))
          .isZero();
    } finally {
      System.setOut(real);
    }
    return new ObjectMapper().readTree(printed.toString(StandardCharsets.UTF_8));
  }
}
