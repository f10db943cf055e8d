package org.chirpstream.search.estimate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Posterior samples in a few numbers.
 *
 * @param snr the network SNR of the waveform that fits best
 * @param intervals the 5%, 50% and 95% points of the {@link SampleTable#HEADLINE} columns
 */
public record Estimate(int effectiveSamples, double snr, Map<String, List<Double>> intervals) {
  public static final String FOLDER = "posteriors";

  private static final MathContext DIGITS = new MathContext(6);

  public static Estimate of(List<Sample> samples, int effectiveSamples) {
    Map<String, List<Double>> intervals = new LinkedHashMap<>();
    for (String name : SampleTable.HEADLINE) {
      double[] values = SampleTable.column(samples, name);
      intervals.put(
          name,
          DoubleStream.of(5, 50, 95)
              .mapToObj(percent -> rounded(StatUtils.percentile(values, percent)))
              .toList());
    }
    return new Estimate(effectiveSamples, rounded(Sample.best(samples).snr()), intervals);
  }

  public double median(String name) {
    return Objects.requireNonNull(intervals.get(name), name).get(1);
  }

  /** Within a run's folder. */
  public static String fileOf(String eventId) {
    return FOLDER + "/" + eventId + ".dat";
  }

  /** The samples of one version, on the products topic. */
  public static String fileOf(String eventId, int version) {
    return fileOf(eventId + "-v" + version);
  }

  private static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}
