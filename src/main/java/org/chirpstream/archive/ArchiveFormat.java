package org.chirpstream.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One kind of strain file. */
interface ArchiveFormat {
  /** What to call the format when a file is in none. */
  String name();

  /**
   * What the file holds, judged by its content; nothing if it is not in this format.
   *
   * @throws BadInputException if it is in this format, but damaged or unusable
   */
  List<Recording> scan(Path file) throws IOException;
}
