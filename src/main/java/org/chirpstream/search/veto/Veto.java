package org.chirpstream.search.veto;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * Time that is known to be bad or doubtful, from {@code startNanos} up to, but without, {@code
 * endNanos}.
 *
 * @param detector null for all detectors
 * @param hard true removes triggers and live time; false, a conditional veto, only flags alerts
 * @param reason may be empty
 */
public record Veto(
    @Nullable Detector detector, long startNanos, long endNanos, boolean hard, String reason)
    implements Serializable {
  public static final int MAX_REASON_LENGTH = 200;

  public Veto {
    if (endNanos < startNanos) {
      throw new BadInputException(
          "the veto ends at %s, before its start at %s"
              .formatted(
                  Gps.decimal(endNanos).toPlainString(), Gps.decimal(startNanos).toPlainString()));
    }
    if (startNanos < 0 || endNanos > Gps.LATEST_NANOS) {
      throw new BadInputException("the veto is outside the GPS times 0 to 4e9");
    }
    if (reason.length() > MAX_REASON_LENGTH) {
      throw new BadInputException(
          "the veto's reason is longer than " + MAX_REASON_LENGTH + " characters");
    }
  }

  public boolean appliesTo(Detector other) {
    return detector == null || detector == other;
  }

  public Segment segment() {
    return new Segment(startNanos, endNanos);
  }

  /** The detectors whose triggers it covers. */
  public List<Detector> covered(List<Trigger> triggers) {
    return triggers.stream()
        .filter(one -> appliesTo(one.detector()) && segment().contains(one.dataNanos()))
        .map(Trigger::detector)
        .toList();
  }

  /** As in "hard veto in H1: timing fault". */
  public String describe() {
    return "%s veto in %s%s"
        .formatted(
            hard ? "hard" : "conditional",
            Objects.toString(detector, "all detectors"),
            reason.isEmpty() ? "" : ": " + reason);
  }
}
