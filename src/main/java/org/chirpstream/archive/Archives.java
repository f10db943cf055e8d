package org.chirpstream.archive;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainSource;

/** Turns the files and folders that a user names into one source of strain per detector. */
public final class Archives {
  /** The window that leaves nothing out. */
  public static final Segment ALL_TIME = new Segment(0, Gps.LATEST_NANOS);

  private static final List<ArchiveFormat> FORMATS = List.of(new GwoscHdf5Format());
  private static final String NOT_STRAIN =
      FORMATS.stream()
          .map(ArchiveFormat::name)
          .collect(Collectors.joining(", ", "not a strain file (", ")"));

  private Archives() {}

  /**
   * Checks every file's description now, and reads its samples only when they are asked for.
   *
   * @param window the time wanted, on the grid of 1/16 s
   * @param channels names such as H1:LOSC-STRAIN, which choose detectors; none chooses all
   * @param notices told of each file that is skipped or trimmed
   * @return at least one source, in the detectors' order
   */
  public static List<StrainSource> open(
      List<Path> filesOrFolders, Segment window, List<String> channels, Consumer<String> notices) {
    List<Recording> all = new ArrayList<>();
    filesOrFolders.forEach(
        path -> all.addAll(Files.isDirectory(path) ? scanFolder(path, notices) : scanNamed(path)));
    Set<Detector> present = all.stream().map(Archives::detectorOf).collect(Collectors.toSet());
    List<StrainSource> sources = new ArrayList<>();
    for (Detector detector : choose(channels, present)) {
      List<Recording> own =
          all.stream().filter(r -> detectorOf(r) == detector && r.span().overlaps(window)).toList();
      if (!own.isEmpty()) {
        sources.add(new JoinedSource(detector, own, window, notices));
      }
    }
    if (sources.isEmpty()) {
      long first = all.stream().mapToLong(r -> r.span().startNanos()).min().orElse(0);
      long last = all.stream().mapToLong(r -> r.span().endNanos()).max().orElse(0);
      throw new BadInputException(
          "no strain between --start and --end; the files run from GPS "
              + Gps.decimal(first)
              + " to "
              + Gps.decimal(last));
    }
    return sources;
  }

  /** The detectors that channel names pick by their prefix, in order; all if there are no names. */
  public static Set<Detector> choose(List<String> channels, Set<Detector> present) {
    Set<Detector> chosen = new TreeSet<>(channels.isEmpty() ? present : Set.of());
    for (String channel : channels) {
      String prefix = channel.split(":", 2)[0];
      chosen.add(
          present.stream()
              .filter(detector -> detector.name().equalsIgnoreCase(prefix))
              .findAny()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "--channel "
                              + channel
                              + ": the input has strain only for "
                              + new TreeSet<>(present))));
    }
    return chosen;
  }

  private static List<Recording> scanNamed(Path file) {
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file or folder");
    }
    return searchable(
        file,
        reason -> {
          throw new BadInputException(file + ": " + reason);
        });
  }

  private static List<Recording> scanFolder(Path folder, Consumer<String> notices) {
    List<Recording> found = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path file : entries.sorted().toList()) {
        found.addAll(
            searchable(file, reason -> notices.accept("skipping " + file + ": " + reason)));
      }
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
    if (found.isEmpty()) {
      throw new BadInputException(folder + ": no strain files in this folder");
    }
    return found;
  }

  /** The file's recordings of known detectors. When there are none, says why. */
  private static List<Recording> searchable(Path file, Consumer<String> whyNot) {
    if (!Files.isRegularFile(file)) {
      whyNot.accept(
          Files.isDirectory(file) ? "folders inside a folder are not read" : "not a regular file");
      return List.of();
    }
    List<Recording> all = scan(file);
    List<String> known = Stream.of(Detector.values()).map(Detector::name).toList();
    List<Recording> usable = all.stream().filter(r -> known.contains(r.detectorName())).toList();
    if (usable.isEmpty()) {
      whyNot.accept(
          all.isEmpty()
              ? NOT_STRAIN
              : "detector " + all.get(0).detectorName() + " is not one of " + known);
    }
    return usable;
  }

  private static List<Recording> scan(Path file) {
    try {
      for (ArchiveFormat format : FORMATS) {
        List<Recording> recordings = format.scan(file);
        if (!recordings.isEmpty()) {
          return recordings;
        }
      }
      return List.of();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static Detector detectorOf(Recording recording) {
    return Detector.parse(recording.detectorName());
  }

  private static BadInputException unreadable(Path path, IOException e) {
    String cause =
        e instanceof AccessDeniedException
            ? "permission denied"
            : "cannot be read: " + e.getMessage();
    return new BadInputException(path + ": " + cause, e);
  }
}
