package org.chirpstream.aligned.filter;

/**
 * The top of a parabola through three evenly spaced values.
 *
 * @param offset from the middle one, in steps
 */
public record Parabola(double offset, double value) {
  /** Looks no further than {@code reach} steps. */
  public static Parabola through(double before, double middle, double after, double reach) {
    double slope = (after - before) / 2;
    double curvature = 2 * middle - before - after;
    double offset =
        curvature > 0
            ? Math.max(-reach, Math.min(reach, slope / curvature))
            : Math.signum(slope) * Math.min(1, reach);
    return new Parabola(offset, middle + offset * (slope - offset * curvature / 2));
  }
}
