package org.chirpstream.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.cli.console.Terminal;
import org.chirpstream.data.archive.AbsentBits;
import org.chirpstream.data.archive.Archives;
import org.chirpstream.data.archive.LiveFolder;
import org.chirpstream.data.archive.Selection;
import org.chirpstream.input.BadInputException;
import org.chirpstream.service.replay.ClippedSource;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a part of the input strain. */
public final class StrainOptions {
  @Option(names = "--start", paramLabel = "GPS", description = "Leave out strain before this time.")
  private @Nullable String start;

  @Option(names = "--end", paramLabel = "GPS", description = "Leave out strain from this time on.")
  private @Nullable String end;

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "Read only this channel, as in H1:LOSC-STRAIN or just H1. Repeatable.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--skip-bad",
      description = "Report a damaged file and leave a gap for it, in place of stopping.")
  private boolean skipBad;

  @Option(
      names = "--detector",
      paramLabel = "NAME",
      description = "Whose strain a series is that names no detector.")
  private @Nullable String detector;

  @Option(
      names = "--state-channel",
      paramLabel = "NAME",
      description =
          "The frames' state vector, as in K1:DET-DQ_STATE_VECTOR. One for each detector.")
  private List<String> stateChannels = new ArrayList<>();

  @Option(
      names = "--time-shift",
      paramLabel = "SECONDS",
      description = "Add these whole seconds to the files' times.")
  private long shiftSeconds;

  @Mixin private BucketOptions buckets;

  boolean hasWindow() {
    return start != null || end != null;
  }

  /** Those that {@code --channel} names. */
  List<Detector> detectors() {
    return channels.stream().map(channel -> Detector.parse(channel.split(":", 2)[0])).toList();
  }

  Selection selection() {
    return new Selection(window(), channels, skipBad, reading(), buckets.access());
  }

  private Selection.Reading reading() {
    if (shiftSeconds < -Gps.LATEST_NANOS / Gps.SECOND
        || shiftSeconds > Gps.LATEST_NANOS / Gps.SECOND) {
      throw new BadInputException("--time-shift must be within 4e9 seconds");
    }
    Detector named = detector == null ? null : Detector.parse(detector);
    return new Selection.Reading(named, stateChannels, shiftSeconds * Gps.SECOND);
  }

  /** One source per detector in the files and folders. Notices go to standard error. */
  List<StrainSource> open(List<String> locations) {
    return reopenable(locations).get();
  }

  public Archives.Reopenable reopenable(List<String> locations) {
    return Archives.reopenable(locations, selection(), Terminal::tell);
  }

  /** Equal for equal choices. */
  String describe() {
    String choice =
        window().startNanos() + " " + window().endNanos() + " " + channels + " " + skipBad;
    return reading().equals(Selection.Reading.PLAIN) ? choice : choice + " " + reading();
  }

  public LiveFolder follow(Path folder, AbsentBits absentBits) {
    if (hasWindow() || shiftSeconds != 0) {
      throw new BadInputException("--start, --end and --time-shift cannot go with --follow");
    }
    return new LiveFolder(folder, selection(), absentBits, Terminal::tell);
  }

  /** The chosen part of sources that are not files. */
  List<StrainSource> select(List<StrainSource> sources) {
    if (!reading().equals(Selection.Reading.PLAIN)) {
      throw new BadInputException(
          "--detector, --state-channel and --time-shift are for files, not scenarios");
    }
    Segment window = window();
    List<Detector> present = sources.stream().map(StrainSource::detector).toList();
    List<Detector> chosen = channels.isEmpty() ? present : detectors();
    if (!present.containsAll(chosen)) {
      throw new BadInputException(
          "--channel %s: the input has strain only for %s"
              .formatted(String.join(", ", channels), present));
    }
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

  public static long parse(String option, String text) {
    try {
      return Gps.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException(option + ": " + e.getMessage(), e);
    }
  }
}
