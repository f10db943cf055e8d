package org.chirpstream.astro;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;

/** Two columns split by white space or a comma, with # comments and an optional heading. */
final class NoiseCurveFile {
  private static final int MAX_ROWS = 5_000_000;

  /** Detectors' lowest ASDs are near 1e-23 and their PSDs near 1e-46: this lies far from both. */
  private static final double BETWEEN_PSD_AND_ASD = 1e-32;

  private NoiseCurveFile() {}

  static NoiseCurve read(Path file, boolean isAsd) {
    List<double[]> rows = rows(file);
    if (rows.size() < 2) {
      throw new BadInputException(file + ": needs at least two rows of frequency and density");
    }
    double[] values = rows.stream().mapToDouble(row -> row[1]).toArray();
    requireKind(file, values, isAsd);
    return NoiseCurves.tabulated(
        rows.stream().mapToDouble(row -> row[0]).toArray(),
        isAsd ? Arrays.stream(values).map(asd -> asd * asd).toArray() : values);
  }

  private static List<double[]> rows(Path file) {
    List<double[]> rows = new ArrayList<>();
    Iterator<String> lines = TextFiles.read(file).lines().iterator();
    boolean isFirst = true;
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      int comment = line.indexOf('#');
      line = (comment < 0 ? line : line.substring(0, comment)).strip();
      if (line.isEmpty()) {
        continue;
      }
      boolean isHeading = isFirst && Character.isLetter(line.charAt(0));
      isFirst = false;
      if (!isHeading) {
        addRow(rows, line, file + " line " + number);
      }
    }
    return rows;
  }

  private static void addRow(List<double[]> rows, String line, String where) {
    String[] columns = line.split("[\\s,]+", -1);
    if (columns.length != 2) {
      throw new BadInputException(
          where + ": expected 2 columns, frequency and density, but found " + columns.length);
    }
    double hz = number(columns[0], where + ": the frequency");
    if (hz == 0 && rows.isEmpty()) {
      return; // Measured spectra start at 0 Hz, which has no logarithm.
    }
    double value = number(columns[1], where + ": the density");
    if (hz <= (rows.isEmpty() ? 0 : rows.get(rows.size() - 1)[0])) {
      throw new BadInputException(where + ": frequencies must be positive and rise, got " + hz);
    }
    if (value < 1e-100) {
      throw new BadInputException(where + ": the density must be at least 1e-100, got " + value);
    }
    if (rows.size() == MAX_ROWS) {
      throw new BadInputException(where + ": more than the limit of " + MAX_ROWS + " rows");
    }
    rows.add(new double[] {hz, value});
  }

  private static double number(String text, String what) {
    try {
      double value = Double.parseDouble(text);
      if (!Double.isFinite(value)) {
        throw new BadInputException(what + " is not finite");
      }
      return value;
    } catch (NumberFormatException e) {
      throw new BadInputException(what + " is not a number", e);
    }
  }

  /** Judges by the lower quartile, which neither a seismic wall nor a filtered edge moves far. */
  private static void requireKind(Path file, double[] values, boolean isAsd) {
    double typical = Arrays.stream(values).sorted().toArray()[values.length / 4];
    if (isAsd != (typical > BETWEEN_PSD_AND_ASD)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: given as %s, but values such as %.1e look like %s",
              file,
              isAsd ? "an ASD (about 1e-23)" : "a PSD (about 1e-46)",
              typical,
              isAsd ? "a PSD" : "an ASD"));
    }
  }
}
