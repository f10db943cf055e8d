package org.chirpstream.plot;

import java.util.List;

/** An axis whose limits are settled. */
record Scale(String title, boolean logarithmic, double min, double max, List<String> names) {
  Scale(String title, boolean logarithmic, double min, double max) {
    this(title, logarithmic, min, max, List.of());
  }

  /** 0 at the lower limit and 1 at the upper. */
  double share(double value) {
    return logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  }

  double at(double share) {
    return logarithmic ? min * Math.pow(max / min, share) : min + share * (max - min);
  }

  /** A logarithmic axis has a tick at every digit of a decade, and labels as many as fit. */
  String label(double tick) {
    if (!names.isEmpty()) {
      int row = (int) Math.round(tick);
      boolean onRow = Math.abs(tick - row) < 1e-6 && row >= 0 && row < names.size();
      // The library draws no labels at all if those of the two limits are equal.
      return onRow ? names.get(row) : tick < 0 ? " " : "  ";
    }
    if (!logarithmic) {
      return Figures.of(Math.abs(tick) < 1e-9 * (max - min) ? 0 : tick, 6);
    }
    double decades = Math.log10(max / min);
    int power = (int) Math.floor(Math.log10(tick) + 1e-9);
    long digit = Math.round(tick / Math.pow(10, power));
    boolean labelled =
        decades < 0.8
            || (digit == 1 && power % (int) Math.ceil(decades / 9) == 0)
            || (decades < 1.3 && (digit == 3 || digit == 7))
            || (decades < 2.7 && (digit == 2 || digit == 5));
    return labelled ? Figures.of(tick, 3) : " ";
  }
}
