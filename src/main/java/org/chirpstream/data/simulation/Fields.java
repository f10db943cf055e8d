package org.chirpstream.data.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Numbers;
import org.chirpstream.input.YamlText;

/**
 * One YAML mapping, read key by key in any letter case. Every refusal names the file and the key's
 * full path.
 */
final class Fields {
  private final Map<String, JsonNode> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final String prefix;

  /** The prefix goes before each key in messages, as in "demo.yaml: detectors.H1.". */
  Fields(JsonNode node, String prefix) {
    this.prefix = prefix;
    if (!node.isObject() && !node.isNull() && !node.isMissingNode()) {
      throw new BadInputException(where() + ": expected keys and values, got " + shown(node));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      if (values.put(field.getKey(), field.getValue()) != null) {
        throw refuse(field.getKey(), "is given twice");
      }
    }
  }

  /** A whole file, which refusals call {@code name}. {@code what} is the kind of file. */
  static Fields parse(String yaml, String name, String what, List<String> keys) {
    JsonNode root;
    try {
      root = YamlText.parse(yaml, keys);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": not a YAML " + what + ": " + e.getMessage(), e);
    }
    Fields fields = new Fields(root, name + ": ");
    fields.allowOnly(keys.toArray(String[]::new));
    return fields;
  }

  /** The file and this mapping's path. */
  String where() {
    return prefix.replaceFirst("(\\.|: )$", "");
  }

  BadInputException refuse(String key, String cause) {
    return new BadInputException(prefix + key.replaceAll("\\R", " ") + ": " + cause);
  }

  /** Runs a step whose own refusals do not know the key. */
  <T> T at(String key, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw refuse(key, String.valueOf(e.getMessage()).replaceAll("\\R", " "));
    }
  }

  void allowOnly(String... known) {
    for (String key : keys()) {
      if (Stream.of(known).noneMatch(key::equalsIgnoreCase)) {
        throw refuse(key, "unknown key; known are " + String.join(", ", known));
      }
    }
  }

  void allowAtMostOneOf(String... rivals) {
    List<String> given = Stream.of(rivals).filter(this::has).toList();
    if (given.size() > 1) {
      throw refuse(given.get(1), "cannot be given together with " + given.get(0));
    }
  }

  List<String> keys() {
    return List.copyOf(values.keySet());
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  JsonNode value(String key) {
    if (!has(key)) {
      throw refuse(key, "is required");
    }
    return valueOrMissing(key);
  }

  Fields mapping(String key) {
    return new Fields(valueOrMissing(key), prefix + key + ".");
  }

  /** A list of mappings, empty when the key is absent. */
  List<Fields> list(String key) {
    JsonNode items = valueOrMissing(key);
    if (!items.isArray() && !items.isNull() && !items.isMissingNode()) {
      throw refuse(key, "expected a list, got " + shown(items));
    }
    return IntStream.range(0, items.size())
        .mapToObj(i -> new Fields(items.get(i), prefix + key + "[" + i + "]."))
        .toList();
  }

  String text(String key) {
    if (!value(key).isTextual()) {
      throw refuse(key, "expected a name, got " + shown(value(key)));
    }
    return value(key).asText();
  }

  /** One of the given words; the first when the key is absent. */
  String choice(String key, String... words) {
    String word = has(key) ? text(key).toLowerCase(Locale.ROOT) : words[0];
    if (!List.of(words).contains(word)) {
      throw refuse(key, "expected " + String.join(" or ", words) + ", got " + shown(value(key)));
    }
    return word;
  }

  double number(String key, double min, double max) {
    return checked(key, value(key), min, max);
  }

  double numberOr(double fallback, String key, double min, double max) {
    return has(key) ? number(key, min, max) : fallback;
  }

  long whole(String key, long min, long max) {
    double number = number(key, (double) min, (double) max);
    if (number != Math.rint(number)) {
      throw refuse(key, "expected a whole number, got " + shown(value(key)));
    }
    return (long) number;
  }

  long wholeOr(long fallback, String key, long min, long max) {
    return has(key) ? whole(key, min, max) : fallback;
  }

  /** A number, or [low, high]. */
  Range range(String key, double min, double max) {
    JsonNode value = value(key);
    if (!value.isArray()) {
      return Range.exactly(number(key, min, max));
    }
    if (value.size() != 2 || value.get(0).asDouble() > value.get(1).asDouble()) {
      throw refuse(key, "expected a number or [low, high], got " + shown(value));
    }
    return new Range(checked(key, value.get(0), min, max), checked(key, value.get(1), min, max));
  }

  Range rangeOr(Range fallback, String key, double min, double max) {
    return has(key) ? range(key, min, max) : fallback;
  }

  private JsonNode valueOrMissing(String key) {
    return values.getOrDefault(key, MissingNode.getInstance());
  }

  private double checked(String key, JsonNode value, double min, double max) {
    boolean isNumber = value.isNumber() || Numbers.isDecimal(value.asText());
    double number = isNumber ? value.asDouble(Double.NaN) : Double.NaN;
    if (!(number >= min && number <= max)) {
      String range = "expected a number from " + Numbers.plain(min) + " to " + Numbers.plain(max);
      throw refuse(key, range + ", got " + shown(value) + Numbers.commaHint(value.asText()));
    }
    return number;
  }

  private static String shown(JsonNode value) {
    String text = value.toString();
    return text.length() > 60 ? text.substring(0, 60) + "..." : text;
  }
}
