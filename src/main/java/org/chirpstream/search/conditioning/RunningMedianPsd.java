package org.chirpstream.search.conditioning;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The bias-corrected median, bin by bin, of the latest Hann-windowed periodograms. */
public final class RunningMedianPsd {
  private final int capacity;
  private final int rateHz;
  private final HannWindow window;
  private final Deque<double[]> history = new ArrayDeque<>();
  private final double[][] sortedByBin;

  RunningMedianPsd(int segmentSamples, int rateHz, int capacity) {
    this.capacity = capacity;
    this.rateHz = rateHz;
    window = new HannWindow(segmentSamples);
    sortedByBin = new double[segmentSamples / 2 + 1][capacity];
  }

  int segmentSamples() {
    return window.length();
  }

  int size() {
    return history.size();
  }

  /** The periodograms, oldest first; {@link #add} them to an empty estimate to restore it. */
  List<double[]> history() {
    return List.copyOf(history);
  }

  void addSegment(double[] samples, int from) {
    add(window.periodogram(samples, from, rateHz));
  }

  void add(double[] periodogram) {
    double[] oldest = history.size() == capacity ? history.removeFirst() : null;
    int kept = history.size();
    history.addLast(periodogram);
    for (int k = 0; k < periodogram.length; k++) {
      double[] sorted = sortedByBin[k];
      if (oldest != null) {
        int at = Arrays.binarySearch(sorted, oldest[k]);
        System.arraycopy(sorted, at + 1, sorted, at, kept - at);
      }
      int found = Arrays.binarySearch(sorted, 0, kept, periodogram[k]);
      int at = found < 0 ? -found - 1 : found;
      System.arraycopy(sorted, at, sorted, at + 1, kept - at);
      sorted[at] = periodogram[k];
    }
  }

  /** One-sided, from 0 Hz to the Nyquist frequency. */
  double[] estimate() {
    int middle = (size() - 1) / 2;
    double bias = medianMoment(size(), 1);
    double[] psd = new double[sortedByBin.length];
    Arrays.setAll(psd, k -> sortedByBin[k][middle] / bias);
    return psd;
  }

  /** The variance of one bin's estimate from so many periodograms, over its squared mean. */
  public static double relativeVariance(int segments) {
    return medianMoment(segments, 2) / Math.pow(medianMoment(segments, 1), 2);
  }

  /** The mean (power 1) or variance (power 2) of the lower median of unit exponential variates. */
  private static double medianMoment(int count, int power) {
    double sum = 0;
    for (int i = 0; i <= (count - 1) / 2; i++) {
      sum += Math.pow(count - i, -power);
    }
    return sum;
  }
}
