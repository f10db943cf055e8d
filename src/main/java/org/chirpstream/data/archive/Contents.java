package org.chirpstream.data.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** What one file holds, in whichever format its content shows. */
record Contents(String format, List<Recording> recordings) {
  static final String NOT_STRAIN =
      "not a strain file (frames, GWOSC, GWpy or PyCBC HDF5, GWOSC text) or a list of them";

  static final String NAMED_BY_FILE = ", with the detector taken from the file's name";
  private static final int START_BYTES = 4096;

  /** Null for a file in no known format. */
  static @Nullable Contents of(Located file, boolean checkAll, Selection.Reading reading) {
    try {
      byte[] start = startOf(file.path());
      for (ArchiveFormat format :
          List.of(
              new FrameFormat(reading.stateChannels()), new Hdf5Format(), new GwoscTextFormat())) {
        Contents contents = format.scan(file.path(), start, checkAll);
        if (contents != null) {
          return contents.namedBy(file.name(), reading.detector());
        }
      }
      return null;
    } catch (IOException | RuntimeException e) {
      throw blame(file.name(), e);
    }
  }

  /** Strain may be saved without its detector, which the file's name or the user then gives. */
  private Contents namedBy(String location, @Nullable Detector given) {
    List<String> channels = channels();
    if (channels.size() != 1 || channels.get(0).contains(":")) {
      return this;
    }
    List<Detector> named = Detector.namedIn(location.substring(location.lastIndexOf('/') + 1));
    Detector fromName = named.size() == 1 && recordings.get(0).isStrain() ? named.get(0) : null;
    Detector detector = given != null ? given : fromName;
    if (given != null && !named.isEmpty() && !named.contains(given)) {
      throw new Unskippable("--detector " + given + " contradicts the file's name");
    }
    if (detector == null) {
      return this;
    }
    var renamed =
        recordings.stream().map(one -> one.named(detector + ":" + one.channel())).toList();
    return new Contents(given == null ? format + NAMED_BY_FILE : format, renamed);
  }

  private static byte[] startOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(START_BYTES);
    }
  }

  /** Libraries can throw nearly anything at a damaged file. */
  static BadInputException blame(String name, Exception e) {
    if (e instanceof Unskippable) {
      return new Unskippable(name + ": " + e.getMessage());
    }
    String cause = e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (!(e instanceof BadInputException)) {
      cause = "damaged or unreadable: " + Objects.toString(cause, e.getClass().getSimpleName());
    }
    return new BadInputException(name + ": " + cause, e);
  }

  List<String> channels() {
    return recordings.stream().map(Recording::channel).distinct().toList();
  }
}
