package org.chirpstream.input;

import java.nio.file.Path;

/** Finds a full disk, and names the folder that is on it. */
public final class DiskSpace {
  /** About what a short run's report and maps take. */
  private static final long LEAST_BYTES = 4 << 20;

  private DiskSpace() {}

  /** {@code role} says what the folder is, as in "--out". */
  public static void require(String role, Path folder) {
    require(role, folder, LEAST_BYTES);
  }

  static void require(String role, Path folder, long leastBytes) {
    long freeBytes = folder.toFile().getUsableSpace();
    // A file system that does not know its size reports none.
    if (freeBytes < leastBytes && folder.toFile().getTotalSpace() > 0) {
      throw new BadInputException(
          "%s %s: its disk is full, with %s kB free".formatted(role, folder, freeBytes >> 10));
    }
  }
}
