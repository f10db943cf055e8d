package org.chirpstream.cli;

import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.jspecify.annotations.Nullable;

/** A bar on standard error that follows a span of GPS time. Shown only on a terminal. */
final class Progress implements AutoCloseable {
  private final Segment span;
  private final @Nullable ProgressBar bar;

  Progress(String task, Segment span) {
    this.span = span;
    bar =
        System.console() == null
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(Math.max(1, span.durationNanos() / Gps.SECOND))
                .setUnit(" s", 1)
                .setStyle(ProgressBarStyle.ASCII)
                .build();
  }

  void reach(long gpsNanos) {
    if (bar != null) {
      bar.stepTo((gpsNanos - span.startNanos()) / Gps.SECOND);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
