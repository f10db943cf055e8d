package org.chirpstream.study.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.input.Scratch;
import org.chirpstream.input.TextFiles;

/** Builds and runs one of the benchmarks' C programs against FFTW. */
public final class NativeProgram {
  private static final String COMPILE =
      "gcc -O3 -march=native -ffast-math baseline.c -o baseline -lfftw3f -lm";

  private NativeProgram() {}

  /** Returns what it printed. */
  public static String run(String name, List<String> arguments)
      throws IOException, InterruptedException {
    try (Scratch scratch = Scratch.create()) {
      Files.writeString(
          scratch.folder().resolve("baseline.c"), TextFiles.resource("/bench/" + name));
      execute(scratch.folder(), List.of(COMPILE.split(" ")));
      List<String> command = new ArrayList<>(arguments);
      command.add(0, scratch.folder().resolve("baseline").toString());
      return execute(scratch.folder(), command);
    }
  }

  private static String execute(Path folder, List<String> command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(printed.lines().findFirst().orElse(command.get(0) + " failed"));
    }
    return printed;
  }
}
