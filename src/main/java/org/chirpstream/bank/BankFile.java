package org.chirpstream.bank;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;

/** A bank as CSV under a comment header. Every value survives the round trip exactly. */
public final class BankFile {
  private static final String FORMAT_KEY = "chirpstream_bank_format";
  private static final String FORMAT = "1";
  private static final String LOW_FREQUENCY_KEY = "low_frequency_hz";
  private static final List<String> COLUMNS = List.of("psi0", "psi3", "beta", "f_cut");

  private final Path file;
  private final Map<String, String> header = new HashMap<>();
  private int lineNumber;

  private BankFile(Path file) {
    this.file = file;
  }

  /** Reads and checks a bank. */
  public static Bank read(Path file) {
    return new BankFile(file).parse(TextFiles.read(file).lines().iterator());
  }

  /** Replaces the file in one step, so that a failure leaves what was there. */
  public static void write(Bank bank, Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + ": is a folder or a device, not a file");
    }
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path partial = target.resolveSibling(".bank-" + UUID.randomUUID() + ".partial");
      try {
        writeText(bank, partial);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": its folder does not exist", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be written: " + e.getMessage(), e);
    }
  }

  private static void writeText(Bank bank, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("# " + FORMAT_KEY + ": " + FORMAT + "\n");
      out.write("# " + LOW_FREQUENCY_KEY + ": " + text(bank.lowFrequencyHz()) + "\n");
      out.write(String.join(",", COLUMNS) + "\n");
      for (Template t : bank.templates()) {
        out.write(
            String.join(",", text(t.psi0()), text(t.psi3()), text(t.beta()), text(t.cutoffHz())));
        out.write('\n');
      }
    }
  }

  private static String text(double value) {
    String text = Double.toString(value);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  private Bank parse(Iterator<String> lines) {
    double lowFrequencyHz = parseHeader(lines);
    List<Template> templates = new ArrayList<>();
    while (lines.hasNext()) {
      String line = next(lines);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (templates.size() == Bank.MAX_TEMPLATES) {
        throw refusal("more than the limit of " + Bank.MAX_TEMPLATES + " templates");
      }
      templates.add(parseTemplate(line, lowFrequencyHz));
    }
    return new Bank(lowFrequencyHz, templates).validate(file.toString());
  }

  /** Reads through the column names, and returns the low frequency. */
  private double parseHeader(Iterator<String> lines) {
    String line = "";
    while (lines.hasNext() && (line.isEmpty() || line.startsWith("#"))) {
      line = next(lines);
      int colon = line.indexOf(':');
      if (line.startsWith("#") && colon > 0) {
        // Spreadsheets pad short lines with commas.
        header.put(
            line.substring(1, colon).strip(),
            line.substring(colon + 1).replaceFirst(",{1,3}$", "").strip());
      }
    }
    if (!headerValue(FORMAT_KEY, FORMAT).equals(FORMAT)) {
      throw new BadInputException(file + ": this release reads only " + FORMAT_KEY + " " + FORMAT);
    }
    if (!Arrays.stream(line.split(",", -1)).map(String::strip).toList().equals(COLUMNS)) {
      throw refusal("expected the column names " + String.join(",", COLUMNS));
    }
    try {
      double lowFrequencyHz = Double.parseDouble(headerValue(LOW_FREQUENCY_KEY, "HZ"));
      Bank.requireLowFrequency(lowFrequencyHz, file.toString());
      return lowFrequencyHz;
    } catch (NumberFormatException e) {
      throw new BadInputException(file + ": " + LOW_FREQUENCY_KEY + " is not a number", e);
    }
  }

  private String headerValue(String key, String example) {
    String value = header.get(key);
    if (value == null) {
      throw new BadInputException(
          file + ": not a bank file; its header lacks '# " + key + ": " + example + "'");
    }
    return value;
  }

  private Template parseTemplate(String line, double lowFrequencyHz) {
    String[] cells = line.split(",", -1);
    if (cells.length != COLUMNS.size()) {
      throw refusal("expected " + COLUMNS.size() + " values but found " + cells.length);
    }
    Template template =
        new Template(number(cells, 0), number(cells, 1), number(cells, 2), number(cells, 3));
    Optional<String> fault = template.fault(lowFrequencyHz);
    if (fault.isPresent()) {
      throw refusal(fault.get());
    }
    return template;
  }

  private double number(String[] cells, int column) {
    try {
      return Double.parseDouble(cells[column]);
    } catch (NumberFormatException e) {
      throw refusal(COLUMNS.get(column) + " is not a number");
    }
  }

  private String next(Iterator<String> lines) {
    lineNumber++;
    return lines.next().strip();
  }

  private BadInputException refusal(String cause) {
    return new BadInputException(file + " line " + lineNumber + ": " + cause);
  }
}
