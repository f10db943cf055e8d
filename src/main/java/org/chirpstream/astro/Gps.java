package org.chirpstream.astro;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.chirpstream.input.BadInputException;

/** GPS time, held everywhere as whole nanoseconds in a {@code long}. */
public final class Gps {
  public static final long SECOND = 1_000_000_000L;

  private Gps() {}

  /** A duration in nanoseconds. Not for GPS times, which a double holds only to 0.1 µs. */
  public static long nanos(double seconds) {
    return Math.round(seconds * SECOND);
  }

  /** A duration in seconds. */
  public static double seconds(long nanos) {
    return (double) nanos / SECOND;
  }

  /** Exact decimal seconds, for output. */
  public static BigDecimal decimal(long nanos) {
    BigDecimal seconds = BigDecimal.valueOf(nanos, 9).stripTrailingZeros();
    return seconds.scale() < 0 ? seconds.setScale(0) : seconds;
  }

  /** Reads decimal GPS seconds exactly. */
  public static long parse(String text) {
    try {
      BigDecimal seconds = new BigDecimal(text.strip());
      if (seconds.signum() >= 0 && seconds.doubleValue() < 4e9 && Math.abs(seconds.scale()) < 100) {
        return seconds.movePointRight(9).setScale(0, RoundingMode.HALF_EVEN).longValueExact();
      }
      throw new BadInputException("'" + text + "' is outside the GPS times 0 to 4e9");
    } catch (NumberFormatException e) {
      throw new BadInputException("'" + text + "' is not a GPS time in seconds", e);
    }
  }
}
