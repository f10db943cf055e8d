package org.chirpstream.data.archive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.FileKind;
import org.chirpstream.input.Header;
import org.chirpstream.input.Lines;
import org.chirpstream.search.veto.Veto;
import org.jspecify.annotations.Nullable;

/**
 * Reads a list of vetoes: segwizard, CSV with a header, or a file of segments. The file's name
 * plays no part.
 */
public final class VetoFile {
  static final int MAX_VETOES = 1_000_000;
  private static final Pattern SEMICOLON_HEADER = Pattern.compile("(?i);[ \"]*+start[ \"]*+;");
  private static final Pattern DEFAULT =
      Pattern.compile("(?i)[#;]*+\\h*+(detector|ifo|kind|category|reason)\\h*[:=](.*)");

  private static final Set<FileKind> KINDS =
      EnumSet.of(
          FileKind.TEXT_SEGMENTS,
          FileKind.XML_SEGMENTS,
          FileKind.JSON_SEGMENTS,
          FileKind.XML,
          FileKind.VETO_DEFINER);

  private final Map<VetoField, String> defaults = new EnumMap<>(VetoField.class);
  private final List<Veto> vetoes = new ArrayList<>();
  private @Nullable VetoLayout layout;
  private boolean hasTitle;
  private String lastComment = "";

  private VetoFile() {}

  /** The vetoes in the file's order: hard and of all detectors, unless it says otherwise. */
  public static List<Veto> read(Path file, Consumer<String> notices) {
    return FileKind.reading(file, "a list of vetoed segments", KINDS, () -> parse(file, notices));
  }

  private static List<Veto> parse(Path file, Consumer<String> notices) {
    return switch (FileKind.atAGlance(file).orElse(FileKind.TEXT_SEGMENTS)) {
      case XML -> SegmentFiles.readXml(file, notices);
      case JSON_SEGMENTS -> SegmentFiles.readJson(file, notices);
      default -> readText(file, notices);
    };
  }

  private static List<Veto> readText(Path file, Consumer<String> notices) {
    VetoFile reader = new VetoFile();
    Lines.forEach(file, ": ", reader::accept);
    if (reader.layout != null) {
      Header.tellIgnored(file, reader.layout.unknownNames(), notices);
    } else if (reader.hasTitle) {
      throw new BadInputException(
          file + ": not a veto list; it has neither rows of times nor a header with start and end");
    }
    return List.copyOf(reader.vetoes);
  }

  private void accept(String text) {
    Optional<String> comment = Lines.comment(text);
    if (comment.isPresent() || isSemicolonComment(text.strip())) {
      acceptComment(comment.orElse(text.strip()));
      return;
    }
    if (layout == null) {
      if (Lines.isTitle(text) && !VetoLayout.isHeader(text)) {
        acceptTitle(text.strip());
        return;
      }
      layout = VetoLayout.under(lastComment, text).orElseGet(() -> VetoLayout.of(text));
      if (layout.hasHeader() && VetoLayout.under(lastComment, text).isEmpty()) {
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

  /** A header or a row may open with an empty cell, and is still no comment. */
  private boolean isSemicolonComment(String text) {
    return text.startsWith(";")
        && (layout == null ? !SEMICOLON_HEADER.matcher(text).find() : layout.separator() != ';');
  }

  private void acceptTitle(String text) {
    if (DEFAULT.matcher(text).matches()) {
      throw new BadInputException("put # before " + Lines.quoted(text));
    }
    hasTitle = true;
  }

  private void acceptComment(String text) {
    lastComment = text;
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
