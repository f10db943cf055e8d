package org.chirpstream.data.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;

/** When the events of one scenario entry happen: once, periodically or as a Poisson process. */
final class Schedule {
  private Schedule() {}

  /** GPS times in order, all inside the span. More than {@code room} of them are refused. */
  static List<Long> read(Fields entry, Segment span, Seed seed, int room) {
    entry.allowAtMostOneOf("every", "per_hour");
    double duration = Gps.seconds(span.durationNanos());
    boolean isRandom = entry.has("per_hour");
    boolean isPeriodic = entry.has("every");
    if (entry.has("count") && !isRandom && !isPeriodic) {
      throw entry.refuse("count", "needs every or per_hour");
    }
    if (entry.has("jitter") && !isPeriodic) {
      throw entry.refuse("jitter", "needs every");
    }
    double first = isRandom && !entry.has("time") ? 0 : entry.number("time", 0, duration);
    double step =
        isRandom
            ? 3600 / entry.number("per_hour", 1e-3, 1e6)
            : entry.numberOr(1, "every", 0.01, 1e7);
    Range jitter = new Range(0, entry.numberOr(0, "jitter", 0, step));
    long count = entry.wholeOr(isRandom || isPeriodic ? Long.MAX_VALUE : 1, "count", 0, 10_000_000);

    SplittableRandom random = seed.child("times").random();
    List<Long> times = new ArrayList<>();
    double seconds = first;
    while (times.size() < count) {
      seconds =
          isRandom
              ? seconds + step * random.nextExponential()
              : first + times.size() * step + jitter.uniform(random);
      if (seconds >= duration) {
        break;
      }
      if (times.size() == room) {
        throw new BadInputException(
            "%s: past the limit of %s injections and %s glitches in a scenario"
                .formatted(entry.where(), Scenario.MAX_INJECTIONS, Scenario.MAX_GLITCHES));
      }
      times.add(span.startNanos() + Gps.nanos(seconds));
    }
    if (count != Long.MAX_VALUE && times.size() < count) {
      throw entry.refuse(
          entry.has("count") ? "count" : "time",
          "only " + times.size() + " of " + count + " fit before the scenario ends");
    }
    return times;
  }
}
