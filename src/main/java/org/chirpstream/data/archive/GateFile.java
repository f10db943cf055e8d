package org.chirpstream.data.archive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.FileKind;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;

/** Reads a gating list as PyCBC takes it: rows of centre, half-width and taper, in seconds. */
public final class GateFile {
  private static final int MAX_GATES = 100_000;
  private static final double LONGEST_SECONDS = 8;
  private static final Pattern PREFIXED = Pattern.compile("([A-Za-z]\\d):(.+)");

  private GateFile() {}

  /**
   * Takes DETECTOR:FILE, or a file whose name has one detector. A gate reaches halfway into each
   * taper.
   */
  public static Map<Detector, List<Segment>> read(List<String> arguments) {
    Map<Detector, List<Segment>> gates = new EnumMap<>(Detector.class);
    for (String argument : arguments) {
      Matcher prefixed = PREFIXED.matcher(argument);
      Path file = Path.of(prefixed.matches() ? prefixed.group(2) : argument);
      List<Segment> own =
          FileKind.reading(file, "a list of gates", EnumSet.of(FileKind.GATES), () -> read(file));
      List<Detector> named =
          prefixed.matches()
              ? List.of(Detector.parse(prefixed.group(1)))
              : Detector.namedIn(String.valueOf(file.getFileName()));
      if (named.size() != 1) {
        throw new BadInputException(file + ": say whose gates these are, as in --gates H1:" + file);
      }
      gates.computeIfAbsent(named.get(0), detector -> new ArrayList<>()).addAll(own);
    }
    return gates;
  }

  private static List<Segment> read(Path file) {
    List<Segment> gates = new ArrayList<>();
    List<String> titles = new ArrayList<>();
    Lines.forEach(file, ": ", line -> accept(line, gates, titles));
    if (gates.isEmpty() && !titles.isEmpty()) {
      throw new BadInputException(file + ": has no row of centre, half-width and taper");
    }
    return gates;
  }

  private static void accept(String line, List<Segment> gates, List<String> titles) {
    if (Lines.comment(line).isPresent()) {
      if (gates.isEmpty()) {
        requireOrder(line);
      }
    } else if (gates.isEmpty() && Lines.isTitle(line)) {
      requireOrder(line);
      titles.add(line);
    } else if (gates.size() == MAX_GATES) {
      throw new BadInputException("more than the limit of " + MAX_GATES + " gates");
    } else {
      gates.add(gate(line));
    }
  }

  private static void requireOrder(String header) {
    List<String> words = Lines.words(header.replace("#", ""));
    if (words.size() == 3 && (words.get(0).contains("taper") || words.get(1).contains("taper"))) {
      throw new BadInputException("the columns must be in the order centre, half-width, taper");
    }
  }

  private static Segment gate(String line) {
    List<String> cells = Lines.cells(line);
    if (cells.size() != 3) {
      throw new BadInputException(
          "expected 3 columns, centre, half-width and taper, but found "
              + cells.size()
              + Numbers.commaHint(line));
    }
    long centreNanos = VetoField.exactNanos(cells.get(0));
    long reachNanos =
        Gps.nanos(seconds(cells.get(1), "the half-width") + seconds(cells.get(2), "the taper") / 2);
    return new Segment(centreNanos - reachNanos, centreNanos + reachNanos);
  }

  private static double seconds(String cell, String what) {
    double seconds = Numbers.parse(cell, what);
    if (!(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
      throw new BadInputException(
          what + " must be from 0 to 8 s, not " + Lines.quoted(cell) + "; veto longer times");
    }
    return seconds;
  }
}
