package org.chirpstream.aligned.filter;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.template.Trigger;

/**
 * One detector's trigger, with what the ranking statistic needs to know of it.
 *
 * @param bandwidthHz the spread of the frequencies in its SNR, which sets how often noise peaks
 * @param sensitivity relative: the detector's sensitivity to the template just then, over that of
 *     the reference noise
 */
public record SingleTrigger(
    Trigger trigger,
    @JsonProperty("shape") SignalConsistency grade,
    double bandwidthHz,
    @JsonProperty("gain") double sensitivity) {
  public Detector detector() {
    return trigger.detector();
  }

  public double snr() {
    return trigger.snr();
  }
}
