package org.chirpstream.cli;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.jspecify.annotations.Nullable;

/** A bar on standard error that follows a span of GPS time. Shown only on a terminal. */
final class Progress implements AutoCloseable {
  private final String task;
  private final Segment span;
  private @Nullable ProgressBar bar;

  Progress(String task, Segment span) {
    this.task = task;
    this.span = span;
  }

  /** The first call draws the bar, which would overwrite any line printed after it. */
  void reach(long gpsNanos) {
    if (System.console() == null) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(Math.max(1, span.durationNanos() / Gps.SECOND))
              .setUnit(" s", 1)
              .setStyle(ProgressBarStyle.ASCII)
              .build();
    }
    bar.stepTo((gpsNanos - span.startNanos()) / Gps.SECOND);
  }

  /** Prints a result above the bar. */
  void print(String line) {
    System.out.println(bar == null ? line : "\r\033[K" + line);
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
