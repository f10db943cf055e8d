package org.chirpstream.data.archive;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;

/**
 * A file to read.
 *
 * @param name what the user called it, which for a download is its address
 * @param demanded named by the user or by a cache, and not merely found in a folder
 */
record Located(String name, Path path, boolean demanded) {
  private static final Pattern CONVENTION =
      Pattern.compile("[A-Z]+-(?:([A-Z]\\d)[^-]*|[^-]+)-(\\d{1,10})-(\\d{1,7})\\.[\\w.]+$");
  private static final Pattern STRAIN_ENDING = Pattern.compile("(?i)\\.(gwf|hdf5?|h5)$");

  /** Whether a file that is not strain is a damaged one, and not just a neighbour. */
  boolean shouldBeStrain() {
    return demanded || STRAIN_ENDING.matcher(name).find();
  }

  /** From a name like H-H1_TYPE-start-seconds.gwf. */
  Optional<Segment> spanByName() {
    Matcher parts = CONVENTION.matcher(name);
    return parts.find()
            && Long.parseLong(parts.group(2)) < Gps.LATEST_NANOS / Gps.SECOND - 10_000_000
        ? Optional.of(
            new Segment(
                Gps.parse(parts.group(2)), Gps.parse(parts.group(2)) + Gps.parse(parts.group(3))))
        : Optional.empty();
  }

  Optional<Detector> detectorByName() {
    Matcher parts = CONVENTION.matcher(name);
    String named = parts.find() ? parts.group(1) : null;
    return Stream.of(Detector.values()).filter(one -> one.name().equals(named)).findAny();
  }
}
