package org.chirpstream.coincidence;

import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.filter.Trigger;

/**
 * A trigger with what was known of its time.
 *
 * @param h1Live whether H1 was being analysed then
 */
record Candidate(Trigger trigger, boolean h1Live, List<String> flags) {
  long gpsNanos() {
    return trigger.gpsNanos();
  }

  Detector detector() {
    return trigger.detector();
  }

  double snr() {
    return trigger.snr();
  }
}
