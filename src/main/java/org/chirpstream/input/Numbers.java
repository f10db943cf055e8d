package org.chirpstream.input;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Decimal numbers as people and spreadsheets write them. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(nan|inf|infinity)");
  private static final Pattern COMMA_BETWEEN_DIGITS = Pattern.compile("\\d,\\d");

  private Numbers() {}

  public static boolean isDecimal(String text) {
    return DECIMAL.matcher(text).matches();
  }

  /** The number, or NaN for a word such as "inf". A refusal starts with {@code what}. */
  public static double parse(String text, String what) {
    if (isDecimal(text)) {
      // Fortran writes its exponents with a D.
      return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return Double.NaN;
    }
    throw new BadInputException(what + " is not a number: " + Lines.quoted(text) + commaHint(text));
  }

  /** The end of a message about refused text: 1,500 may be 1.5 or 1500, so neither is guessed. */
  public static String commaHint(String text) {
    return COMMA_BETWEEN_DIGITS.matcher(text).find()
        ? "; a decimal comma or thousands separator is ambiguous, so write numbers as 1234.5"
        : "";
  }

  /** For a message: without an exponent or trailing zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
