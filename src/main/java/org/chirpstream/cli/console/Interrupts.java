package org.chirpstream.cli.console;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import sun.misc.Signal;

/**
 * Turns Ctrl-C and {@code kill} into an interruption of the command's thread, so that it closes its
 * parts in order. A shutdown hook cannot: Flink's own hooks would run beside it.
 */
public final class Interrupts {
  private static final AtomicBoolean RECEIVED = new AtomicBoolean();

  /** The shell's convention for a command ended by Ctrl-C. */
  public static final int EXIT_CODE = 130;

  private Interrupts() {}

  public static void deliverToThisThread() {
    Thread command = Thread.currentThread();
    for (String name : List.of("INT", "TERM")) {
      Signal.handle(
          new Signal(name),
          signal -> {
            if (RECEIVED.getAndSet(true)) {
              Runtime.getRuntime().halt(EXIT_CODE);
            }
            command.interrupt();
          });
    }
  }

  /** For work that waits for nothing, or that would swallow an interruption. */
  public static void stopIfReceived() {
    if (received()) {
      throw new CancellationException();
    }
  }

  public static boolean received() {
    return RECEIVED.get();
  }
}
