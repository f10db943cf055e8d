package org.chirpstream.job.metrics;

import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.chirpstream.astro.Gps;

/**
 * One subtask's lag and duty, as Flink metrics. This reads the wall clock; no result depends on it.
 *
 * <p>Lag runs from the broker taking a frame to this stage finishing with it. Duty is the share of
 * recent time that the subtask spent working.
 */
public final class StageMeter {
  public static final String GROUP = "chirpstream";

  private static final long DUTY_WINDOW_NANOS = 5 * Gps.SECOND;

  private long beganNanos;
  private volatile long busyNanos;
  private volatile long lagMillis;
  private volatile long totalLagMillis;
  private volatile long records;
  private long windowStartNanos = System.nanoTime();
  private long windowStartBusyNanos;
  private double duty = -1;

  public StageMeter(MetricGroup operator, String stage) {
    MetricGroup group = operator.addGroup(GROUP).addGroup("stage", stage);
    group.gauge("lag_seconds", (Gauge<Double>) () -> lagMillis / 1e3);
    group.gauge(
        "mean_lag_seconds", (Gauge<Double>) () -> totalLagMillis / 1e3 / Math.max(1, records));
    group.gauge("busy_seconds", (Gauge<Double>) () -> Gps.seconds(busyNanos));
    group.gauge("duty", (Gauge<Double>) this::duty);
  }

  public void begin() {
    beganNanos = System.nanoTime();
  }

  /** Only the subtask's own thread calls this. */
  public void end(long frameWallMillis) {
    add(System.nanoTime() - beganNanos, System.currentTimeMillis() - frameWallMillis);
  }

  /** The same for work that another thread did. */
  public void add(long workNanos, long newLagMillis) {
    busyNanos = busyNanos + workNanos;
    lagMillis = Math.max(0, newLagMillis);
    totalLagMillis = totalLagMillis + lagMillis;
    records = records + 1;
  }

  private synchronized double duty() {
    long now = System.nanoTime();
    double sinceWindowStart =
        Math.min(
            1, (double) (busyNanos - windowStartBusyNanos) / Math.max(1, now - windowStartNanos));
    if (now - windowStartNanos >= DUTY_WINDOW_NANOS) {
      duty = sinceWindowStart;
      windowStartNanos = now;
      windowStartBusyNanos = busyNanos;
    }
    return duty < 0 ? sinceWindowStart : duty;
  }
}
