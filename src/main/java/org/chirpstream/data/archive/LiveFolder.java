package org.chirpstream.data.archive;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/** Watches a folder, and those directly in it, for strain files as they land. */
public final class LiveFolder {
  /** A file that has stayed unreadable, at one size, for this long will not be finished. */
  private static final long GIVE_UP_MILLIS = 2000;

  /** A file's strain; or, with no source, time that it should have covered. */
  public record Arrival(Detector detector, Segment span, @Nullable StrainSource source) {}

  private record Unfinished(long bytes, long sinceMillis) {}

  private final Path folder;
  private final ChannelChoice choice;
  private final Selection.Reading reading;
  private final Vetting vetting;
  private final Consumer<String> notices;
  private final AbsentBits absentBits;
  private final Set<Path> taken = new HashSet<>();
  private final Map<Path, Unfinished> unfinished = new HashMap<>();

  public LiveFolder(
      Path folder, Selection selection, AbsentBits absentBits, Consumer<String> notices) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException("--follow " + folder + ": not a folder");
    }
    this.folder = folder;
    this.absentBits = absentBits;
    this.notices = notices;
    choice = new ChannelChoice(selection.channels());
    reading = selection.reading();
    vetting = new Vetting(reading, notices);
  }

  /** What has landed since the last call, in time order. The time is that of any steady clock. */
  public List<Arrival> poll(long nowMillis) {
    Set<Path> present = new TreeSet<>();
    for (Path entry : visible(folder)) {
      present.addAll(Files.isDirectory(entry) ? visible(entry) : List.of(entry));
    }
    taken.retainAll(present);
    List<Arrival> arrivals = new ArrayList<>();
    for (Path vanished :
        unfinished.keySet().stream().filter(file -> !present.contains(file)).toList()) {
      giveUp(vanished, vanished + ": it vanished before it was complete", arrivals);
    }
    present.stream()
        .filter(file -> !taken.contains(file) && Files.isRegularFile(file))
        .forEach(file -> look(file, nowMillis, arrivals));
    arrivals.sort(Comparator.comparingLong(arrival -> arrival.span().startNanos()));
    return arrivals;
  }

  private void look(Path file, long nowMillis, List<Arrival> arrivals) {
    Located located = new Located(file.toString(), file, false);
    long bytes = file.toFile().length();
    Unfinished before = unfinished.get(file);
    boolean unchanged = before != null && before.bytes() == bytes;
    boolean settled =
        before != null && unchanged && nowMillis - before.sinceMillis() >= GIVE_UP_MILLIS;
    if (unchanged && !settled) {
      return;
    }
    try {
      Contents contents = Contents.of(located, false, reading);
      if (contents == null) {
        throw new BadInputException(file + ": " + Contents.NOT_STRAIN);
      }
      // Only frames and HDF5 show by their structure that they are whole.
      if (settled || !contents.format().equals(GwoscTextFormat.NAME)) {
        take(located, contents, arrivals);
        return;
      }
    } catch (Unskippable e) {
      throw e;
    } catch (BadInputException e) {
      if (settled) {
        giveUp(file, String.valueOf(e.getMessage()), arrivals);
        return;
      }
    }
    unfinished.put(file, new Unfinished(bytes, nowMillis));
  }

  private void take(Located file, Contents contents, List<Arrival> arrivals) {
    List<Recording> strain = vetting.vet(file.name(), choice.pick(file.name(), contents));
    if (strain.isEmpty()) {
      String why = file.name() + ": none of the strain wanted is among its channels: ";
      giveUp(file.path(), why + ChannelChoice.list(contents.channels()), arrivals);
    }
    for (Recording one : strain) {
      StrainSource source = new RecordingSource(file.name(), one, one.gridSpan());
      absentBits.tell(source);
      arrivals.add(new Arrival(source.detector(), one.gridSpan(), source));
    }
    taken.add(file.path());
    unfinished.remove(file.path());
  }

  private void giveUp(Path file, String why, List<Arrival> arrivals) {
    taken.add(file);
    unfinished.remove(file);
    Located located = new Located(file.toString(), file, false);
    Optional<Detector> detector = located.detectorByName().filter(this::isWanted);
    if (detector.isPresent() && located.spanByName().isPresent()) {
      notices.accept("leaving a gap for " + why);
      arrivals.add(new Arrival(detector.get(), located.spanByName().get(), null));
    } else if (located.detectorByName().isEmpty()) {
      notices.accept("skipping " + why);
    }
  }

  private boolean isWanted(Detector detector) {
    return choice.asked().isEmpty()
        || choice.asked().stream()
            .anyMatch(name -> name.regionMatches(true, 0, detector.name(), 0, 2));
  }

  /** Writers give a file a hidden or temporary name until it is whole. A folder may vanish too. */
  private static List<Path> visible(Path parent) {
    String[] names = Objects.requireNonNullElse(parent.toFile().list(), new String[0]);
    return Stream.of(names)
        .filter(name -> !name.matches("\\..*|.*\\.(tmp|part)"))
        .map(parent::resolve)
        .toList();
  }
}
