package org.chirpstream.cli.console;

import org.chirpstream.service.run.Reporter;
import org.jspecify.annotations.Nullable;

/** Prints results to standard output, and notices and progress to standard error. */
public final class Terminal implements Reporter {
  private @Nullable Progress progress;

  public static void tell(String notice) {
    System.err.println("notice: " + notice);
  }

  @Override
  public void notice(String text) {
    tell(text);
  }

  @Override
  public Progress start(String task, long steps, String unit) {
    progress = new Progress(task, steps, unit);
    return progress;
  }

  /** Above the progress bar, if there is one. */
  public void print(String line) {
    if (progress == null) {
      System.out.println(line);
    } else {
      progress.print(line);
    }
  }
}
