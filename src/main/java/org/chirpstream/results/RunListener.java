package org.chirpstream.results;

import org.chirpstream.burst.stream.Burst;
import org.chirpstream.search.event.Publisher;

/** Takes all that a run publishes: the inspiral search's results, and the burst branch's. */
public interface RunListener extends Publisher {
  default void burst(Burst burst) {}

  /** A file that a follow-up made, by its name within a run's folder. */
  default void product(String name, byte[] bytes) {}
}
