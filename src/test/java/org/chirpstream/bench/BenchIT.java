package org.chirpstream.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.chirpstream.cli.Launched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * That each benchmark runs and gives its keys. Its figures depend on the machine, and are not
 * tested.
 */
class BenchIT {
  @TempDir Path folder;

  private JsonNode bench(Object... args) throws Exception {
    try (Launched bench =
        Launched.start(folder, Stream.concat(Stream.of("bench"), Stream.of(args)).toArray())) {
      bench.awaitExit(0);
      assertThat(bench.out()).hasSize(1);
      return new ObjectMapper().readTree(bench.out().get(0));
    }
  }

  @Test
  void theFilterIsComparedWithItsBaselineAndAllocatesNothing() throws Exception {
    JsonNode figures = bench("filter", "--json");
    assertThat(figures.get("speedup").asDouble())
        .isCloseTo(
            figures.get("baseline_cpu_ms_per_second").asDouble()
                / figures.get("cpu_ms_per_second").asDouble(),
            withinPercentage(1));
    assertThat(figures.get("baseline_templates").asInt())
        .isBetween(1, figures.get("templates").asInt());
    assertThat(figures.get("baseline").asText()).isIn("fftw", "jtransforms");
    assertThat(figures.get("bytes_allocated_per_stride").asInt(-1)).isZero();
  }

  @Test
  void latencyIsNeverLessThanTheWaitForData() throws Exception {
    JsonNode figures = bench("latency", "--injections=2", "--json");
    assertThat(figures.get("found").asInt()).isEqualTo(2);
    assertThat(figures.get("median_s").asDouble())
        .isBetween(
            figures.get("median_wait_for_data_s").asDouble(), figures.get("p99_s").asDouble());
  }

  @Test
  void replayReportsItsRateAndEachStagesWork() throws Exception {
    JsonNode figures = bench("replay", "--seconds=60", "--json");
    assertThat(figures.get("times_real_time").asDouble())
        .isCloseTo(60 / figures.get("wall_s").asDouble(), withinPercentage(1));
    assertThat(figures.get("filter_busy_s").asDouble()).isPositive();
  }
}
