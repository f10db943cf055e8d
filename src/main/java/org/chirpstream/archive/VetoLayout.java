package org.chirpstream.archive;

import static org.chirpstream.archive.VetoField.DURATION;
import static org.chirpstream.archive.VetoField.END;
import static org.chirpstream.archive.VetoField.IGNORED;
import static org.chirpstream.archive.VetoField.START;

import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;

/** The columns of a veto file, which its first line that is not a comment fixes. */
record VetoLayout(char separator, List<VetoField> columns, boolean hasHeader) {
  private static final char WHITE_SPACE = ' ';
  private static final ObjectReader CSV =
      new CsvMapper().readerFor(String[].class).with(CsvParser.Feature.TRIM_SPACES);

  static VetoLayout of(String firstLine) {
    return firstLine.matches("\\h*\"?[-+.]?\\d.*") ? segwizard(firstLine) : table(firstLine);
  }

  /** The row's cells that are not empty. */
  Map<VetoField, String> fieldsOf(String line) {
    List<String> cells = split(line, separator);
    if (cells.size() != columns.size()) {
      throw new BadInputException(
          "expected %d columns as above, found %d".formatted(columns.size(), cells.size()));
    }
    Map<VetoField, String> fields = new EnumMap<>(VetoField.class);
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        fields.put(columns.get(i), cells.get(i));
      }
    }
    return fields;
  }

  private static VetoLayout segwizard(String line) {
    if (line.contains(",") || line.contains(";")) {
      throw new BadInputException(
          "CSV needs a header such as 'start,end'; a plain list has only spaces between its times");
    }
    int count = split(line, WHITE_SPACE).size();
    List<VetoField> columns =
        switch (count) {
          case 2 -> List.of(START, END);
          case 3 -> List.of(START, END, DURATION);
          case 4 -> List.of(IGNORED, START, END, DURATION);
          default ->
              throw new BadInputException(
                  "expected 2 to 4 columns, [index] start end [duration], found " + count);
        };
    return new VetoLayout(WHITE_SPACE, columns, false);
  }

  private static VetoLayout table(String header) {
    char separator =
        Stream.of(',', ';', '\t')
            .filter(c -> header.indexOf(c) >= 0)
            .findFirst()
            .orElse(WHITE_SPACE);
    List<VetoField> columns = split(header, separator).stream().map(VetoField::named).toList();
    for (VetoField field : VetoField.values()) {
      int count = Collections.frequency(columns, field);
      if (count > 1 && field != IGNORED) {
        throw new BadInputException("more than one column gives the " + field.label());
      }
      if (count == 0 && (field == START || field == END)) {
        throw new BadInputException("the header has no column '" + field.label() + "'");
      }
    }
    return new VetoLayout(separator, columns, true);
  }

  private static List<String> split(String line, char separator) {
    if (separator == WHITE_SPACE) {
      return List.of(line.strip().split("\\h+"));
    }
    try {
      String[] cells =
          CSV.with(CsvSchema.emptySchema().withColumnSeparator(separator)).readValue(line);
      return Stream.of(cells).map(String::strip).toList();
    } catch (IOException e) {
      throw new BadInputException("a quoted cell must close on its line, before a separator", e);
    }
  }
}
