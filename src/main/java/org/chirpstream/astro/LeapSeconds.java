package org.chirpstream.astro;

import java.time.LocalDate;
import java.util.Arrays;

/** The leap seconds since the GPS epoch. A newly announced one goes at the end of the list. */
final class LeapSeconds {
  static final long GPS_EPOCH_UNIX_SECONDS = 315_964_800;

  /** The months that began just after a leap second. */
  private static final String MONTHS =
      "1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01"
          + " 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01";

  private static final long[] GPS_SECONDS = gpsSeconds(MONTHS.split(" "));

  private LeapSeconds() {}

  static boolean isLeap(long gpsSecond) {
    return Arrays.binarySearch(GPS_SECONDS, gpsSecond) >= 0;
  }

  /** GPS minus UTC in seconds, counting a leap second from its start. */
  static int upTo(long gpsSecond) {
    int index = Arrays.binarySearch(GPS_SECONDS, gpsSecond);
    return Math.abs(index + 1);
  }

  /** The GPS second of a Unix second, which is never a leap second. */
  static long gpsSecond(long unixSecond) {
    long second = unixSecond - GPS_EPOCH_UNIX_SECONDS;
    for (long leap : GPS_SECONDS) {
      if (second >= leap) {
        second++;
      }
    }
    return second;
  }

  private static long[] gpsSeconds(String[] months) {
    long[] seconds = new long[months.length];
    for (int i = 0; i < months.length; i++) {
      long unixSeconds = LocalDate.parse(months[i] + "-01").toEpochDay() * 86_400;
      seconds[i] = unixSeconds - GPS_EPOCH_UNIX_SECONDS + i;
    }
    return seconds;
  }
}
