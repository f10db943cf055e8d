package org.chirpstream.aligned.events;

import java.util.Map;
import org.chirpstream.aligned.background.FalseAlarmRate;
import org.chirpstream.aligned.estimate.QuickProperties;
import org.chirpstream.aligned.population.DetectablePopulation;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.search.event.Source;

/**
 * Turns a rank into the chance of a signal, at the stated merger rates, and shares that among the
 * classes.
 */
public final class Classifier {

  private final DetectablePopulation detectable;
  private final NoiseCurve noise;

  public Classifier(PopulationSettings population) {
    detectable = new DetectablePopulation(population);
    noise = NoiseCurves.named(population.noiseName());
  }

  public Source classify(RankedCandidate ranked, FalseAlarmRate rate, double volumeUnit) {
    Map<SourceClass, Double> signals = detectable.hzPerAssumedHz(ranked.candidate().chirpMass());
    double all = signals.values().stream().mapToDouble(Double::doubleValue).sum();
    // As in its rate, the primary trigger may be a new kind of glitch, which mimics signals.
    double odds = all * volumeUnit / (Math.exp(-ranked.rank()) + rate.ownRatio());
    double real = 1 / (1 + 1 / odds);
    return Source.of(real, QuickProperties.of(ranked.candidate().triggers(), noise));
  }
}
