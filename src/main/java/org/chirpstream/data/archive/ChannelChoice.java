package org.chirpstream.data.archive;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.input.BadInputException;

/** Which of a file's channels are the strain: those asked for, or else each detector's only one. */
record ChannelChoice(List<String> asked) {
  /** What follows the detector for strain in a format that does not name it. */
  static final String UNNAMED = ":STRAIN";

  private static final int MOST_LISTED = 30;

  List<Recording> pick(String fileName, Contents contents) {
    List<Recording> picked = contents.recordings().stream().filter(this::wants).toList();
    for (Detector detector : Detector.values()) {
      List<String> names =
          picked.stream()
              .filter(one -> one.detector().orElseThrow() == detector)
              .map(Recording::channel)
              .distinct()
              .sorted()
              .toList();
      if (names.size() > 1) {
        throw new Unskippable(
            "%s: %s has several strain channels; choose one with --channel: %s"
                .formatted(fileName, detector, list(names)));
      }
    }
    for (Recording recording : picked) {
      try {
        recording.wholeRateHz();
      } catch (BadInputException e) {
        throw new BadInputException(
            fileName + ": " + recording.channel() + ": " + e.getMessage(), e);
      }
    }
    return picked;
  }

  private boolean wants(Recording one) {
    return one.detector().isPresent()
        && (asked.isEmpty() ? one.isStrain() : asked.stream().anyMatch(name -> matches(name, one)));
  }

  /** "H1" matches any strain of H1, and a GWOSC channel name matches strain that has no name. */
  static boolean matches(String name, Recording recording) {
    String detector = recording.channel().split(":", 2)[0];
    return name.equalsIgnoreCase(recording.channel())
        || (recording.isStrain() && name.equalsIgnoreCase(detector))
        || (recording.channel().equals(detector + UNNAMED)
            && name.toUpperCase(Locale.ROOT)
                .matches(Pattern.quote(detector) + ":(LOSC|GWOSC)-.*STRAIN"));
  }

  static String whyNone(Contents contents) {
    if (contents.recordings().isEmpty()) {
      return "it holds no channel at all";
    }
    return contents.recordings().stream().anyMatch(r -> r.isStrain() && !r.channel().contains(":"))
        ? "its strain names no detector, and its file's name does not name just one; say which, as"
            + " in --detector H1"
        : "it has no strain channel of %s; --channel can name one of %s"
            .formatted(Arrays.toString(Detector.values()), list(contents.channels()));
  }

  static String list(Collection<String> names) {
    String shown = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    int more = names.size() - MOST_LISTED;
    return more > 0 ? shown + " and " + more + " more, which 'inspect' lists" : shown;
  }
}
