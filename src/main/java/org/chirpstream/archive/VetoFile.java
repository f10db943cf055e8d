package org.chirpstream.archive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chirpstream.coincidence.Veto;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.TextFiles;
import org.jspecify.annotations.Nullable;

/** Reads a list of vetoes: segwizard, or CSV with a header. The file's name plays no part. */
public final class VetoFile {
  private static final int MAX_VETOES = 1_000_000;
  private static final int MAX_LINE_LENGTH = 2000;
  private static final Pattern BLANK = Pattern.compile("[\\h,;]*");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");
  private static final Pattern DEFAULT =
      Pattern.compile("(?i)[#;]+\\h*(detector|ifo|kind|category|reason)\\h*[:=](.*)");

  private final Map<VetoField, String> defaults = new EnumMap<>(VetoField.class);
  private final List<Veto> vetoes = new ArrayList<>();
  private @Nullable VetoLayout layout;

  private VetoFile() {}

  /** The vetoes in the file's order: hard and of all detectors, unless it says otherwise. */
  public static List<Veto> read(Path file) {
    VetoFile reader = new VetoFile();
    Iterator<String> lines = TextFiles.read(file).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      try {
        reader.accept(lines.next());
      } catch (BadInputException e) {
        throw new BadInputException(file + ": line " + number + ": " + e.getMessage(), e);
      }
    }
    return List.copyOf(reader.vetoes);
  }

  private void accept(String line) {
    if (line.length() > MAX_LINE_LENGTH) {
      throw new BadInputException("longer than " + MAX_LINE_LENGTH + " characters");
    }
    String text = line.replace('\u00a0', ' ');
    if (BLANK.matcher(text).matches()) {
      return;
    }
    if (isComment(text.strip())) {
      acceptComment(text.strip());
      return;
    }
    if (layout == null) {
      layout = VetoLayout.of(text);
      if (layout.hasHeader()) {
        return;
      }
    }
    if (vetoes.size() == MAX_VETOES) {
      throw new BadInputException("more than the limit of " + MAX_VETOES + " vetoes");
    }
    Map<VetoField, String> fields = new EnumMap<>(defaults);
    fields.putAll(layout.fieldsOf(text));
    vetoes.add(VetoField.toVeto(fields));
  }

  /** A row of a table may open with an empty cell or with #REF!, and is still no comment. */
  private boolean isComment(String text) {
    boolean semicolonsSeparate = layout != null && layout.separator() == ';';
    return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
        || (text.startsWith(";") && !semicolonsSeparate);
  }

  private void acceptComment(String text) {
    Matcher matcher = DEFAULT.matcher(text);
    if (!matcher.matches()) {
      return;
    }
    VetoField field = VetoField.named(matcher.group(1));
    if (!vetoes.isEmpty() || defaults.containsKey(field)) {
      throw new BadInputException(
          "give '" + matcher.group(1) + "' once, above the first veto, or use a CSV column");
    }
    defaults.put(field, matcher.group(2).strip());
    // Tried at once, so that a fault is reported on its own line.
    Map<VetoField, String> trial = new EnumMap<>(defaults);
    trial.putAll(Map.of(VetoField.START, "0", VetoField.END, "0"));
    VetoField.toVeto(trial);
  }
}
