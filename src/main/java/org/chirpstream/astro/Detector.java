package org.chirpstream.astro;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;

/** The interferometers that can be searched. */
public enum Detector {
  H1,
  H2,
  L1,
  V1,
  K1,
  G1;

  /** A name that is no detector's. */
  public static final class Unknown extends BadInputException {
    private static final long serialVersionUID = 1L;

    Unknown(String name) {
      super("unknown detector '" + name + "'; known are " + Arrays.toString(values()));
    }
  }

  public static Detector parse(String name) {
    for (Detector detector : values()) {
      if (detector.name().equalsIgnoreCase(name.strip())) {
        return detector;
      }
    }
    throw new Unknown(name);
  }

  /** Whether both stand at one observatory, and so share their environment. */
  public boolean sharesSiteWith(Detector other) {
    return name().charAt(0) == other.name().charAt(0);
  }

  /** The most by which one wave's arrival times at the two can differ. */
  public long lightTravelNanos(Detector other) {
    double metres = Site.of(this).vertexMetres.distance(Site.of(other).vertexMetres);
    return Gps.nanos(metres / Constants.SPEED_OF_LIGHT);
  }

  /** Those that a file's or a column's name mentions, as in H1_data or H1L1-VETOES. */
  public static List<Detector> namedIn(String name) {
    String word = "(?i)(?<![a-z0-9])([a-z]\\d){0,5}%s([a-z]\\d){0,5}(?![a-z0-9])";
    return Stream.of(values())
        .filter(one -> Pattern.compile(word.formatted(one)).matcher(name).find())
        .toList();
  }
}
