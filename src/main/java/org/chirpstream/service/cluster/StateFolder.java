package org.chirpstream.service.cluster;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.DiskSpace;
import org.chirpstream.input.LockFiles;

/**
 * Where a long-running search keeps its checkpoints and savepoints. One process holds it at a time.
 */
public final class StateFolder implements AutoCloseable {
  /** The one resumed from, and the one before it in case that turns out to be damaged. */
  private static final int SNAPSHOTS_KEPT = 2;

  private final Path folder;
  private final FileChannel lock;
  private final boolean lasting;

  /** A folder that is not {@code lasting} serves restarts within one run only. */
  public StateFolder(Path folder, boolean lasting) {
    this.lasting = lasting;
    this.folder = folder.toAbsolutePath();
    try {
      DiskSpace.require("--state", Files.createDirectories(folder));
      Files.createDirectories(checkpoints());
      Files.createDirectories(savepoints());
      lock =
          LockFiles.lock(
              folder, "serve.lock", "--state " + folder + ": another search is using this folder");
    } catch (IOException e) {
      throw new BadInputException("--state " + folder + ": not a folder that can be written", e);
    }
  }

  public Path path() {
    return folder;
  }

  boolean isLasting() {
    return lasting;
  }

  Path checkpoints() {
    return folder.resolve("checkpoints");
  }

  Path savepoints() {
    return folder.resolve("savepoints");
  }

  /** Deletes the checkpoints that earlier runs left behind. Savepoints are the user's to delete. */
  void tidy(List<Path> fromBeforeStart) {
    fromBeforeStart.stream()
        .skip(SNAPSHOTS_KEPT)
        .filter(snapshot -> snapshot.startsWith(checkpoints()))
        .forEach(snapshot -> FileUtils.deleteQuietly(snapshot.toFile()));
  }

  /** Newest first. Flink writes a snapshot's metadata last, and whole. */
  List<Path> snapshots() throws IOException {
    try (Stream<Path> files =
        Stream.concat(Files.walk(checkpoints(), 3), Files.walk(savepoints(), 2))) {
      return files
          .filter(file -> file.endsWith("_metadata"))
          .sorted(Comparator.comparingLong((Path file) -> file.toFile().lastModified()).reversed())
          .map(Path::getParent)
          .toList();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
