package org.chirpstream.study.limit;

import java.util.List;
import org.chirpstream.study.campaign.Outcome;

/** The same density of light everywhere that the injections reach. */
public final class UniformUniverse extends Universe {
  /** About the mean of the nearby universe. */
  public static final double LOCAL_L10_PER_MPC3 = 0.0198;

  private final double l10PerMpc3;

  public UniformUniverse(double l10PerMpc3) {
    this.l10PerMpc3 = l10PerMpc3;
  }

  @Override
  Reach reach(List<Outcome> outcomes) {
    return (rank, draw) -> {
      double volumeMpc3 =
          outcomes.stream()
                  .filter(outcome -> outcome.ranksAbove(rank))
                  .mapToDouble(outcome -> draw.weightOf(outcome) * outcome.trial().volumeMpc3())
                  .sum()
              / outcomes.stream().mapToDouble(draw::weightOf).sum();
      double stretch = Math.pow(draw.snr() / draw.distance(), 3);
      return l10PerMpc3 * draw.luminosity() * volumeMpc3 * stretch;
    };
  }
}
