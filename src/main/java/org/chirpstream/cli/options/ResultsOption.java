package org.chirpstream.cli.options;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that names a run's folder. */
public final class ResultsOption {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  private Path folder;

  public Path folder() {
    return folder;
  }
}
