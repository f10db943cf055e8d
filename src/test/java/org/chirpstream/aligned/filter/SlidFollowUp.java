package org.chirpstream.aligned.filter;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.template.Trigger;

/**
 * Reads a primary trigger's template in another detector at slid times, as the filter does at zero
 * lag.
 */
public final class SlidFollowUp {
  /** More than twice the reach between H1 and L1, so that no two slides share a moment. */
  public static final long STEP_NANOS = Gps.SECOND / 32;

  private final CoincidentCandidate peak;
  private final Thresholds thresholds;
  private final FullBandTemplate whole;

  public SlidFollowUp(CoincidentCandidate peak, Thresholds thresholds) {
    this.peak = peak;
    this.thresholds = thresholds;
    whole = new FullBandTemplate((AlignedTemplate) peak.primary().trigger().template());
  }

  /**
   * The candidates in the follow-up trigger's present stride that reach an SNR, by how many steps
   * the follow-up trigger's data is later.
   */
  public Map<Long, CoincidentCandidate> in(OverwhitenedStrain followUp, double leastSnr) {
    double reach = CoincidentCandidate.reachSeconds(peak.primary().detector(), followUp.detector());
    Map<Long, CoincidentCandidate> found = new HashMap<>();
    if (new FullBandFilter(whole, followUp, 0, OverwhitenedStrain.STRIDE_SECONDS / 2 + reach, 0)
            .snr()
        < leastSnr) {
      return found;
    }
    long firstStep =
        Math.floorDiv(
                followUp.middleNanos()
                    - Gps.nanos(OverwhitenedStrain.STRIDE_SECONDS / 2)
                    - peak.gpsNanos(),
                STEP_NANOS)
            + 1;
    for (long step = firstStep;
        step < firstStep + Gps.nanos(OverwhitenedStrain.STRIDE_SECONDS) / STEP_NANOS;
        step++) {
      FullBandFilter fullBand =
          new FullBandFilter(
              whole,
              followUp,
              Gps.seconds(peak.gpsNanos() + step * STEP_NANOS - followUp.middleNanos()),
              reach,
              thresholds.chisqBins());
      if (fullBand.snr() >= leastSnr) {
        SingleTrigger fit = fullBand.fit(whole.sigmaIn(thresholds.reference()), true);
        Trigger late = fit.trigger();
        Trigger moved =
            new Trigger(
                late.detector(),
                late.gpsNanos() - step * STEP_NANOS,
                late.snr(),
                late.template(),
                late.fit(),
                late.chisqReduced(),
                late.chisqDof(),
                late.sigma(),
                new float[0]);
        found.put(
            step,
            new CoincidentCandidate(
                peak.logWeight(),
                peak.primary(),
                List.of(
                    new SingleTrigger(
                        moved,
                        fit.grade(),
                        fit.bandwidthHz(),
                        fit.sensitivity(),
                        fit.snr(),
                        fit.tests(),
                        0))));
      }
    }
    return found;
  }
}
