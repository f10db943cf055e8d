package org.chirpstream.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a plot. Its title carries the unit, as in "Distance (Mpc)".
 *
 * @param min null to fit the data, as {@code max}
 * @param names stand for the numbers, unless empty
 */
public record Axis(
    String title,
    boolean logarithmic,
    @Nullable Double min,
    @Nullable Double max,
    List<String> names) {
  public static Axis linear(String title) {
    return new Axis(title, false, null, null, List.of());
  }

  /** Values that are not positive are left out of the plot. */
  public static Axis log(String title) {
    return new Axis(title, true, null, null, List.of());
  }

  /** Rows or columns at 0, 1, 2 and so on. */
  public static Axis named(String title, List<String> names) {
    return new Axis(title, false, -0.5, names.size() - 0.5, names);
  }

  public Axis between(double low, double high) {
    return new Axis(title, logarithmic, low, high, names);
  }

  public Axis from(double low) {
    return new Axis(title, logarithmic, low, max, names);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0);
  }

  /** The limits given, or else those of the values with a margin. Never of zero length. */
  Scale fit(DoubleStream values) {
    DoubleSummaryStatistics seen =
        values.filter(this::canShow).map(this::straighten).summaryStatistics();
    double low = min != null ? straighten(min) : seen.getCount() == 0 ? 0 : seen.getMin();
    double high = max != null ? straighten(max) : seen.getCount() == 0 ? low + 1 : seen.getMax();
    boolean flat = high - low <= 1e-9 * Math.abs(low);
    double margin = flat ? (logarithmic || low == 0 ? 0.5 : Math.abs(low) / 10) : (high - low) / 25;
    return new Scale(
        title,
        logarithmic,
        unstraighten(min == null ? Math.min(low, high) - margin : low),
        unstraighten(max == null || (flat && min != null) ? Math.max(low, high) + margin : high),
        names);
  }

  private double straighten(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double unstraighten(double value) {
    return logarithmic ? Math.pow(10, value) : value;
  }
}
