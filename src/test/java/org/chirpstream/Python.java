package org.chirpstream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Debian's Python, whose libraries read our files as users' programs do. */
public final class Python {
  public static final String PROGRAM = "/usr/bin/python3";

  private Python() {}

  /** Without the modules a test skips and says so, or fails in CI. */
  public static void require(String modules) throws IOException, InterruptedException {
    if (!Files.exists(Path.of(PROGRAM))
        || Await.exitCode(new ProcessBuilder(PROGRAM, "-c", "import " + modules).start()) != 0) {
      String message = PROGRAM + " lacks " + modules;
      assertThat(System.getenv("CI")).as(message).isNotEqualTo("true");
      System.err.println("Skipping a test, " + message);
      Assumptions.abort(message);
    }
  }

  /** What a script prints. */
  public static String run(String modules, String script, String... arguments)
      throws IOException, InterruptedException {
    require(modules);
    return outputOf(
        Stream.concat(Stream.of(PROGRAM, "-c", script), Stream.of(arguments))
            .toArray(String[]::new));
  }

  /** What a program prints, which must succeed. */
  public static String outputOf(String... command) throws IOException, InterruptedException {
    Path log = Files.createTempFile("chirpstream-python", ".txt");
    try {
      int exitCode =
          Await.exitCode(
              new ProcessBuilder(command)
                  .redirectErrorStream(true)
                  .redirectOutput(log.toFile())
                  .start());
      String printed = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      assertThat(exitCode).as(printed).isZero();
      return printed.strip();
    } finally {
      Files.delete(log);
    }
  }
}
