package org.chirpstream.input;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.commons.lang3.function.Failable;

/** For libraries that, if interrupted as they start, log stack traces and leave files behind. */
public final class Uninterrupted {
  private Uninterrupted() {}

  /**
   * Runs the work to its end on another thread. An interruption is kept for the caller's next wait.
   */
  public static <T> T call(Callable<T> work) {
    try {
      return CompletableFuture.supplyAsync(
              () -> Failable.call(work::call), task -> new Thread(task, "start-up").start())
          .join();
    } catch (CompletionException e) {
      throw Failable.rethrow(e.getCause());
    }
  }
}
