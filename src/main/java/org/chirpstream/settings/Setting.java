package org.chirpstream.settings;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chirpstream.input.Numbers;

/**
 * One key that a user may set.
 *
 * @param allowed the values that it takes, in words that follow "must be"
 */
public record Setting(String key, String allowed, Predicate<String> accepts) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");

  public static Setting number(String key, double min, double max) {
    return new Setting(
        key,
        "a number from " + Numbers.plain(min) + " to " + Numbers.plain(max),
        text -> inRange(text, min, max));
  }

  public static Setting whole(String key, int min, int max) {
    return new Setting(
        key,
        "a whole number from " + min + " to " + max,
        text -> inRange(text, min, max) && Double.parseDouble(text) % 1 == 0);
  }

  static Setting powerOfTwo(String key, double min, double max) {
    return new Setting(
        key,
        "a power of two from " + Numbers.plain(min) + " to " + Numbers.plain(max),
        text -> inRange(text, min, max) && isPowerOfTwo(Double.parseDouble(text)));
  }

  public static Setting choice(String key, List<String> choices) {
    return new Setting(
        key,
        "one of " + String.join(", ", choices),
        text -> choices.stream().anyMatch(text::equalsIgnoreCase));
  }

  public static Setting flag(String key) {
    return choice(key, List.of("true", "false"));
  }

  /** At least {@code fewest} different values, each of which the given setting would accept. */
  public static Setting listOf(int fewest, Setting item) {
    return new Setting(
        item.key(),
        "a list of " + fewest + " or more, each " + item.allowed(),
        text -> items(text).size() >= fewest && items(text).stream().allMatch(item.accepts()));
  }

  public Setting orZero() {
    return new Setting(key, allowed + ", or 0 for off", accepts.or(text -> inRange(text, 0, 0)));
  }

  static List<String> items(String text) {
    return Pattern.compile("[\\s,\\[\\]]+")
        .splitAsStream(text.toUpperCase(Locale.ROOT))
        .filter(item -> !item.isEmpty())
        .distinct()
        .toList();
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  private static boolean inRange(String text, double min, double max) {
    return isNumber(text) && Double.parseDouble(text) >= min && Double.parseDouble(text) <= max;
  }

  private static boolean isPowerOfTwo(double value) {
    return value == Math.scalb(1.0, Math.getExponent(value));
  }
}
