package org.chirpstream.coincidence;

import org.chirpstream.burst.Burst;
import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.filter.Trigger;

/** Where the search's results go. */
public interface Publisher {
  default void trigger(Trigger trigger) {}

  void alert(Alert alert);

  /**
   * This version of an event is also news for the public; {@code first} unless an earlier one was.
   */
  default void notice(Alert alert, boolean first) {}

  default void spectrum(NoiseSpectrum spectrum) {}

  default void burst(Burst burst) {}

  void heartbeat(Heartbeat heartbeat);
}
