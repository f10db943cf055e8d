package org.chirpstream.aligned.background;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;

/** What one detector's noise has been like in this run alone, to compare with a saved model. */
record NoiseSummary(
    double seconds,
    @JsonProperty("anchors") long primaries,
    @JsonProperty("gainSum") double sensitivitySum,
    long glitches) {
  static NoiseSummary of(Detector detector, Segments live, List<CoincidentCandidate> peaks) {
    List<SingleTrigger> own =
        peaks.stream()
            .map(CoincidentCandidate::primary)
            .filter(primary -> primary.detector() == detector)
            .toList();
    return new NoiseSummary(
        Gps.seconds(live.durationNanos()),
        own.size(),
        own.stream().mapToDouble(SingleTrigger::sensitivity).sum(),
        own.stream().filter(primary -> primary.snr() > SingleTrigger.LOUD_SNR).count());
  }

  NoiseSummary plus(NoiseSummary other) {
    return new NoiseSummary(
        seconds + other.seconds,
        primaries + other.primaries,
        sensitivitySum + other.sensitivitySum,
        glitches + other.glitches);
  }
}
