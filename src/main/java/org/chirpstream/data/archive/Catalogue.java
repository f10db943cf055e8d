package org.chirpstream.data.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.FileKind;
import org.jspecify.annotations.Nullable;

/** Follows folders, caches and addresses to files, and finds the strain in each. */
final class Catalogue {

  private final Selection selection;
  private final ChannelChoice choice;
  private final Vetting vetting;
  private @Nullable BucketReader buckets;
  private final Consumer<String> notices;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> channelsSeen = new TreeSet<>();
  private final Map<String, Located> downloads = new HashMap<>();
  private final Set<String> namedByFile = new HashSet<>();
  private final List<Segment> skipped = new ArrayList<>();

  Catalogue(Selection selection, Consumer<String> notices) {
    this.selection = selection;
    this.notices = notices;
    choice = new ChannelChoice(selection.channels());
    vetting = new Vetting(selection.reading(), notices);
  }

  List<Entry> entries() {
    return entries;
  }

  Set<String> channelsSeen() {
    return channelsSeen;
  }

  /** The times of the bad files that were skipped, as far as their names tell. */
  List<Segment> skipped() {
    return skipped;
  }

  void requireNamedStates() {
    vetting.requireNamedStates();
  }

  void add(String location) {
    for (String one : expand(location)) {
      if (S3Object.isAddress(one)) {
        guarded(new Located(one, Path.of(""), true), () -> entries.addAll(buckets().entries(one)));
      } else {
        withFile(one, location, file -> entries.addAll(entriesOf(file)));
      }
    }
    if (channelsSeen.isEmpty() && isFolder(location)) {
      throw new BadInputException(location + ": no strain files in this folder");
    }
  }

  void forEachFile(String location, Consumer<Located> action) {
    for (String one : expand(location)) {
      if (S3Object.isAddress(one)) {
        buckets().forEachFile(one, action);
      } else {
        withFile(one, location, action);
      }
    }
  }

  /**
   * A folder's files with those of its subfolders, or a list's files, or else the location itself.
   * A list may name files only, which rules out loops.
   */
  private List<String> expand(String location) {
    if (isFolder(location)) {
      return entriesIn(pathOf(location)).stream()
          .flatMap(entry -> isSubfolder(entry) ? entriesIn(entry).stream() : Stream.of(entry))
          .map(Path::toString)
          .toList();
    }
    List<String> listed = new ArrayList<>();
    if (S3Object.isAddress(location)) {
      return List.of(location);
    }
    Consumer<Located> read =
        file ->
            listed.addAll(
                FileList.recognises(file.path())
                    ? FileList.locations(file, selection.storedWindow())
                    : List.of(location));
    withFile(location, location, read);
    return listed;
  }

  private static List<Path> entriesIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw Contents.blame(folder.toString(), e);
    }
  }

  /** One that is hidden, unreadable or a run's results holds no strain to search. */
  private static boolean isSubfolder(Path entry) {
    return Files.isDirectory(entry)
        && Files.isReadable(entry)
        && !entry.getFileName().toString().startsWith(".")
        && !Files.exists(entry.resolve("summary.json"));
  }

  private void withFile(String location, String namedIn, Consumer<Located> action) {
    guarded(
        new Located(location, Path.of(""), true), () -> action.accept(locate(location, namedIn)));
  }

  private Located locate(String location, String namedIn) {
    return Download.isAddress(location)
        ? downloads.computeIfAbsent(location, address -> Download.fetch(address, notices))
        : new Located(location, pathOf(location), !isFolder(namedIn));
  }

  private BucketReader buckets() {
    if (buckets == null) {
      buckets = new BucketReader(this, selection, vetting, notices);
    }
    return buckets;
  }

  private static boolean isFolder(String location) {
    return !location.contains("://") && Files.isDirectory(pathOf(location));
  }

  /** Null, with a notice, for a neighbour that is not strain. */
  @Nullable Contents contentsOf(Located file, boolean checkAll) {
    Contents contents =
        Files.isRegularFile(file.path()) ? Contents.of(file, checkAll, selection.reading()) : null;
    if (contents == null) {
      String reason = whyNotStrain(file.path());
      if (file.shouldBeStrain()) {
        throw new BadInputException(file.name() + ": " + reason);
      }
      notices.accept("skipping " + file.name() + ": " + reason);
    }
    return contents;
  }

  private static String whyNotStrain(Path file) {
    if (Files.isDirectory(file)) {
      return "only a named folder's own subfolders are read, unless hidden or holding results";
    }
    if (!Files.isRegularFile(file)) {
      return Files.exists(file) ? "not a regular file" : "no such file or folder";
    }
    if (file.toFile().length() == 0) {
      return "the file is empty";
    }
    if (FileList.recognises(file)) {
      return "a list of files is read only when it is named directly, on this machine or by http";
    }
    Optional<FileKind> kind = FileKind.of(file).filter(one -> one != FileKind.HDF);
    return kind.map(one -> "is " + one.words() + ", not strain").orElse(Contents.NOT_STRAIN);
  }

  synchronized List<Entry> entriesOf(Located file) {
    Contents contents = contentsOf(file, false);
    if (contents == null) {
      return List.of();
    }
    channelsSeen.addAll(contents.channels());
    if (contents.format().endsWith(Contents.NAMED_BY_FILE)
        && namedByFile.addAll(contents.channels())) {
      notices.accept(file.name() + ": " + contents.format());
    }
    // Times are checked before a channel is chosen, so that a wrong time is reported first.
    contents.recordings().forEach(recording -> vetting.shifted(file.name(), recording.span()));
    List<Recording> picked = vetting.vet(file.name(), choice.pick(file.name(), contents));
    if (picked.isEmpty() && selection.channels().isEmpty()) {
      if (file.demanded()) {
        throw new BadInputException(file.name() + ": " + ChannelChoice.whyNone(contents));
      }
      notices.accept("skipping " + file.name() + ": " + ChannelChoice.whyNone(contents));
    }
    return picked.stream().map(recording -> Entry.of(file.name(), recording)).toList();
  }

  void guarded(Located file, Runnable work) {
    try {
      work.run();
    } catch (BadInputException e) {
      if (!selection.skipBad() || e instanceof Unskippable) {
        throw e;
      }
      notices.accept("leaving a gap for " + e.getMessage());
      file.spanByName().map(span -> vetting.shifted(file.name(), span)).ifPresent(skipped::add);
    }
  }

  private static Path pathOf(String location) {
    try {
      return Path.of(location);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "'" + location.replaceAll("\\p{Cntrl}", "?") + "' is not a path", e);
    }
  }
}
