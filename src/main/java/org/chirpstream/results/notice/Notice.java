package org.chirpstream.results.notice;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.event.Warning;
import org.jspecify.annotations.Nullable;

/**
 * An alert as JSON in the shape of an IGWN public notice, marked as a test event. It depends on the
 * alert alone, so a replay gives the same bytes.
 */
public final class Notice {
  /** What a notice says of its event. */
  public enum Type {
    EARLYWARNING,
    PRELIMINARY,
    UPDATE,
    RETRACTION
  }

  static final String PIPELINE = "Chirpstream";
  private static final double ONE_A_MONTH_HZ = 1.0 / (30 * 86_400);
  private static final int ALPHABET = 26;

  /** Enough to number the milliseconds of a day. */
  private static final int LETTERS = 6;

  private Notice() {}

  /** One line of JSON. Except for a retraction, the alert must have a false-alarm rate. */
  public static String of(Alert alert, Type type) {
    return of(alert, type, null);
  }

  /**
   * @param first no notice has told of its merger yet
   */
  public static Type typeOf(Alert alert, boolean first) {
    return alert.isRetracted()
        ? Type.RETRACTION
        : alert.isEarly() ? Type.EARLYWARNING : first ? Type.PRELIMINARY : Type.UPDATE;
  }

  /** With a sky map, as the bytes of its FITS file. */
  public static String of(Alert alert, Type type, byte @Nullable [] skyMap) {
    ObjectNode notice = JsonNodeFactory.instance.objectNode();
    notice.put("alert_type", type.name());
    notice.put("time_created", secondAfter(knownNanos(alert)));
    notice.put("superevent_id", supereventId(alert.eventId()));
    notice.putObject("urls");
    if (type == Type.RETRACTION) {
      notice.putNull("event");
    } else {
      describe(alert, notice.putObject("event"), skyMap);
    }
    notice.putNull("external_coinc");
    return notice.toString();
  }

  /** "TS", the UTC date, and the millisecond of that day in base 26: unique, and in time order. */
  public static String supereventId(String eventId) {
    if (!eventId.matches("CS\\d{1,13}")) {
      throw new IllegalArgumentException("not an event id: " + eventId);
    }
    long gpsMillis = Long.parseLong(eventId.substring(2));
    // As yyyyMMddHHmmssSSS. Reading the text keeps a leap second apart from its neighbours.
    String utc = Gps.utc(Math.multiplyExact(gpsMillis, 1_000_000L)).replaceAll("\\D", "");
    int minutes = Integer.parseInt(utc, 8, 10, 10) * 60 + Integer.parseInt(utc, 10, 12, 10);
    int millis = minutes * 60_000 + Integer.parseInt(utc.substring(12));
    char[] letters = new char[LETTERS];
    for (int i = LETTERS - 1; i >= 0; i--) {
      letters[i] = (char) ('a' + millis % ALPHABET);
      millis /= ALPHABET;
    }
    return "TS" + utc.substring(2, 8) + new String(letters);
  }

  private static void describe(Alert alert, ObjectNode event, byte @Nullable [] skyMap) {
    Double farHz = alert.farHz();
    if (farHz == null) {
      throw new IllegalArgumentException(alert.eventId() + " has no false-alarm rate");
    }
    event.put("time", Gps.utc(alert.gpsNanos()));
    event.put("far", farHz);
    event.put(
        "significant",
        farHz < ONE_A_MONTH_HZ
            && !alert.flags().contains(Alert.SINGLE_SITE)
            && !isLikelierNoise(alert));
    ArrayNode instruments = event.putArray("instruments");
    alert.detectors().forEach(detector -> instruments.add(detector.name()));
    event.put("group", "CBC");
    event.put("pipeline", PIPELINE);
    event.put("search", alert.isEarly() ? "EarlyWarning" : "AllSky");
    ObjectNode classification = event.putObject("classification");
    ObjectNode properties = event.putObject("properties");
    Source source = alert.source();
    if (source != null) {
      source.classification().forEach(classification::put);
      source.properties().forEach(properties::put);
    }
    event.putNull("duration");
    event.putNull("central_frequency");
    event.put("skymap", skyMap == null ? null : Base64.getEncoder().encodeToString(skyMap));
  }

  /** Where sources are rare, noise at one a month outnumbers them. */
  private static boolean isLikelierNoise(Alert alert) {
    return alert.source() != null && alert.source().pAstro() < 0.5;
  }

  private static String secondAfter(long gpsNanos) {
    return Gps.utc((gpsNanos / Gps.SECOND + 1) * Gps.SECOND).replace(".000Z", "Z");
  }

  private static long knownNanos(Alert alert) {
    Warning warning = alert.source() == null ? null : alert.source().warning();
    return warning != null && alert.isEarly() && !alert.isRetracted()
        ? warning.dataNanos()
        : alert.gpsNanos();
  }
}
