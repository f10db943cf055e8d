package org.chirpstream.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A temporary folder that is deleted on closing. */
public record Scratch(Path folder) implements AutoCloseable {
  public static Scratch create() throws IOException {
    requireSpace();
    return new Scratch(Files.createTempDirectory("chirpstream-"));
  }

  public static void requireSpace() {
    DiskSpace.require("the temporary folder", Path.of(System.getProperty("java.io.tmpdir")));
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(folder.toFile());
  }
}
