package org.chirpstream.data.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainSource;

/**
 * Turns the files, folders, caches and addresses that a user names into one source of strain per
 * detector.
 */
public final class Archives {
  /** The window that leaves nothing out. */
  public static final Segment ALL_TIME = new Segment(0, Gps.LATEST_NANOS);

  private Archives() {}

  /**
   * Strain that can be opened any number of times.
   *
   * @param files the paths and addresses that it is read from
   */
  public record Reopenable(List<String> files, Supplier<List<StrainSource>> sources)
      implements Supplier<List<StrainSource>> {
    @Override
    public List<StrainSource> get() {
      return sources.get();
    }
  }

  /**
   * Checks every file's description now, and reads its samples only when they are asked for.
   *
   * @param notices told of each file that is skipped or trimmed
   * @return at least one source, in the detectors' order
   */
  public static List<StrainSource> open(
      List<String> locations, Selection selection, Consumer<String> notices) {
    return reopenable(locations, selection, notices).get();
  }

  /** Gives what {@link #open} does any number of times, downloading and giving notices once. */
  public static Reopenable reopenable(
      List<String> locations, Selection selection, Consumer<String> notices) {
    Catalogue catalogue = new Catalogue(selection, notices);
    locations.forEach(catalogue::add);
    List<Entry> all = catalogue.entries();
    for (String channel : selection.channels()) {
      if (!catalogue.channelsSeen().isEmpty()
          && all.stream().noneMatch(entry -> ChannelChoice.matches(channel, entry.sample()))) {
        throw new BadInputException(
            "--channel %s: not in the input as a detector's channel; it has %s"
                .formatted(channel, ChannelChoice.list(catalogue.channelsSeen())));
      }
    }
    if (all.isEmpty()) {
      throw new BadInputException(
          "no strain was found in "
              + String.join(", ", locations)
              + (selection.window().equals(ALL_TIME) ? "" : " between --start and --end"));
    }
    catalogue.requireNamedStates();
    Segment window = selection.window();
    Map<Detector, List<Entry>> wanted =
        all.stream()
            .filter(entry -> entry.span().durationNanos() > 0 && entry.span().overlaps(window))
            .collect(Collectors.groupingBy(Entry::detector, TreeMap::new, Collectors.toList()));
    if (wanted.isEmpty()) {
      Segment hull = Segment.hull(all.stream().map(Entry::span).toList());
      throw new BadInputException(
          "no strain between --start and --end; the files run from GPS %s to %s"
              .formatted(Gps.decimal(hull.startNanos()), Gps.decimal(hull.endNanos())));
    }
    AtomicBoolean first = new AtomicBoolean(true);
    List<String> files =
        wanted.values().stream()
            .flatMap(List::stream)
            .map(entry -> entry.fileName() + entry.stamp())
            .distinct()
            .toList();
    return new Reopenable(
        files,
        () -> join(wanted, catalogue, selection, first.getAndSet(false) ? notices : text -> {}));
  }

  private static List<StrainSource> join(
      Map<Detector, List<Entry>> wanted,
      Catalogue catalogue,
      Selection selection,
      Consumer<String> notices) {
    Segment window = selection.window();
    List<StrainSource> sources = new ArrayList<>();
    for (var one : wanted.entrySet()) {
      List<Entry> own = one.getValue();
      // Time that was asked for, or that a bad file should have held, is reported as a gap.
      Stream<Segment> spans =
          Stream.concat(own.stream().map(Entry::span), catalogue.skipped().stream());
      Segment hull = Segment.hull(spans.toList());
      long from =
          window.startNanos() == ALL_TIME.startNanos() ? hull.startNanos() : window.startNanos();
      long to = window.endNanos() == ALL_TIME.endNanos() ? hull.endNanos() : window.endNanos();
      Segment span = new Segment(from, to);
      sources.add(new JoinedSource(one.getKey(), own, span, selection.skipBad(), notices));
    }
    return sources;
  }
}
