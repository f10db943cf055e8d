package org.chirpstream.astro;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;

/** Turns an ISO 8601 date and time into GPS time. Without a zone it is UTC. */
final class IsoTime {
  private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\d\\d?[-/.]\\d");

  /** Seconds are required, since spreadsheets drop them silently. */
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?<day>\\d{4}-\\d\\d-\\d\\d)[T ](?<minute>\\d\\d:\\d\\d):(?<second>[0-5]\\d|60)"
              + "(?<fraction>\\.\\d+)? ?(?:Z|UTC|(?<offset>[-+]\\d\\d(?::?\\d\\d)?))?");

  private IsoTime() {}

  static boolean startsWithDate(String text) {
    return DATE.matcher(text).lookingAt();
  }

  static BigDecimal gpsSeconds(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new BadInputException(
          Lines.quoted(text) + " is not a full ISO time, such as 2015-09-14T09:50:45.4Z");
    }
    int second = Integer.parseInt(time.group("second"));
    // The leap second comes at the end of a minute, so the minute's start fixes GPS minus UTC.
    long gpsSecond = LeapSeconds.gpsSecond(unixMinute(time)) + second;
    if (second == 60 && !LeapSeconds.isLeap(gpsSecond)) {
      throw new BadInputException(Lines.quoted(text) + " is not a leap second");
    }
    String fraction = Objects.requireNonNullElse(time.group("fraction"), "0");
    return BigDecimal.valueOf(gpsSecond).add(new BigDecimal(fraction));
  }

  /** The Unix second at which the time's minute starts. */
  private static long unixMinute(Matcher time) {
    try {
      return LocalDateTime.parse(time.group("day") + "T" + time.group("minute"))
          .toEpochSecond(ZoneOffset.of(Objects.requireNonNullElse(time.group("offset"), "Z")));
    } catch (DateTimeException e) {
      throw new BadInputException(Lines.quoted(time.group()) + " is no real date and time", e);
    }
  }
}
