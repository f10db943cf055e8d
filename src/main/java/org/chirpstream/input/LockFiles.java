package org.chirpstream.input;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second process out of a folder. */
public final class LockFiles {
  private LockFiles() {}

  /** Makes the folder if need be. The lock holds until the result is closed. */
  public static FileChannel lock(Path folder, String name, String ifTaken) throws IOException {
    Path file = Files.createDirectories(folder).resolve(name);
    FileChannel lock = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (lock.tryLock() != null) {
        return lock;
      }
    } catch (OverlappingFileLockException heldInThisProcess) {
      // Left open: closing any channel of a file drops this process's lock on it.
      throw new BadInputException(ifTaken, heldInThisProcess);
    }
    lock.close();
    throw new BadInputException(ifTaken);
  }
}
