package org.chirpstream.coincidence;

import org.chirpstream.conditioning.NoiseSpectrum;
import org.chirpstream.filter.Trigger;

/** Where the search's results go. */
public interface Publisher {
  void trigger(Trigger trigger);

  void alert(Alert alert);

  void spectrum(NoiseSpectrum spectrum);

  void heartbeat(Heartbeat heartbeat);
}
