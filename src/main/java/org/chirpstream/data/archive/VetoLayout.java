package org.chirpstream.data.archive;

import static org.chirpstream.data.archive.VetoField.DURATION;
import static org.chirpstream.data.archive.VetoField.END;
import static org.chirpstream.data.archive.VetoField.IGNORED;
import static org.chirpstream.data.archive.VetoField.START;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;

/** The columns of a veto file, which its first line that is not a comment or a title fixes. */
record VetoLayout(char separator, List<VetoField> columns, List<String> names) {

  private static final Pattern SPACE_IN_TIME =
      Pattern.compile("(?<=\\d{4}-\\d\\d-\\d\\d) (?=\\d\\d:)");

  boolean hasHeader() {
    return !names.isEmpty();
  }

  List<String> unknownNames() {
    return names.stream().filter(name -> VetoField.named(name) == VetoField.UNKNOWN).toList();
  }

  static VetoLayout of(String firstLine) {
    return Lines.startsWithNumber(firstLine) ? segwizard(firstLine) : table(firstLine);
  }

  /**
   * A comment is the header, as NumPy writes one, if it names every cell of a row that segwizard
   * would refuse.
   */
  static Optional<VetoLayout> under(String comment, String firstRow) {
    List<VetoField> fields = Lines.words(comment).stream().map(VetoField::named).toList();
    boolean isNumbers =
        !firstRow.contains(",")
            && plainCells(firstRow).stream()
                .allMatch(cell -> Character.isDigit(cell.isEmpty() ? '0' : cell.charAt(0)));
    return fields.containsAll(List.of(START, END))
            && !isHeader(firstRow)
            && !isNumbers
            && fields.size() == split(firstRow, Csv.separatorOf(comment)).size()
        ? Optional.of(table(comment))
        : Optional.empty();
  }

  static boolean isHeader(String line) {
    return Lines.words(line).stream()
        .map(VetoField::named)
        .anyMatch(field -> field == START || field == END);
  }

  /** The row's cells that are not empty. */
  Map<VetoField, String> fieldsOf(String line) {
    List<String> cells = hasHeader() ? split(line, separator) : plainCells(line);
    if (cells.size() != columns.size()) {
      throw new BadInputException(
          "expected %d columns as above, found %d".formatted(columns.size(), cells.size())
              + (cells.size() > columns.size() ? Numbers.commaHint(line) : ""));
    }
    Map<VetoField, String> fields = new EnumMap<>(VetoField.class);
    for (int i = 0; i < cells.size(); i++) {
      boolean isUnknown = columns.get(i) == VetoField.UNKNOWN;
      Optional<VetoField> meant =
          isUnknown ? VetoField.suggestedBy(cells.get(i)) : Optional.empty();
      // A misspelt "detector", if ignored, would veto all of them.
      if (meant.isPresent() && !columns.contains(meant.get())) {
        throw new BadInputException(
            "unknown column %s holds %s; name it '%s'"
                .formatted(
                    Lines.quoted(names.get(i)), Lines.quoted(cells.get(i)), meant.get().label()));
      }
      if (!cells.get(i).isEmpty()) {
        fields.put(columns.get(i), cells.get(i));
      }
    }
    return fields;
  }

  private static VetoLayout segwizard(String line) {
    int count = plainCells(line).size();
    List<VetoField> columns =
        switch (count) {
          case 2 -> List.of(START, END);
          case 3 -> List.of(START, END, DURATION);
          case 4 -> List.of(IGNORED, START, END, DURATION);
          default ->
              throw new BadInputException(
                  "expected 2 to 4 columns, [index] start end [duration], found " + count);
        };
    return new VetoLayout(line.contains(";") ? ';' : Csv.WHITE_SPACE, columns, List.of());
  }

  private static List<String> plainCells(String line) {
    if (line.split("#", 2)[0].contains(",")) {
      throw new BadInputException(
          "CSV needs a header such as 'start,end'; without one, a comma may be a decimal comma");
    }
    return Lines.cells(joinTimes(line));
  }

  /** Keeps "2015-09-14 09:50:45" in one cell where spaces separate. */
  private static String joinTimes(String line) {
    return SPACE_IN_TIME.matcher(line).replaceAll("T");
  }

  private static VetoLayout table(String header) {
    char separator = Csv.separatorOf(header);
    List<VetoField> columns = split(header, separator).stream().map(VetoField::named).toList();
    for (VetoField field : VetoField.values()) {
      int count = Collections.frequency(columns, field);
      if (count > 1 && field != IGNORED && field != VetoField.UNKNOWN) {
        throw new BadInputException("more than one column gives the " + field.label());
      }
      if (count == 0 && (field == START || field == END)) {
        throw new BadInputException("the header has no column '" + field.label() + "'");
      }
    }
    return new VetoLayout(separator, columns, split(header, separator));
  }

  private static List<String> split(String line, char separator) {
    return Csv.split(separator == Csv.WHITE_SPACE ? joinTimes(line) : line, separator);
  }
}
