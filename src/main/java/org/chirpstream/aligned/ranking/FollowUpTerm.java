package org.chirpstream.aligned.ranking;

import java.util.List;
import java.util.stream.DoubleStream;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.astro.Gps;

/**
 * What a follow-up trigger adds to the rank: the logarithm of how much likelier it is with a signal
 * than in noise. With a signal it is the signal's own peak, or noise that happened to be louder.
 */
public final class FollowUpTerm {
  /**
   * A site that is louder by this factor has a primary trigger of its own, which stands for the
   * event. So a noise event is counted once.
   */
  private static final double LOUDER = 1.05;

  /** A primary trigger of this SNR stands by itself. */
  public static final double LOUD_SNR = 8;

  /** A narrower band times a peak too roughly for its delay or its phase to tell anything. */
  private static final double NARROWEST_TIMED_HZ = 16;

  /**
   * Choosing the best of many templates, times and phases adds about twice this to a primary
   * trigger's squared SNR.
   */
  private static final double SELECTION_BIAS = 5;

  /**
   * A detector that sees nothing lowers the odds by no more than this: its calibration or its
   * timing may be wrong.
   */
  private static final double LEAST_RATIO = 1e-3;

  private static final double[] SNR_EDGES =
      DoubleStream.iterate(
              0, snr -> snr < 400, snr -> snr + (snr < 3 ? 0.25 : snr < 8 ? 0.1 : 0.1 * (snr - 7)))
          .toArray();

  private final SingleTrigger primary;
  private final SingleTrigger followUp;
  private final CoincidentCandidate candidate;
  private final MassBins bins;
  private final NoiseDensity noise;
  private final TimePhaseAmplitudePrior table;
  private final NoiseDensity.Window window;
  private final double[] expectedSnrs = new double[TimePhaseAmplitudePrior.RATIOS];
  private final double[] spreads = new double[TimePhaseAmplitudePrior.RATIOS];

  /** The chance that a signal's own peak is below an SNR, and its density there. */
  private record SignalPeak(double below, double density) {}

  public FollowUpTerm(
      CoincidentCandidate candidate, SingleTrigger followUp, NoiseDensity noise, MassBins bins) {
    primary = candidate.primary();
    this.followUp = followUp;
    this.noise = noise;
    this.candidate = candidate;
    this.bins = bins;
    table = TimePhaseAmplitudePrior.of(primary.detector(), followUp.detector());
    double seconds = 2 * CoincidentCandidate.reachSeconds(primary.detector(), followUp.detector());
    window =
        new NoiseDensity.Window(seconds, seconds * Math.sqrt(2 * Math.PI) * followUp.bandwidthHz());
    for (int ratio = 0; ratio < TimePhaseAmplitudePrior.RATIOS; ratio++) {
      double optimal =
          (primary.snr() - SELECTION_BIAS / primary.snr())
              * TimePhaseAmplitudePrior.ratio(ratio)
              * followUp.sensitivity()
              / primary.sensitivity();
      expectedSnrs[ratio] = Math.sqrt(optimal * optimal + 2);
      // A logistic curve stands for the normal one; a loud peak also spreads over its step of the
      // ratio.
      spreads[ratio] = 0.55 * Math.hypot(0.95, 0.12 * optimal);
    }
  }

  /** Whether the other site is louder, so that its own primary trigger stands for the event. */
  static boolean takesOver(SingleTrigger primary, double followUpSnr, boolean isPlausible) {
    return primary.snr() < LOUD_SNR && followUpSnr > LOUDER * primary.snr() && isPlausible;
  }

  double value() {
    double snr = Math.max(0.1, followUp.snr());
    SignalPeak signal = signalPeak(snr);
    double consistency =
        followUp.bandwidthHz() < NARROWEST_TIMED_HZ
            ? 1
            : table.consistency(
                ratioAt(snr),
                Gps.seconds(followUp.trigger().gpsNanos() - primary.trigger().gpsNanos()),
                followUp.trigger().fit()[0] - primary.trigger().fit()[0]);
    return term(
        signal,
        consistency,
        gaussianHazard(snr) + noise.glitchHazard(candidate, followUp, bins, window));
  }

  /**
   * The distribution of this term over all time slides, without those in which the other site is
   * louder.
   */
  public RankDistribution slid() {
    RankDistribution odds = new RankDistribution();
    for (int cell = 1; cell < SNR_EDGES.length; cell++) {
      double snr = (SNR_EDGES[cell - 1] + SNR_EDGES[cell]) / 2;
      double width = SNR_EDGES[cell] - SNR_EDGES[cell - 1];
      double gaussian = gaussianAbove(SNR_EDGES[cell - 1]) - gaussianAbove(SNR_EDGES[cell]);
      double hazard = gaussianHazard(snr);
      SignalPeak signal = signalPeak(snr);
      if (snr < PartFilter.LEAST_JUDGED_SNR) {
        spread(odds, snr, signal, hazard, gaussian);
        continue;
      }
      for (NoiseDensity.Outcome outcome : noise.slid(candidate, snr, bins, window)) {
        if (!takesOver(primary, snr, outcome.isPlausible())) {
          spread(
              odds,
              snr,
              signal,
              hazard + outcome.glitchHazard(),
              outcome.share() * (gaussian + outcome.glitchHazard() * width));
        }
      }
    }
    return odds;
  }

  private void spread(
      RankDistribution odds, double snr, SignalPeak signal, double hazard, double mass) {
    for (TimePhaseAmplitudePrior.Level level :
        followUp.bandwidthHz() < NARROWEST_TIMED_HZ
            ? List.of(new TimePhaseAmplitudePrior.Level(1, 1))
            : table.levels(ratioAt(snr))) {
      odds.add(term(signal, level.consistency(), hazard), mass * level.share());
    }
  }

  private static double term(SignalPeak signal, double consistency, double hazard) {
    return Math.log(LEAST_RATIO + signal.below() + signal.density() * consistency / hazard);
  }

  private double ratioAt(double snr) {
    return snr / followUp.sensitivity() / (primary.snr() / primary.sensitivity());
  }

  private SignalPeak signalPeak(double snr) {
    double below = 0;
    double density = 0;
    for (int ratio = 0; ratio < TimePhaseAmplitudePrior.RATIOS; ratio++) {
      double own = 1 / (1 + Math.exp((expectedSnrs[ratio] - snr) / spreads[ratio]));
      below += table.ratioShare(ratio) * own;
      density += table.ratioShare(ratio) * own * (1 - own) / spreads[ratio];
    }
    return new SignalPeak(below, density);
  }

  /**
   * The chance that Gaussian noise starts the window above an SNR or crosses it there, by Rice's
   * formula.
   */
  private double gaussianAbove(double snr) {
    double start = Math.exp(-snr * snr / 2);
    // Below SNR 1 crossings get rarer only because the noise is above already.
    double crossed = Math.max(1, snr);
    return -Math.expm1(
        Math.log1p(-start) - window.crossings() * crossed * Math.exp(-crossed * crossed / 2));
  }

  /** The density of the loudest moment's SNR, over the chance that it is no higher. */
  private double gaussianHazard(double snr) {
    double start = Math.exp(-snr * snr / 2);
    return snr * start / (1 - start) + window.crossings() * Math.max(0, snr * snr - 1) * start;
  }
}
