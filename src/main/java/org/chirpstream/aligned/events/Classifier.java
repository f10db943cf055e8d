package org.chirpstream.aligned.events;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.chirpstream.aligned.background.FalseAlarmRate;
import org.chirpstream.aligned.population.DetectablePopulation;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.search.event.Source;

/** Turns a rank into the chances of each class, at the stated merger rates. */
public final class Classifier {

  private final DetectablePopulation detectable;

  public Classifier(PopulationSettings population) {
    detectable = new DetectablePopulation(population);
  }

  public Source classify(RankedCandidate ranked, FalseAlarmRate rate, double volumeUnit) {
    Map<SourceClass, Double> signals = detectable.hzPerAssumedHz(ranked.candidate().chirpMass());
    double all = signals.values().stream().mapToDouble(Double::doubleValue).sum();
    // As in its rate, the primary trigger may be a new kind of glitch, which mimics signals.
    double odds = all * volumeUnit / (Math.exp(-ranked.rank()) + rate.ownRatio());
    double real = 1 / (1 + 1 / odds);
    ToDoubleFunction<SourceClass> share =
        kind -> all > 0 ? signals.getOrDefault(kind, 0.0) / all : 0;
    return new Source(
        real * share.applyAsDouble(SourceClass.BNS),
        real * share.applyAsDouble(SourceClass.NSBH),
        real * share.applyAsDouble(SourceClass.BBH),
        Math.min(1, share.applyAsDouble(SourceClass.BNS) + share.applyAsDouble(SourceClass.NSBH)),
        null,
        null);
  }
}
