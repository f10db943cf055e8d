package org.chirpstream.report;

import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Text;
import org.chirpstream.plot.Figures;
import org.chirpstream.search.event.Alert;

/** How the page writes times, rates and counts. */
final class Words {
  /** A unit of time. */
  record Unit(String symbol, double seconds) {
    private static final List<Unit> LONGEST_FIRST =
        List.of(
            new Unit("years", 365.25 * 86_400),
            new Unit("days", 86_400),
            new Unit("h", 3600),
            new Unit("min", 60));

    static Unit suiting(double seconds) {
      return LONGEST_FIRST.stream()
          .filter(unit -> seconds >= Math.max(600, 2 * unit.seconds()))
          .findFirst()
          .orElse(new Unit("s", 1));
    }
  }

  private Words() {}

  static String duration(long nanos) {
    return duration(Gps.seconds(nanos), 4);
  }

  private static String duration(double seconds, int figures) {
    Unit unit = Unit.suiting(seconds);
    return Figures.of(seconds / unit.seconds(), figures) + "\u00a0" + unit.symbol();
  }

  static String falseAlarmRate(Alert event) {
    Double hz = event.farHz();
    if (hz == null) {
      return "not computed";
    }
    String below = Boolean.TRUE.equals(event.farIsLimit()) ? "below " : "";
    return below + "1 in " + duration(1 / hz, 2) + " (" + Figures.of(hz, 2) + "\u00a0Hz)";
  }

  static String count(long number, String noun) {
    return Text.format("%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  static String fixed(double value, int decimals) {
    return Text.format("%." + decimals + "f", value);
  }

  /** Cut to milliseconds, as UTC is. */
  static String gps(long nanos) {
    return Gps.decimal(nanos).setScale(3, RoundingMode.FLOOR).toPlainString();
  }

  static String list(List<?> items) {
    return Text.join(", ", items, String::valueOf);
  }

  static String chances(Map<String, Double> byName) {
    return Text.join(", ", byName.entrySet(), one -> one.getKey() + " " + fixed(one.getValue(), 3));
  }
}
