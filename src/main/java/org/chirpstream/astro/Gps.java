package org.chirpstream.astro;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;
import org.chirpstream.input.Text;

/** GPS time, held everywhere as whole nanoseconds in a {@code long}. */
public final class Gps {
  public static final long SECOND = 1_000_000_000L;

  private static final int MAX_TEXT_LENGTH = 100;
  private static final long NOON_2000_UNIX_SECONDS = 946_728_000;

  /** The latest time that is accepted, which leaves room for sums without overflow. */
  public static final long LATEST_NANOS = 4_000_000_000L * SECOND;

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

  /** The same as text, never with an exponent. */
  public static String text(long nanos) {
    return decimal(nanos).toPlainString();
  }

  /** Reads decimal GPS seconds or an ISO 8601 time exactly. A time without a zone is UTC. */
  public static long parse(String text) {
    String time = text.strip();
    if (time.length() > MAX_TEXT_LENGTH) {
      throw new BadInputException(Lines.quoted(time) + " is too long for a time");
    }
    try {
      BigDecimal seconds =
          IsoTime.startsWithDate(time) ? IsoTime.gpsSeconds(time) : new BigDecimal(time);
      if (seconds.signum() >= 0
          && Math.abs((long) seconds.scale()) < 100
          && seconds.doubleValue() < 4e9) {
        return seconds.movePointRight(9).setScale(0, RoundingMode.HALF_EVEN).longValueExact();
      }
      throw new BadInputException(Lines.quoted(time) + " is outside the GPS times 0 to 4e9");
    } catch (NumberFormatException e) {
      throw new BadInputException(
          Lines.quoted(time)
              + " is not a GPS time in seconds or an ISO UTC time"
              + Numbers.commaHint(time),
          e);
    }
  }

  /** ISO 8601, truncated to milliseconds. A leap second reads 23:59:60. */
  public static String utc(long nanos) {
    long second = Math.floorDiv(nanos, SECOND);
    LocalDateTime time = LocalDateTime.ofEpochSecond(unixSecond(second), 0, ZoneOffset.UTC);
    int shownSecond = LeapSeconds.isLeap(second) ? 60 : time.getSecond();
    long millis = Math.floorMod(nanos, SECOND) / 1_000_000;
    return Text.format("%1$tFT%1$tR:%2$02d.%3$03dZ", time, shownSecond, millis);
  }

  /** Greenwich mean sidereal time in radians from 0 to 2π (IAU 1982), taking UT1 as UTC. */
  public static double siderealAngle(long nanos) {
    double elapsed =
        (unixSecond(Math.floorDiv(nanos, SECOND)) - NOON_2000_UNIX_SECONDS)
            + seconds(Math.floorMod(nanos, SECOND));
    double centuries = elapsed / (36_525 * 86_400.0);
    double gain = centuries * (8_640_184.812866 + centuries * (0.093104 - centuries * 6.2e-6));
    double turns = (67_310.54841 + elapsed + gain) / 86_400;
    return 2 * Math.PI * (turns - Math.floor(turns));
  }

  private static long unixSecond(long gpsSecond) {
    return gpsSecond + LeapSeconds.GPS_EPOCH_UNIX_SECONDS - LeapSeconds.upTo(gpsSecond);
  }
}
