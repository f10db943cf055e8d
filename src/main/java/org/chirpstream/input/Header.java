package org.chirpstream.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The names above a table's columns. */
public record Header(List<String> names) {
  private static final Pattern UNIT = Pattern.compile("\\h*+[(\\[][^)\\]]{0,40}+[)\\]]");

  /** In lower case, without units in brackets, and with _ between a name's words. */
  public static Header of(String line) {
    String bare = UNIT.matcher(line.toLowerCase(Locale.ROOT)).replaceAll("");
    List<String> names = new ArrayList<>(Csv.split(bare, Csv.separatorOf(bare)));
    names.replaceAll(name -> name.replaceAll("[\\h-]+", "_"));
    while (!names.isEmpty() && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    return new Header(names);
  }

  /** The cells of a row, without a spreadsheet's padding. */
  public List<String> cellsOf(String line, char separator) {
    List<String> cells = new ArrayList<>(Csv.split(line, separator));
    while (cells.size() > names.size() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    if (cells.size() != names.size()) {
      throw new BadInputException(
          "expected %d columns as in the header, found %d".formatted(names.size(), cells.size())
              + (cells.size() > names.size() ? Numbers.commaHint(line) : ""));
    }
    return cells;
  }

  /** The one notice for a file's unused columns, if it has any. */
  public static void tellIgnored(Path file, List<String> ignored, Consumer<String> notices) {
    List<String> named =
        ignored.stream().filter(name -> !name.isEmpty()).map(Lines::quoted).toList();
    if (!named.isEmpty()) {
      String columns = named.size() > 1 ? "columns " : "column ";
      notices.accept(file + ": ignoring the " + columns + String.join(", ", named));
    }
  }
}
