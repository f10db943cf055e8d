package org.chirpstream.input;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the text of messages and tables. */
public final class Text {
  private Text() {}

  /** As {@link String#format}, with a decimal point in every locale. */
  public static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static <T> String join(String separator, Collection<T> items, Function<T, ?> text) {
    return items.stream().map(text).map(String::valueOf).collect(Collectors.joining(separator));
  }
}
