package org.chirpstream.bcv2.bank;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Header;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;
import org.chirpstream.input.WholeFiles;
import org.chirpstream.search.template.Bank;

/** A bank as CSV under a comment header. Every value survives the round trip exactly. */
public final class BankFile {
  private static final String FORMAT_KEY = "chirpstream_bank_format";
  private static final String FORMAT = "1";
  private static final String LOW_FREQUENCY_KEY = "low_frequency_hz";
  private static final List<String> COLUMNS = List.of("psi0", "psi3", "beta", "f_cut");

  private final Map<String, String> header = new HashMap<>();
  private final List<Bcv2Template> templates = new ArrayList<>();
  private boolean hasColumns;
  private List<String> names = COLUMNS;
  private char separator;
  private double lowFrequencyHz;

  private BankFile() {}

  /** Reads and checks a bank. */
  public static Bcv2Bank read(Path file, Consumer<String> notices) {
    BankFile reader = new BankFile();
    Lines.forEach(file, " ", reader::accept);
    if (!reader.hasColumns) {
      throw new BadInputException(
          file + ": not a bank file; it lacks the column names " + String.join(",", COLUMNS));
    }
    Bcv2Bank bank = new Bcv2Bank(reader.lowFrequencyHz, reader.templates);
    bank.validate(file.toString());
    Header.tellIgnored(
        file, reader.names.stream().filter(name -> !COLUMNS.contains(name)).toList(), notices);
    return bank;
  }

  public static void write(Bcv2Bank bank, Path file) {
    WholeFiles.replace(file, partial -> writeText(bank, partial));
  }

  private static void writeText(Bcv2Bank bank, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("# " + FORMAT_KEY + ": " + FORMAT + "\n");
      out.write("# " + LOW_FREQUENCY_KEY + ": " + text(bank.lowFrequencyHz()) + "\n");
      out.write(String.join(",", COLUMNS) + "\n");
      for (Bcv2Template t : bank.templates()) {
        out.write(Csv.row(text(t.psi0()), text(t.psi3()), text(t.beta()), text(t.cutoffHz())));
      }
    }
  }

  private static String text(double value) {
    return StringUtils.removeEnd(Double.toString(value), ".0");
  }

  private void accept(String line) {
    Optional<String> comment = Lines.comment(line);
    if (comment.isPresent()) {
      acceptComment(comment.get());
    } else if (hasColumns) {
      addTemplate(line);
    } else if (!Lines.isTitle(line)
        || Lines.words(line).stream().filter(COLUMNS::contains).count() > 2) {
      acceptColumns(line);
    }
  }

  private void acceptComment(String comment) {
    String[] parts = comment.split("[:=]", 2);
    String key = parts[0].strip().toLowerCase(Locale.ROOT);
    if (parts.length == 2 && (key.equals(FORMAT_KEY) || key.equals(LOW_FREQUENCY_KEY))) {
      String value = parts[1].replaceFirst("^[\\h,;]+", "");
      if (!header.computeIfAbsent(key, unused -> value).equals(value)) {
        throw new BadInputException(key + " is given twice, with different values");
      }
    }
  }

  private void acceptColumns(String line) {
    if (!headerValue(FORMAT_KEY, FORMAT).equals(FORMAT)) {
      throw new BadInputException("this release reads only " + FORMAT_KEY + " " + FORMAT);
    }
    List<String> words = Lines.words(line);
    names = Set.copyOf(words).equals(Set.copyOf(COLUMNS)) ? words : Header.of(line).names();
    separator = Csv.separatorOf(line);
    if (!COLUMNS.stream().allMatch(column -> Collections.frequency(names, column) == 1)) {
      throw new BadInputException("expected the column names " + String.join(",", COLUMNS));
    }
    lowFrequencyHz = Numbers.parse(headerValue(LOW_FREQUENCY_KEY, "HZ"), LOW_FREQUENCY_KEY);
    Bank.requireLowFrequency(lowFrequencyHz, "the header above");
    hasColumns = true;
  }

  private String headerValue(String key, String example) {
    String value = header.get(key);
    if (value == null) {
      throw new BadInputException(
          "not a bank file; its header lacks '# " + key + ": " + example + "'");
    }
    return value;
  }

  private void addTemplate(String line) {
    if (templates.size() == Bank.MAX_TEMPLATES) {
      throw new BadInputException("more than the limit of " + Bank.MAX_TEMPLATES + " templates");
    }
    boolean isPlain = names.size() == COLUMNS.size();
    List<String> cells = isPlain ? Lines.cells(line) : new Header(names).cellsOf(line, separator);
    if (cells.size() != names.size()) {
      String hint = cells.size() > COLUMNS.size() ? Numbers.commaHint(line) : "";
      throw new BadInputException(
          "expected " + COLUMNS.size() + " values but found " + cells.size() + hint);
    }
    Bcv2Template template =
        new Bcv2Template(number(cells, 0), number(cells, 1), number(cells, 2), number(cells, 3));
    Optional<String> fault = template.fault(lowFrequencyHz);
    if (fault.isPresent()) {
      throw new BadInputException(fault.get());
    }
    templates.add(template);
  }

  private double number(List<String> cells, int column) {
    return Numbers.parse(cells.get(names.indexOf(COLUMNS.get(column))), COLUMNS.get(column));
  }
}
