package org.chirpstream.archive;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.chirpstream.input.BadInputException;

/** The HDF5 files of the Gravitational Wave Open Science Center. */
final class GwoscHdf5Format implements ArchiveFormat {
  private static final long SIGNATURE = 0x89_48_44_46_0d_0a_1a_0aL;

  @Override
  public String name() {
    return "GWOSC HDF5";
  }

  @Override
  public List<Recording> scan(Path file) throws IOException {
    if (!hasSignature(file)) {
      return List.of();
    }
    long bytes = Files.size(file);
    try (HdfFile hdf = new HdfFile(file)) {
      long declared = hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
      if (bytes < declared) {
        throw new BadInputException("cut short, at " + bytes + " of " + declared + " bytes");
      }
      GwoscLayout layout = GwoscLayout.of(hdf);
      if (layout == null) {
        return List.of();
      }
      // Found now, a fault in the masks costs the user no waiting.
      GwoscMasks.read(hdf, layout.span());
      return List.of(
          new Recording(
              file,
              layout.detectorName(),
              layout.span(),
              part -> GwoscSource.open(file, layout, part)));
    } catch (RuntimeException e) {
      throw blame(file, e);
    }
  }

  /** A damaged file can make jhdf throw nearly anything. */
  static BadInputException blame(Path file, RuntimeException e) {
    String cause =
        e instanceof BadInputException
            ? e.getMessage()
            : "damaged HDF5 file: "
                + Objects.requireNonNullElse(e.getMessage(), "unreadable structure");
    return new BadInputException(file + ": " + cause, e);
  }

  /** The signature opens the file, or follows a user block of 512, 1024, 2048… bytes. */
  private static boolean hasSignature(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer word = ByteBuffer.allocate(Long.BYTES);
      for (long at = 0; channel.read(word.clear(), at) == Long.BYTES; at = Math.max(512, 2 * at)) {
        if (word.getLong(0) == SIGNATURE) {
          return true;
        }
      }
      return false;
    }
  }
}
