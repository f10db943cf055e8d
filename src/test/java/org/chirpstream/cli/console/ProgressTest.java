package org.chirpstream.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.chirpstream.astro.Gps;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void withoutATerminalThereIsOnePlainLineEveryTenSeconds() {
    Assumptions.assumeTrue(System.console() == null);
    AtomicLong clockNanos = new AtomicLong();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try (Progress progress = new Progress("Work", 100, " s", 500 * Gps.SECOND, clockNanos::get)) {
      for (int second = 1; second <= 25; second++) {
        clockNanos.set(second * Gps.SECOND);
        progress.reach((500 + 4 * second) * Gps.SECOND);
      }
    } finally {
      System.setErr(err);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8).lines())
        .containsExactly("Work: 40 of 100 s", "Work: 80 of 100 s");
  }
}
