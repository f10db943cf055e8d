package org.chirpstream.input;

import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The cells of a table with a header, whose separator the header shows. */
public final class Csv {
  public static final char WHITE_SPACE = ' ';

  private static final ObjectReader READER =
      new CsvMapper().readerFor(String[].class).with(CsvParser.Feature.TRIM_SPACES);

  private Csv() {}

  /** A line of cells that need no quotes. */
  public static String row(Object... cells) {
    return cells(cells) + "\n";
  }

  public static String cells(Object... cells) {
    return Text.join(",", Arrays.asList(cells), String::valueOf);
  }

  public static char separatorOf(String header) {
    return Stream.of(',', ';', '\t')
        .filter(c -> header.indexOf(c) >= 0)
        .findFirst()
        .orElse(WHITE_SPACE);
  }

  public static List<String> split(String line, char separator) {
    if (separator == WHITE_SPACE) {
      return List.of(line.strip().split("\\h+"));
    }
    try {
      String[] cells =
          READER.with(CsvSchema.emptySchema().withColumnSeparator(separator)).readValue(line);
      return Stream.of(cells).map(String::strip).toList();
    } catch (IOException e) {
      throw new BadInputException("a quoted cell must close on its line, before a separator", e);
    }
  }
}
