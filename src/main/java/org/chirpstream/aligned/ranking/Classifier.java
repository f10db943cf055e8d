package org.chirpstream.aligned.ranking;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.chirpstream.aligned.population.Detectable;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.search.event.Source;

/** Turns a rank into the chances of each class, at the stated merger rates. */
final class Classifier {

  private final Detectable detectable;

  Classifier(PopulationSettings population) {
    detectable = new Detectable(population);
  }

  Source classify(RankModel.Ranked candidate, RankModel.Rate rate, double volumeUnit) {
    Map<SourceClass, Double> signals = detectable.hzPerAssumedHz(candidate.peak().chirpMass());
    double all = signals.values().stream().mapToDouble(Double::doubleValue).sum();
    // As in its rate, the anchor may be a new kind of glitch, which mimics signals.
    double odds = all * volumeUnit / (Math.exp(-candidate.rank()) + rate.ownRatio());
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
