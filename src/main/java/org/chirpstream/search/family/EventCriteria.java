package org.chirpstream.search.family;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chirpstream.search.template.Parameter;

/**
 * What a family asks of an event, for reports, campaigns and benchmarks.
 *
 * @param thresholdSnr at which a detector gives a trigger
 * @param fewestSites how many observatories an event needs
 * @param holdBackNanos how far past a candidate's earliest trigger every detector must be done
 *     before it is published
 * @param clusteringNanos two signals nearer than this may be taken for one
 * @param timeWindowKey the setting that says how far two detectors' times may differ
 * @param windows the same for parameters. Both are empty in a family that uses one template in all
 *     detectors
 * @param combinedSnr of the detectors' SNRs; it rises with each
 */
public record EventCriteria(
    double thresholdSnr,
    int fewestSites,
    long holdBackNanos,
    long clusteringNanos,
    String timeWindowKey,
    List<Window> windows,
    ToDoubleFunction<double[]> combinedSnr) {
  /** The setting that says how far two detectors' templates may differ in one parameter. */
  public record Window(Parameter parameter, String key) {}
}
