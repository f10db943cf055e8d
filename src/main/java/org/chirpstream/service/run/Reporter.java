package org.chirpstream.service.run;

import java.util.List;
import java.util.function.Supplier;
import org.chirpstream.service.metrics.StageStatus;

/** Tells whoever started some long work how it is going. */
public interface Reporter {
  /** One stage of the work. */
  interface Task extends AutoCloseable {
    void advance(long steps);

    /** One step of work that waits for nothing. Throws if the user has asked to stop. */
    void step();

    /** Moves on to so many steps in all. */
    void reachStep(long step);

    void showStages(Supplier<List<StageStatus>> stages);

    @Override
    void close();
  }

  void notice(String text);

  Task start(String task, long steps, String unit);
}
