package org.chirpstream.plot;

import java.util.Locale;

/** So many found of so many, with the Wilson interval of one standard deviation. */
public record Share(long found, long total) {
  public double value() {
    return (double) found / total;
  }

  public double low() {
    return Math.max(0, middle() - halfWidth());
  }

  public double high() {
    return Math.min(1, middle() + halfWidth());
  }

  public String percent() {
    return String.format(
        Locale.ROOT, "%.1f (%.1f to %.1f)", 100 * value(), 100 * low(), 100 * high());
  }

  private double middle() {
    return (found + 0.5) / (total + 1);
  }

  private double halfWidth() {
    return Math.sqrt(found * (1 - value()) + 0.25) / (total + 1);
  }
}
