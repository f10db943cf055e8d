package org.chirpstream.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Reads a table whose header names some columns, in any order and among any others. */
public final class Table {
  private final List<String> columns;
  private final Consumer<Row> reader;
  private List<String> header = List.of();
  private char separator;
  private int rows;

  /** One line under the header. */
  public record Row(List<String> header, List<String> cells) {
    public String text(String column) {
      return cells.get(header.indexOf(column));
    }

    public double number(String column, double min, double max) {
      double number = Numbers.parse(text(column), column);
      if (!(number >= min && number <= max)) {
        throw new BadInputException(
            "%s must be from %s to %s, not %s"
                .formatted(
                    column, Numbers.plain(min), Numbers.plain(max), Lines.quoted(text(column))));
      }
      return number;
    }
  }

  private Table(List<String> columns, Consumer<Row> reader) {
    this.columns = columns;
    this.reader = reader;
  }

  /** Hands over each row, of which there must be one. A refusal gains the file and the line. */
  public static void forEach(Path file, List<String> columns, Consumer<Row> reader) {
    Table table = new Table(columns, reader);
    Lines.forEach(file, ": ", table::take);
    if (table.rows == 0) {
      throw new BadInputException(
          file + ": holds no row under a header with " + String.join(",", columns));
    }
  }

  private void take(String line) {
    if (Lines.comment(line).isPresent()) {
      return;
    }
    if (!header.isEmpty()) {
      readRow(line);
    } else if (!Lines.isTitle(line)
        || Lines.words(line).stream().filter(columns::contains).count() > 1) {
      readHeader(line);
    }
  }

  private void readHeader(String line) {
    separator = Csv.separatorOf(line);
    header =
        Csv.split(line.toLowerCase(Locale.ROOT), separator).stream()
            .map(name -> name.replaceAll("[\\h-]+", "_"))
            .toList();
    for (String column : columns) {
      if (Collections.frequency(header, column) != 1) {
        throw new BadInputException(
            "the header must name the column '%s' once; needed are %s"
                .formatted(column, String.join(",", columns)));
      }
    }
  }

  private void readRow(String line) {
    List<String> cells = Csv.split(line, separator);
    if (cells.size() != header.size()) {
      throw new BadInputException(
          "expected %d columns as in the header, found %d".formatted(header.size(), cells.size())
              + (cells.size() > header.size() ? Numbers.commaHint(line) : ""));
    }
    rows++;
    reader.accept(new Row(header, cells));
  }
}
