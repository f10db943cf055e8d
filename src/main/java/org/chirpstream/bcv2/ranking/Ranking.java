package org.chirpstream.bcv2.ranking;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.bank.Metric;
import org.chirpstream.search.template.Trigger;

/**
 * Orders coincidences. A squared rank is roughly twice the log of signal over noise likelihood, and
 * is never more than the sum of its triggers' strengths, on which the time slides rely.
 *
 * <p>The constants were set by trial on simulated injections and glitches;
 * docs/methods/bcv2-search.md gives what each term is worth.
 */
public final class Ranking {
  /**
   * The strongest trigger counts for at most this many times the best at another site, and the
   * others once.
   */
  private static final double IMBALANCE = 3;

  /** What is taken off for each detector past the second, since noise may supply it. */
  static final double EXTRA_DETECTOR = 14;

  /** A fit chirps too little below this squared metric distance from an impulse. */
  private static final double BLIP_DISTANCE = 25;

  /**
   * The strength of a trigger near the default thresholds, above which a blip's grows only slowly.
   */
  private static final double BLIP_STRENGTH = 30;

  /** The power with which the tails of the blips and of the disagreements fall, times two. */
  private static final double TAIL = 4;

  private static final double TIME_SCALE_NANOS = 3e6;
  private static final double MISMATCH_SCALE = 0.5;

  private final CoincidenceSettings settings;
  private final Set<RankTerm> terms;
  private final Metric metric;

  public Ranking(CoincidenceSettings settings) {
    this.settings = settings;
    terms = settings.rankTerms();
    metric = settings.metric();
  }

  public Single describe(Trigger trigger) {
    Bcv2Template template = Bcv2Template.of(trigger);
    double[] alpha = trigger.fit();
    // The cosine and sine in quadrature are one outer carrier alone.
    double meanPsi3 =
        template.psi3() + 2 * template.beta() * (alpha[4] * alpha[2] - alpha[1] * alpha[5]);
    return new Single(
        trigger.detector(),
        trigger.gpsNanos(),
        trigger.snr(),
        template.psi0(),
        template.psi3(),
        meanPsi3,
        trigger.gpsNanos() + Gps.nanos(metric.timeShiftSeconds(template.psi0(), meanPsi3)),
        strength(trigger, meanPsi3));
  }

  double rank(List<Single> members) {
    if (terms.isEmpty()) {
      return CombinedSnr.of(
          settings.snrA(), settings.snrB(), members.stream().mapToDouble(Single::snr).toArray());
    }
    Single loudest = Collections.max(members, Comparator.comparingDouble(Single::strength));
    boolean oneSite = Coincidence.isOneSite(members);
    double support = 0;
    for (Single member : members) {
      if (member.detector() != loudest.detector()
          && (oneSite || !member.detector().sharesSiteWith(loudest.detector()))) {
        support = Math.max(support, member.strength());
      }
    }
    double square = -EXTRA_DETECTOR * (members.size() - 2);
    for (Single member : members) {
      double most = member.detector() == loudest.detector() ? IMBALANCE * support : support;
      square += Math.min(member.strength(), most) - disagreement(loudest, member, 0);
    }
    // The worst coincidences keep their order, below zero.
    return Math.signum(square) * Math.sqrt(Math.abs(square));
  }

  private double strength(Trigger trigger, double meanPsi3) {
    if (terms.isEmpty()) {
      return trigger.snr() * trigger.snr();
    }
    Double chisq = trigger.chisqReduced();
    double square =
        Math.pow(
            chisq != null && terms.contains(RankTerm.CHISQ)
                ? Trigger.reweighted(trigger.snr(), chisq)
                : trigger.snr(),
            2);
    if (Bcv2Template.of(trigger).isModulated()) {
      // The ρ² of two degrees of freedom that noise reaches as rarely as this one of six.
      square -= 2 * Math.log(1 + square / 2 + square * square / 8);
    }
    boolean blip =
        terms.contains(RankTerm.BLIP)
            && metric.mismatch(Bcv2Template.of(trigger).psi0(), meanPsi3) < BLIP_DISTANCE;
    return blip && square > BLIP_STRENGTH
        ? BLIP_STRENGTH + TAIL * Math.log(square / BLIP_STRENGTH)
        : square;
  }

  /** What a squared rank loses between its strongest trigger and another, slid by so much. */
  public double disagreement(Single one, Single other, long shiftNanos) {
    double odds = 1;
    if (terms.contains(RankTerm.TIME)) {
      long excess =
          Math.abs(one.alignedNanos() - other.alignedNanos() - shiftNanos)
              - one.detector().lightTravelNanos(other.detector());
      odds *= 1 + Math.pow(Math.max(0, excess) / TIME_SCALE_NANOS, 2);
    }
    if (terms.contains(RankTerm.TEMPLATE)) {
      odds *=
          1
              + metric.mismatch(one.psi0() - other.psi0(), one.meanPsi3() - other.meanPsi3())
                  / MISMATCH_SCALE;
    }

    return TAIL * Math.log(odds);
  }
}
