package org.chirpstream.cli.console;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.service.metrics.StageStatus;
import org.chirpstream.service.run.Reporter;
import org.jspecify.annotations.Nullable;

/** Progress on standard error: a bar on a terminal, and otherwise an occasional plain line. */
public final class Progress implements Reporter.Task {
  private static final long LINE_EVERY_NANOS = 10 * Gps.SECOND;

  private final String task;
  private final long total;
  private final String unit;
  private final long originGpsNanos;
  private final LongSupplier clockNanos;
  private Supplier<String> status = () -> "";
  private long done;
  private long lastLineNanos;
  private @Nullable ProgressBar bar;

  /** Follows a span of GPS time, through {@link #reach}. */
  public Progress(String task, Segment span) {
    this(task, span.durationNanos() / Gps.SECOND, " s", span.startNanos(), System::nanoTime);
  }

  /** Counts steps, through {@link #advance}. */
  public Progress(String task, long total, String unit) {
    this(task, total, unit, 0, System::nanoTime);
  }

  public Progress(
      String task, long total, String unit, long originGpsNanos, LongSupplier clockNanos) {
    this.task = task;
    this.total = Math.max(1, total);
    this.unit = unit;
    this.originGpsNanos = originGpsNanos;
    this.clockNanos = clockNanos;
    lastLineNanos = clockNanos.getAsLong();
  }

  /** Follows work that knows only its share, through {@link #reachShare}. */
  public static Progress inPercent(String task) {
    return new Progress(task, 100, "%");
  }

  public void reachShare(double share) {
    Interrupts.stopIfReceived();
    advance((long) (share * total) - done);
  }

  /** Adds this to the bar, or to each line. */
  public void showStatus(Supplier<String> line) {
    status = line;
  }

  @Override
  public void showStages(Supplier<List<StageStatus>> stages) {
    showStatus(() -> StatusLine.of(stages.get()));
  }

  @Override
  public void step() {
    Interrupts.stopIfReceived();
    advance(1);
  }

  @Override
  public void reachStep(long step) {
    advance(step - done);
  }

  public void reach(long gpsNanos) {
    reachStep((gpsNanos - originGpsNanos) / Gps.SECOND);
  }

  /** The first call draws the bar, which would overwrite any line printed after it. */
  @Override
  public synchronized void advance(long steps) {
    done = Math.max(0, Math.min(total, done + steps));
    if (System.console() != null) {
      drawBar();
    } else if (clockNanos.getAsLong() - lastLineNanos >= LINE_EVERY_NANOS) {
      lastLineNanos = clockNanos.getAsLong();
      String count = done + (unit.equals("%") ? "" : " of " + total) + unit;
      System.err.println(task + ": " + count + ("  " + status.get()).stripTrailing());
    }
  }

  private void drawBar() {
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setUnit(unit, 1)
              .setStyle(ProgressBarStyle.ASCII)
              .build();
    }
    bar.stepTo(done);
    if (clockNanos.getAsLong() - lastLineNanos >= Gps.SECOND) {
      lastLineNanos = clockNanos.getAsLong();
      bar.setExtraMessage(status.get());
    }
  }

  /** Prints a result above the bar. */
  public void print(String line) {
    System.out.println(bar == null ? line : "\r\033[K" + line);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
