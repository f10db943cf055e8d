package org.chirpstream.bcv2.ranking;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.search.template.Trigger;

/**
 * Orders coincidences. A squared rank is roughly twice the log of signal over noise likelihood, and
 * is never more than the sum of its triggers' strengths, on which the time slides rely.
 *
 * <p>The constants were set by trial on simulated injections and glitches;
 * docs/methods/bcv2-search.md gives what each term is worth.
 */
public record Ranking(CoincidenceSettings settings) {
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

  public Single describe(Trigger trigger) {
    Bcv2Template template = Bcv2Template.of(trigger);
    double[] alpha = trigger.fit();
    // The cosine and sine in quadrature are one outer carrier alone.
    double meanPsi3 =
        template.psi3() + 2 * template.beta() * (alpha[4] * alpha[2] - alpha[1] * alpha[5]);
    long shiftNanos = Gps.nanos(settings.metric().timeShiftSeconds(template.psi0(), meanPsi3));
    return new Single(
        trigger.detector(),
        trigger.gpsNanos(),
        trigger.snr(),
        template.psi0(),
        template.psi3(),
        meanPsi3,
        trigger.gpsNanos() + shiftNanos,
        strength(trigger, meanPsi3));
  }

  double rank(List<Single> members) {
    if (settings.rankTerms().isEmpty()) {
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

  private boolean uses(RankTerm term) {
    return settings.rankTerms().contains(term);
  }

  private double strength(Trigger trigger, double meanPsi3) {
    if (settings.rankTerms().isEmpty()) {
      return trigger.snr() * trigger.snr();
    }
    Double chisq = trigger.chisqReduced();
    boolean reweights = uses(RankTerm.CHISQ);
    double snr =
        chisq != null && reweights ? Trigger.reweighted(trigger.snr(), chisq) : trigger.snr();
    double square = Math.pow(snr, 2);
    if (Bcv2Template.of(trigger).isModulated()) {
      // The ρ² of two degrees of freedom that noise reaches as rarely as this one of six.
      square -= 2 * Math.log(1 + square / 2 + square * square / 8);
    }
    boolean blip =
        uses(RankTerm.BLIP)
            && settings.metric().mismatch(Bcv2Template.of(trigger).psi0(), meanPsi3)
                < BLIP_DISTANCE;
    return blip && square > BLIP_STRENGTH
        ? BLIP_STRENGTH + TAIL * Math.log(square / BLIP_STRENGTH)
        : square;
  }

  /** What a squared rank loses between its strongest trigger and another, slid by so much. */
  public double disagreement(Single one, Single other, long shiftNanos) {
    double odds = 1;
    if (uses(RankTerm.TIME)) {
      long excess =
          Math.abs(one.alignedNanos() - other.alignedNanos() - shiftNanos)
              - one.detector().lightTravelNanos(other.detector());
      odds *= 1 + Math.pow(Math.max(0, excess) / TIME_SCALE_NANOS, 2);
    }
    if (uses(RankTerm.TEMPLATE)) {
      double lost =
          settings.metric().mismatch(one.psi0() - other.psi0(), one.meanPsi3() - other.meanPsi3());
      odds *= 1 + lost / MISMATCH_SCALE;
    }

    return TAIL * Math.log(odds);
  }
}
