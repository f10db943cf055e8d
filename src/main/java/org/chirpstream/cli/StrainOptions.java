package org.chirpstream.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chirpstream.archive.Archives;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.replay.ClippedSource;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a part of the input strain. */
final class StrainOptions {
  @Option(names = "--start", paramLabel = "GPS", description = "Leave out strain before this time.")
  private @Nullable String start;

  @Option(names = "--end", paramLabel = "GPS", description = "Leave out strain from this time on.")
  private @Nullable String end;

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "Read only this channel, as in H1:LOSC-STRAIN or just H1. Repeatable.")
  private List<String> channels = new ArrayList<>();

  boolean isGiven() {
    return start != null || end != null || !channels.isEmpty();
  }

  /** One source per detector in the files and folders. Notices go to standard error. */
  List<StrainSource> open(List<Path> paths) {
    return Archives.open(paths, window(), channels, Main::notice);
  }

  /** The chosen part of sources that are not files. */
  List<StrainSource> select(List<StrainSource> sources) {
    Segment window = window();
    Set<Detector> chosen =
        Archives.choose(
            channels, sources.stream().map(StrainSource::detector).collect(Collectors.toSet()));
    return sources.stream()
        .filter(source -> chosen.contains(source.detector()))
        .<StrainSource>map(source -> new ClippedSource(source, window))
        .toList();
  }

  /** The time asked for, narrowed to the frames' grid. */
  Segment window() {
    long slot = StrainFrame.SLOT_NANOS;
    long from =
        start == null
            ? Archives.ALL_TIME.startNanos()
            : (parse("--start", start) + slot - 1) / slot * slot;
    long to = end == null ? Archives.ALL_TIME.endNanos() : parse("--end", end) / slot * slot;
    if (from >= to) {
      throw new BadInputException("--end must be at least 1/16 s after --start");
    }
    return new Segment(from, to);
  }

  static long parse(String option, String text) {
    try {
      return Gps.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
