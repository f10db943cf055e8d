package org.chirpstream.plot;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a reader wants them. */
public final class Figures {
  private Figures() {}

  /** A bin's label. The last bin may have no upper edge. */
  public static String bin(double from, double to) {
    return of(from, 3) + (Double.isInfinite(to) ? " and up" : " to " + of(to, 3));
  }

  /** At most so many significant figures, with an exponent only if it is very large or small. */
  public static String of(double value, int significant) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(significant)).stripTrailingZeros();
    int power = rounded.precision() - rounded.scale() - 1;
    return power >= -3 && power < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }
}
