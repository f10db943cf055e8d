package org.chirpstream.cli.options;

import org.chirpstream.input.BadInputException;
import org.chirpstream.plot.Figures;
import org.jspecify.annotations.Nullable;

/** Refuses an option's number by the option's name. */
public final class Ranges {
  private Ranges() {}

  public static int check(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(
          option + " must be from " + min + " to " + max + ", not " + value);
    }
    return value;
  }

  public static double check(String option, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      String given = Double.isNaN(value) ? "NaN" : Figures.of(value, 9);
      throw new BadInputException(
          "%s must be from %s to %s, not %s"
              .formatted(option, Figures.of(min, 6), Figures.of(max, 6), given));
    }
    return value;
  }

  public static double required(String option, @Nullable Double value, double min, double max) {
    if (value == null) {
      throw new BadInputException(option + " is missing");
    }
    return check(option, value, min, max);
  }
}
