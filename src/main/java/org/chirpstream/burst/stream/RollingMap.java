package org.chirpstream.burst.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.burst.hacr.Binner;
import org.chirpstream.burst.hacr.Box;
import org.chirpstream.burst.hacr.Cluster;
import org.chirpstream.burst.hacr.MapAxes;
import org.chirpstream.burst.hacr.Thresholds;

/**
 * A stream's time-frequency map, searched as it grows.
 *
 * <p>Clusters of any boxes that overlap in time are one burst. A burst is given out only when no
 * later pixel could join it, and its pixels are then dropped, so it is found once wherever the
 * edges fall.
 */
final class RollingMap {
  static final long STEP_NANOS = Gps.SECOND / 32;
  static final double STEP_HZ = 16;

  private static final int LONGEST_BOX = 8;
  private static final double GREY_SIGNIFICANCE = 3;
  private static final int LEAST_PIXELS = 2;

  /** Quiet time is kept this long, for the faint start of a burst whose peak is yet to come. */
  private static final int QUIET_STEPS = 32;

  /** Endless excess power is cut into bursts of about this length, which bounds the work. */
  private static final int LONGEST_BURST_STEPS = 256;

  /** What a checkpoint keeps. */
  record State(long startNanos, List<float[]> rows) {
    public static final State EMPTY = new State(0, List.of());
  }

  private final Detector detector;
  private final MapAxes axes;
  private final List<Thresholds> thresholds = new ArrayList<>();
  private final List<float[]> rows;
  private long startNanos;

  /** For rows of at most {@code bins} pixels, from {@code firstBin} on. */
  RollingMap(Detector detector, int firstBin, int bins, double blackSignificance, State state) {
    this.detector = detector;
    axes = new MapAxes(Gps.seconds(STEP_NANOS), 1 / STEP_HZ, firstBin * STEP_HZ, STEP_HZ);
    for (Box box : Box.all(2 * LONGEST_BOX, bins)) {
      if (box.times() <= LONGEST_BOX) {
        double grey = BoxNoise.of(box).powerAt(GREY_SIGNIFICANCE);
        double black = BoxNoise.of(box).powerAt(blackSignificance);
        thresholds.add(new Thresholds(box, grey, black, LEAST_PIXELS));
      }
    }
    rows = new ArrayList<>(state.rows());
    startNanos = state.startNanos();
  }

  State state() {
    return new State(startNanos, List.copyOf(rows));
  }

  /** Every burst before this has been given out. */
  long startNanos() {
    return startNanos;
  }

  /** Rows that do not follow on from the last start a new map. */
  void add(long rowsStartNanos, List<float[]> more, Consumer<Burst> out) {
    if (rowsStartNanos != startNanos + rows.size() * STEP_NANOS) {
      end(rowsStartNanos, out);
    }
    rows.addAll(more);
    search(rows.size() > LONGEST_BURST_STEPS + QUIET_STEPS, out);
  }

  /** Gives out all that is left, since there is no more data before {@code untilNanos}. */
  void end(long untilNanos, Consumer<Burst> out) {
    search(true, out);
    rows.clear();
    startNanos = untilNanos;
  }

  private void search(boolean closeAll, Consumer<Burst> out) {
    int drop = Math.max(0, rows.size() - QUIET_STEPS);
    for (List<Cluster> group : overlapping(clusters())) {
      int end = group.stream().mapToInt(RollingMap::endOf).max().orElseThrow();
      if (!closeAll && end + LONGEST_BOX > rows.size()) {
        drop = Math.min(drop, group.get(0).firstTime());
        break;
      }
      out.accept(
          describe(Collections.max(group, Comparator.comparingDouble(RollingMap::significanceOf))));
      drop = Math.max(drop, end);
    }
    rows.subList(0, drop).clear();
    startNanos += drop * STEP_NANOS;
  }

  private List<Cluster> clusters() {
    if (rows.isEmpty()) {
      return List.of();
    }
    int bins = rows.get(0).length;
    Binner binner = new Binner(rows.size(), bins);
    for (int time = 0; time < rows.size(); time++) {
      System.arraycopy(rows.get(time), 0, binner.power()[time], 0, bins);
    }
    return binner.search(
        thresholds.stream()
            .filter(one -> one.box().times() <= rows.size() && one.box().frequencies() <= bins)
            .toList());
  }

  /** In time order, as is each group. */
  private static List<List<Cluster>> overlapping(List<Cluster> clusters) {
    List<List<Cluster>> groups = new ArrayList<>();
    int end = -1;
    for (Cluster cluster :
        clusters.stream().sorted(Comparator.comparingInt(Cluster::firstTime)).toList()) {
      if (cluster.firstTime() > end) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(cluster);
      end = Math.max(end, endOf(cluster));
    }
    return groups;
  }

  /** The first row that none of its boxes holds. */
  private static int endOf(Cluster cluster) {
    return cluster.lastTime() + cluster.box().times();
  }

  private static double significanceOf(Cluster cluster) {
    return BoxNoise.of(cluster.box()).significance(cluster.peak());
  }

  private Burst describe(Cluster cluster) {
    MapAxes.Extent extent = axes.of(cluster);
    return new Burst(
        detector,
        startNanos + Gps.nanos(extent.peakSeconds()),
        new Segment(
            startNanos + Gps.nanos(extent.startSeconds()),
            startNanos + Gps.nanos(extent.endSeconds())),
        extent.peakHz(),
        extent.lowHz(),
        extent.highHz(),
        cluster.peak(),
        significanceOf(cluster),
        cluster.box(),
        cluster.pixels(),
        Double.isNaN(extent.chirpHzPerSecond()) ? null : extent.chirpHzPerSecond());
  }
}
