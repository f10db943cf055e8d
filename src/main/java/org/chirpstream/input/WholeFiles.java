package org.chirpstream.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files whole or not at all, so that whoever reads them never meets half of one. */
public final class WholeFiles {
  private WholeFiles() {}

  public static void write(Path file, String text) throws IOException {
    write(file, partial -> Files.writeString(partial, text));
  }

  public static void write(Path file, Writer writer) throws IOException {
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      writer.writeTo(partial);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Fills a file. */
  @FunctionalInterface
  public interface Writer {
    void writeTo(Path file) throws IOException;
  }

  /** For a file that the user named: a failure leaves what was there, and its cause is told. */
  public static void replace(Path file, Writer writer) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + ": is a folder or a device, not a file");
    }
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path partial = target.resolveSibling(".chirpstream-" + UUID.randomUUID() + ".partial");
      try {
        Files.createFile(partial);
        writer.writeTo(partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": its folder does not exist", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
    }
  }
}
