package org.chirpstream.plot;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Text;

/** So many found of so many, with the Wilson interval of one standard deviation. */
public record Share(long found, long total) {
  private static final double ONE_SIGMA = Erf.erf(Math.sqrt(0.5));

  public double value() {
    return (double) found / total;
  }

  public double low() {
    return found == 0 ? 0 : interval().getLowerBound();
  }

  public double high() {
    return found == total ? 1 : interval().getUpperBound();
  }

  public String percent() {
    return Text.format("%.1f (%.1f to %.1f)", 100 * value(), 100 * low(), 100 * high());
  }

  /** As CSV: the total, those found, the share and its interval. */
  public String cells() {
    return Csv.cells(total, found, value(), low(), high());
  }

  private ConfidenceInterval interval() {
    return IntervalUtils.getWilsonScoreInterval(
        Math.toIntExact(total), Math.toIntExact(found), ONE_SIGMA);
  }
}
