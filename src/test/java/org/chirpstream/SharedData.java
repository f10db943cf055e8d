package org.chirpstream;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Reference data that is kept beside the project, not in it. */
public final class SharedData {
  private SharedData() {}

  /**
   * A file or folder under the data folder. Without it a test skips and says so, or fails in CI.
   */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared", "data", relative).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      String message = "reference data is missing: " + path;
      if ("true".equals(System.getenv("CI"))) {
        throw new AssertionError(message);
      }
      System.err.println("Skipping a test, " + message);
      Assumptions.abort(message);
    }
    return path;
  }
}
