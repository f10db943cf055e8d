package org.chirpstream.limit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;
import org.chirpstream.plot.Figures;

/** Reads a galaxy catalogue: a table whose header names four columns, among any others. */
public final class GalaxyFile {
  private static final List<String> COLUMNS =
      List.of("ra_deg", "dec_deg", "distance_mpc", "luminosity_l10");

  private final List<Galaxy> galaxies = new ArrayList<>();
  private List<String> header = List.of();
  private char separator;

  private GalaxyFile() {}

  public static List<Galaxy> read(Path file) {
    GalaxyFile reader = new GalaxyFile();
    Lines.forEach(file, ": ", reader::take);
    if (reader.galaxies.isEmpty()) {
      throw new BadInputException(
          file + ": holds no galaxy under a header with " + String.join(",", COLUMNS));
    }
    return reader.galaxies;
  }

  private void take(String line) {
    if (Lines.comment(line).isPresent()) {
      return;
    }
    if (!header.isEmpty()) {
      galaxies.add(galaxy(line));
    } else if (!Lines.isTitle(line) || !Collections.disjoint(Lines.words(line), COLUMNS)) {
      readHeader(line);
    }
  }

  private void readHeader(String line) {
    separator = Csv.separatorOf(line);
    header =
        Csv.split(line.toLowerCase(Locale.ROOT), separator).stream()
            .map(name -> name.replaceAll("[\\h-]+", "_"))
            .toList();
    for (String column : COLUMNS) {
      if (Collections.frequency(header, column) != 1) {
        throw new BadInputException(
            "the header must name the column '"
                + column
                + "' once; needed are "
                + String.join(",", COLUMNS));
      }
    }
  }

  private Galaxy galaxy(String line) {
    List<String> cells = Csv.split(line, separator);
    if (cells.size() != header.size()) {
      throw new BadInputException(
          "expected %d columns as in the header, found %d".formatted(header.size(), cells.size())
              + (cells.size() > header.size() ? Numbers.commaHint(line) : ""));
    }
    return new Galaxy(
        new SkyPosition(
            Math.toRadians(number(cells, "ra_deg", -360, 360)),
            Math.toRadians(number(cells, "dec_deg", -90, 90))),
        number(cells, "distance_mpc", 1e-3, 1e5),
        number(cells, "luminosity_l10", 0, 1e5));
  }

  private double number(List<String> cells, String column, double min, double max) {
    String cell = cells.get(header.indexOf(column));
    double number = Numbers.parse(cell, column);
    if (!(number >= min && number <= max)) {
      throw new BadInputException(
          column
              + " must be from "
              + Figures.of(min, 3)
              + " to "
              + Figures.of(max, 3)
              + ", not "
              + Lines.quoted(cell));
    }
    return number;
  }
}
