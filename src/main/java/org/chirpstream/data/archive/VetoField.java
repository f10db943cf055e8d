package org.chirpstream.data.archive;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Numbers;
import org.chirpstream.search.veto.Veto;

/** What a veto file can say of a veto, and how each is read. */
enum VetoField {
  START("(gps_?)?start(_time|_gps)?"),
  END("(gps_?)?(end|stop)(_time|_gps)?"),
  DURATION("duration"),
  DETECTOR("detector|ifos?|instrument"),
  KIND("kind|category"),
  REASON("reason|name"),
  IGNORED("|index|seg|comment"),
  UNKNOWN(".*");

  /** Programs that subtract GPS times as doubles are out by a few tenths of this. */
  private static final long DURATION_TOLERANCE_NANOS = 1000;

  private final String names;

  VetoField(String names) {
    this.names = names;
  }

  /** An unknown name is refused: a misspelt "detector", if ignored, would veto all of them. */
  static VetoField named(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("\\h+", "_");
    return Stream.of(values()).filter(one -> plain.matches(one.names)).findFirst().orElse(UNKNOWN);
  }

  /** The field that a cell of an unknown column belongs in, if it clearly is one. */
  static Optional<VetoField> suggestedBy(String cell) {
    return cell.matches("(?i)LHO|LLO|Hanford|Livingston|Virgo|KAGRA|GEO(600)?")
            || (cell.matches("(?i)([A-Z]\\d[, ]?){1,6}") && !Detector.namedIn(cell).isEmpty())
        ? Optional.of(DETECTOR)
        : cell.equalsIgnoreCase("conditional") ? Optional.of(KIND) : Optional.empty();
  }

  static Veto toVeto(Map<VetoField, String> fields) {
    String detector = fields.getOrDefault(DETECTOR, "all");
    Veto veto =
        new Veto(
            detector.equalsIgnoreCase("all") ? null : Detector.parse(detector),
            START.nanos(fields),
            END.nanos(fields),
            isHard(fields.getOrDefault(KIND, "hard")),
            fields.getOrDefault(REASON, ""));
    long spanNanos = veto.segment().durationNanos();
    if (fields.containsKey(DURATION)
        && Math.abs(DURATION.nanos(fields) - spanNanos) > DURATION_TOLERANCE_NANOS) {
      throw new BadInputException(
          "the duration is %s, but end - start is %s"
              .formatted(fields.get(DURATION), Gps.text(spanNanos)));
    }
    return veto;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private long nanos(Map<VetoField, String> fields) {
    String text = fields.get(this);
    if (text == null) {
      throw new BadInputException("the " + label() + " is missing");
    }
    return this == DURATION ? Gps.parse(text) : exactNanos(text);
  }

  static long exactNanos(String text) {
    long nanos = Gps.parse(text);
    // Spreadsheets save 1126259462 as 1.13E+09.
    if (Numbers.isDecimal(text) && new BigDecimal(text).scale() < 0) {
      throw new BadInputException("'" + text + "' is rounded; write the GPS time in full");
    }
    return nanos;
  }

  private static boolean isHard(String kind) {
    return switch (kind.toLowerCase(Locale.ROOT)) {
      case "hard" -> true;
      case "conditional" -> false;
      default -> throw new BadInputException("the kind is '" + kind + "', not hard or conditional");
    };
  }
}
