package org.chirpstream.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads YAML as people type it: with tabs, a title line, or semicolons in a list. */
public final class YamlText {
  private static final int MAX_LENGTH = 3_000_000;
  private static final int MAX_LINE_LENGTH = 100_000;
  private static final int MAX_VALUE_LENGTH = 4096;
  private static final int MAX_DEPTH = 20;
  private static final Pattern SEMICOLON_LIST = Pattern.compile("\\[[^\\[\\]{},\"'#]*+]");
  private static final Pattern TITLE = Pattern.compile("\\p{L}[\\p{L}\\d-]*+(,? [^:=]*+)?");
  private static final Pattern LEADING_ZERO = Pattern.compile("[-+]?0[\\d_]+");
  private static final YAMLMapper YAML =
      YAMLMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private YamlText() {}

  /**
   * The document's tree. A refusal gives the line and the cause, and leaves the file to the caller.
   *
   * @param keys in lower case: a first line that starts with one has lost its colon, and is no
   *     title
   */
  public static JsonNode parse(String text, Collection<String> keys) {
    if (text.length() > MAX_LENGTH) {
      throw new BadInputException("longer than the limit of " + MAX_LENGTH + " characters");
    }
    List<String> lines = new ArrayList<>(Lines.plain(text).lines().toList());
    tidy(lines);
    blankTitle(lines, keys);
    String yaml = String.join("\n", lines);
    try {
      checkTokens(yaml);
      return YAML.readTree(yaml);
    } catch (JsonProcessingException e) {
      throw new BadInputException(describe(e), e);
    } catch (IOException | IllegalArgumentException e) {
      // SnakeYAML lets NumberFormatException out of an escape past the end of Unicode.
      throw new BadInputException("a value cannot be decoded", e);
    }
  }

  private static void tidy(List<String> lines) {
    Set<Character> indents = new HashSet<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.length() > MAX_LINE_LENGTH) {
        throw refusal(i + 1, "longer than " + MAX_LINE_LENGTH + " characters");
      }
      String content = line.stripLeading();
      String indent = line.substring(0, line.length() - content.length());
      if (!indent.isEmpty() && isContent(content)) {
        indents.add(indent.charAt(0));
        if (indents.size() > 1) {
          throw refusal(i + 1, "some lines are indented with tabs and some with spaces; use one");
        }
      }
      Matcher lists = SEMICOLON_LIST.matcher(content.replace('\t', ' '));
      String plain =
          lists.replaceAll(list -> Matcher.quoteReplacement(list.group().replace(';', ',')));
      lines.set(i, indent.replace("\t", "  ") + plain);
    }
  }

  private static void blankTitle(List<String> lines, Collection<String> keys) {
    int[] content =
        IntStream.range(0, lines.size()).filter(i -> isContent(lines.get(i))).limit(2).toArray();
    if (content.length < 2 || !TITLE.matcher(lines.get(content[0])).matches()) {
      return;
    }
    List<String> words = Lines.words(lines.get(content[0]));
    if (keys.contains(words.get(0)) || (words.size() > 1 && Numbers.isDecimal(words.get(1)))) {
      throw refusal(content[0] + 1, "expected 'key: value', or # before a title");
    }
    lines.set(content[0], "");
  }

  private static boolean isContent(String line) {
    return !line.isBlank() && !line.stripLeading().startsWith("#");
  }

  /** Refuses what would be misread or be costly, before a tree is built. */
  private static void checkTokens(String yaml) throws IOException {
    try (YAMLParser parser = YAML.getFactory().createParser(yaml)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        int line = parser.currentTokenLocation().getLineNr();
        String text = Objects.requireNonNullElse(parser.getText(), "");
        if (parser.getParsingContext().getNestingDepth() > MAX_DEPTH) {
          throw refusal(line, "nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        if (parser.isCurrentAlias()) {
          throw refusal(line, "aliases are not supported; write the value out");
        }
        if (text.length() > MAX_VALUE_LENGTH) {
          throw refusal(line, "a value is longer than " + MAX_VALUE_LENGTH + " characters");
        }
        if (token == JsonToken.FIELD_NAME && Numbers.isDecimal(text)) {
          throw refusal(line, Lines.quoted(text) + " is not a key; is there a decimal comma?");
        }
        if (token.isNumeric() && LEADING_ZERO.matcher(text).matches()) {
          throw refusal(line, Lines.quoted(text) + " may be octal; drop the leading zero");
        }
      }
    }
  }

  private static String describe(JsonProcessingException error) {
    if (error.getCause() instanceof MarkedYAMLException syntax) {
      int line = syntax.getProblemMark().getLine() + 1;
      return "line " + line + ": " + syntax.getProblem().replaceAll("\\R", " ");
    }
    String cause = String.valueOf(error.getOriginalMessage()).replaceAll("\\R", " ");
    return (error.getLocation() == null ? "" : "line " + error.getLocation().getLineNr() + ": ")
        + (cause.startsWith("Trailing token") ? "more than one document" : cause);
  }

  private static BadInputException refusal(int line, String cause) {
    return new BadInputException("line " + line + ": " + cause);
  }
}
