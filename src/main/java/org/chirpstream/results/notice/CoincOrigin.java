package org.chirpstream.results.notice;

import java.util.Map;
import org.chirpstream.astro.Detector;

/**
 * Where coinc.xml says that an event comes from.
 *
 * @param channels the strain channels' names without their detectors, as far as they are known
 */
public record CoincOrigin(String program, Map<Detector, String> channels) {
  /** Frames on the strain topic do not name their channel. */
  String channelOf(Detector detector) {
    return channels.getOrDefault(detector, "STRAIN");
  }
}
