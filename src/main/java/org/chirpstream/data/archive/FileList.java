package org.chirpstream.data.archive;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.chirpstream.input.Unzipped;

/** A list of strain files with their times: a LAL cache, or one of Virgo's frame lists. */
final class FileList {
  private static final String TIME =
      "(?<start>\\d{1,10}(?:\\.\\d+)?|-)\\s+(?<seconds>\\d{1,9}(?:\\.\\d+)?|-)";
  private static final Pattern CACHE_LINE =
      Pattern.compile("\\S+\\s+\\S+\\s+" + TIME + "\\s+(?<where>(?![\\d.\\s]*+$)\\S.*)");
  private static final Pattern FRAME_LIST_LINE =
      Pattern.compile("(?<where>\\S(?:.*?\\S)?)\\s++" + TIME + "(?:\\s++[\\d.]++){0,2}");
  private static final Pattern PATH = Pattern.compile(".*(/|\\.[A-Za-z]).*");
  private static final int MAX_ENTRIES = 1_000_000;
  private static final int LONGEST_LINE = 4096;

  private FileList() {}

  static boolean recognises(Path file) {
    return Unzipped.start(file)
        .lines()
        .map(String::strip)
        .filter(FileList::isEntry)
        .findFirst()
        .flatMap(FileList::parse)
        .filter(line -> PATH.matcher(line.group("where")).matches())
        .isPresent();
  }

  /** The paths and addresses of the entries that may reach into a window. */
  static List<String> locations(Located list, Segment window) {
    List<String> locations = new ArrayList<>();
    Iterator<String> lines = TextFiles.read(list.path()).lines().map(String::strip).iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String text = lines.next();
      if (!isEntry(text)) {
        continue;
      }
      try {
        Matcher line = parse(text).orElse(null);
        if (line == null || locations.size() >= MAX_ENTRIES) {
          throw new BadInputException(
              "expected observatory, description, GPS start, duration and location, or a path, GPS"
                  + " start and duration, on at most a million lines");
        }
        if (reaches(line.group("start"), line.group("seconds"), window)) {
          locations.add(resolve(line.group("where"), list));
        }
      } catch (BadInputException | IllegalArgumentException e) {
        throw new BadInputException(list.name() + " line " + number + ": " + e.getMessage(), e);
      }
    }
    return locations;
  }

  private static Optional<Matcher> parse(String line) {
    return Stream.of(CACHE_LINE, FRAME_LIST_LINE)
        .filter(form -> line.length() <= LONGEST_LINE)
        .map(form -> form.matcher(line))
        .filter(Matcher::matches)
        .findFirst();
  }

  private static boolean isEntry(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }

  private static boolean reaches(String start, String duration, Segment window) {
    return start.equals("-")
        || duration.equals("-")
        || window.overlaps(new Segment(Gps.parse(start), Gps.parse(start) + Gps.parse(duration)));
  }

  private static String resolve(String location, Located list) {
    if (Download.isAddress(location)) {
      return location;
    }
    if (Download.isAddress(list.name())) {
      String address = URI.create(list.name()).resolve(location).toString();
      if (!Download.isAddress(address)) {
        throw new BadInputException("a downloaded cache cannot name files on this machine");
      }
      return address;
    }
    if (S3Object.isAddress(location)) {
      return location;
    }
    if (location.startsWith("file:")) {
      return list.path().resolveSibling(pathOf(location)).toString();
    }
    if (location.contains("://")) {
      throw new BadInputException("only files, and http(s) and s3 addresses, can be read");
    }
    return list.path().resolveSibling(location).toString();
  }

  /**
   * Some programs escape a path's odd characters and some do not, so this is no job for a URI's
   * parser.
   */
  private static String pathOf(String address) {
    String path = address.replaceFirst("^file:(//[^/]*)?", "");
    String escaped = path.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    return Files.exists(Path.of(path)) ? path : URLDecoder.decode(escaped, StandardCharsets.UTF_8);
  }
}
