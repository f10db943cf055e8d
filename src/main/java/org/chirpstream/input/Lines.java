package org.chirpstream.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The lines of a typed table: which are blank, comments or titles, and the cells of the rest. */
public final class Lines {
  private static final int MAX_LENGTH = 2000;
  private static final int MAX_QUOTED_LENGTH = 60;
  private static final int SHORTEST_DATUM = 5;
  private static final Pattern BLANK = Pattern.compile("[\\h,;\"]*");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");
  private static final Pattern NUMBER_START = Pattern.compile("[\\h,;\"']*+[-+]?\\.?\\d");
  private static final Pattern SPACE_BETWEEN_CELLS = Pattern.compile("[^,\\h]\\h++[^,\\h]");
  private static final Pattern TWO_CLOCK_TIMES = Pattern.compile("\\d:\\d\\d\\S*+\\h.*\\d:\\d\\d");

  private Lines() {}

  /** Hands over each line that is not blank. A refusal gains "FILE{@code joint}line N: ". */
  public static void forEach(Path file, String joint, Consumer<String> reader) {
    Iterator<String> lines = TextFiles.read(file).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      try {
        if (line.length() > MAX_LENGTH) {
          throw new BadInputException("longer than " + MAX_LENGTH + " characters");
        }
        line = plain(line);
        if (!BLANK.matcher(line).matches()) {
          reader.accept(line);
        }
      } catch (BadInputException e) {
        throw new BadInputException(file + joint + "line " + number + ": " + e.getMessage(), e);
      }
    }
  }

  /** The text of a # comment, without a spreadsheet's quotes and padding. #REF! is no comment. */
  public static Optional<String> comment(String line) {
    String text = line.strip();
    boolean isQuoted = text.startsWith("\"#");
    text = isQuoted ? text.replace("\"", "") : text;
    if (!text.startsWith("#") || SPREADSHEET_ERROR.matcher(text).lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(StringUtils.stripEnd(text, ",; \t").substring(1).strip());
  }

  public static boolean startsWithNumber(String line) {
    return NUMBER_START.matcher(line).lookingAt();
  }

  /** Whether a line is words. One that holds data may be a damaged row, and is not skipped. */
  public static boolean isTitle(String line) {
    return !startsWithNumber(line)
        && !TWO_CLOCK_TIMES.matcher(line.replace(';', ' ').replace(',', ' ')).find()
        && words(line).stream()
            .noneMatch(word -> word.length() >= SHORTEST_DATUM && Numbers.isDecimal(word));
  }

  /** The line in lower case, split at every separator. */
  public static List<String> words(String line) {
    return Stream.of(line.toLowerCase(Locale.ROOT).split("[\\h,;\"]+", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /**
   * The cells of a row of numbers, without quotes, padding or a closing comment. Commas separate
   * only where nothing else does, so that a decimal comma stays in its cell and is refused there.
   */
  public static List<String> cells(String line) {
    int comment = line.indexOf('#', 1);
    String row = (comment < 0 ? line : line.substring(0, comment)).strip().replace('\t', ' ');
    char separator = row.contains(";") ? ';' : SPACE_BETWEEN_CELLS.matcher(row).find() ? ' ' : ',';
    List<String> cells = new ArrayList<>();
    boolean isQuoted = false;
    int start = 0;
    for (int i = 0; i <= row.length(); i++) {
      if (i == row.length() || (row.charAt(i) == separator && !isQuoted)) {
        String cell = row.substring(start, i).replace("\"", "").strip();
        if (!cell.isEmpty() || (separator != ' ' && !cells.isEmpty())) {
          cells.add(cell);
        }
        start = i + 1;
      } else if (row.charAt(i) == '"') {
        isQuoted = !isQuoted;
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** The user's text for a message: short, and on one line. */
  public static String quoted(String text) {
    String shown =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("\\R", " ") + "'";
  }

  /** Without the no-break spaces and minus signs that come with text pasted from a page. */
  static String plain(String text) {
    return text.replace('\u00a0', ' ').replace('\u2212', '-');
  }
}
