package org.chirpstream.burst.thresholds;

import java.util.Arrays;
import java.util.List;
import org.chirpstream.burst.hacr.Cluster;
import org.chirpstream.burst.hacr.MapAxes;
import org.chirpstream.burst.lisa.Mission;
import org.chirpstream.input.Csv;
import org.chirpstream.input.Numbers;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.HeatMap;
import org.chirpstream.plot.Plot;

/** What a search of one mission found, as CSV and as a picture. */
public final class Candidates {
  private static final double DAY_SECONDS = 86_400;

  /** The picture averages this many bins, which brings out tracks like an EMRI's. */
  private static final int BINS_PER_ROW = 64;

  private static final double HIGHEST_DRAWN_HZ = 0.016;

  private Candidates() {}

  public static String csv(List<Cluster> clusters) {
    StringBuilder text =
        new StringBuilder(
            "box,pixels,peak,peak_s,peak_hz,start_s,end_s,low_hz,high_hz,chirp_hz_per_s\n");
    for (Cluster cluster : clusters) {
      MapAxes.Extent extent = Mission.AXES.of(cluster);
      text.append(
          Csv.row(
              cluster.box(),
              cluster.pixels(),
              (float) cluster.peak(),
              Numbers.plain(extent.peakSeconds()),
              (float) extent.peakHz(),
              Numbers.plain(extent.startSeconds()),
              Numbers.plain(extent.endSeconds()),
              (float) extent.lowHz(),
              (float) extent.highHz(),
              Double.isNaN(extent.chirpHzPerSecond()) ? "" : (float) extent.chirpHzPerSecond()));
    }
    return text.toString();
  }

  /** Of a map that has not been binned yet. */
  public static Plot picture(float[][] power) {
    int rows = (int) (HIGHEST_DRAWN_HZ / Mission.AXES.stepHz()) / BINS_PER_ROW;
    double[][] means = new double[power.length][rows];
    for (int time = 0; time < power.length; time++) {
      for (int bin = 0; bin < rows * BINS_PER_ROW; bin++) {
        means[time][bin / BINS_PER_ROW] += power[time][bin] / BINS_PER_ROW;
      }
    }
    double[] days = new double[power.length];
    double[] millihertz = new double[rows];
    Arrays.setAll(days, time -> (time + 0.5) * Mission.SEGMENT_SECONDS / DAY_SECONDS);
    Arrays.setAll(millihertz, row -> 1e3 * (row + 0.5) * BINS_PER_ROW * Mission.AXES.stepHz());
    Axis elapsed = Axis.linear("Time (days)");
    Axis frequency = Axis.linear("Frequency (mHz)");
    Axis colours = Axis.linear("Mean power of 64 bins (noise: 4)").between(3.5, 6.5);
    return new HeatMap(elapsed, days, frequency, millihertz, colours, means)
        .sized(Plot.PAGE_WIDTH, 640);
  }
}
