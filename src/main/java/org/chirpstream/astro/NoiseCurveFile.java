package org.chirpstream.astro;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;

/** Two columns of numbers, with # comments, under an optional title and heading. */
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
    Lines.forEach(
        file,
        " ",
        line -> {
          if (Lines.comment(line).isEmpty() && !(rows.isEmpty() && Lines.isTitle(line))) {
            addRow(rows, line);
          }
        });
    return rows;
  }

  private static void addRow(List<double[]> rows, String line) {
    List<String> columns = Lines.cells(line);
    if (columns.size() != 2) {
      throw new BadInputException(
          "expected 2 columns, frequency and density, but found "
              + columns.size()
              + (columns.size() > 2 ? Numbers.commaHint(line) : ""));
    }
    double hz = number(columns.get(0), "the frequency");
    if (hz == 0 && rows.isEmpty()) {
      return; // Measured spectra start at 0 Hz, which has no logarithm.
    }
    double value = number(columns.get(1), "the density");
    if (hz <= (rows.isEmpty() ? 0 : rows.get(rows.size() - 1)[0])) {
      throw new BadInputException("frequencies must be positive and rise, got " + hz);
    }
    if (value < 1e-100) {
      throw new BadInputException("the density must be at least 1e-100, got " + value);
    }
    if (rows.size() == MAX_ROWS) {
      throw new BadInputException("more than the limit of " + MAX_ROWS + " rows");
    }
    rows.add(new double[] {hz, value});
  }

  private static double number(String text, String what) {
    double value = Numbers.parse(text, what);
    if (!Double.isFinite(value)) {
      throw new BadInputException(what + " is not finite");
    }
    return value;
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
