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
      throw new BadInputException(
          option
              + " must be from "
              + Figures.of(min, 6)
              + " to "
              + Figures.of(max, 6)
              + ", not "
              + (Double.isNaN(value) ? "NaN" : Figures.of(value, 9)));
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
