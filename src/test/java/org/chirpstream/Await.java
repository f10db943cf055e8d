package org.chirpstream;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.commons.lang3.function.Failable;

/** Waits with a deadline. It is there to end a hang, and is far too long to judge speed. */
public final class Await {
  public static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final int POLL_MILLIS = 20;

  private Await() {}

  public static void until(String what, Callable<Boolean> condition) throws InterruptedException {
    until(() -> what, condition);
  }

  /** An exception from the condition ends the wait. */
  public static void until(Supplier<String> what, Callable<Boolean> condition)
      throws InterruptedException {
    long deadlineNanos = System.nanoTime() + PATIENCE.toNanos();
    while (!Failable.call(condition::call)) {
      if (System.nanoTime() - deadlineNanos > 0) {
        throw new AssertionError("gave up waiting for " + what.get());
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  /** Kills the process if it has not ended by the deadline. */
  public static int exitCode(Process process) throws InterruptedException {
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        throw new AssertionError("gave up waiting for the end of " + process.info());
      }
      return process.exitValue();
    } finally {
      if (process.isAlive()) {
        process.destroyForcibly();
      }
    }
  }
}
