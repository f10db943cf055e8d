package org.chirpstream.burst.thresholds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chirpstream.burst.hacr.Thresholds;
import org.chirpstream.burst.lisa.Source;
import org.chirpstream.plot.Share;

/**
 * What tuned searches find in fresh missions.
 *
 * @param sources their names
 */
public record Roc(List<String> sources, List<Point> points) {

  /**
   * One tuned search.
   *
   * @param falseAlarms the missions of noise alone with a candidate
   * @param detections the same with each source
   */
  public record Point(
      TunedSearch.Method method, double tunedOfap, Share falseAlarms, List<Share> detections) {}

  /** The noise is other than a tuning's, even with the same seed. */
  public static Roc measure(
      List<TunedSearch> searches,
      List<Source> sources,
      int realisations,
      int injections,
      long seed,
      Batch.Runner runner)
      throws Exception {
    List<Probe> probes =
        searches.stream()
            .flatMap(search -> search.thresholds().stream())
            .map(Probe::of)
            .distinct()
            .toList();
    float[][] noise = runner.run(new Batch("measuring", seed, realisations, null, probes));
    List<float[][]> signals = new ArrayList<>();
    for (Source source : sources) {
      signals.add(
          runner.run(
              new Batch("measuring source " + signals.size(), seed, injections, source, probes)));
    }
    List<Point> points = new ArrayList<>();
    for (TunedSearch search : searches) {
      List<Thresholds> own = search.thresholds();
      List<Share> detections = signals.stream().map(one -> passing(own, probes, one)).toList();
      points.add(
          new Point(search.method(), search.ofap(), passing(own, probes, noise), detections));
    }
    points.sort(Comparator.comparing(Point::method).thenComparing(Point::tunedOfap));
    return new Roc(sources.stream().map(Source::name).toList(), points);
  }

  static Share passing(List<Thresholds> thresholds, List<Probe> probes, float[][] missions) {
    int[] columns = thresholds.stream().mapToInt(one -> probes.indexOf(Probe.of(one))).toArray();
    long passed = 0;
    for (float[] readings : missions) {
      IntPredicate passes = i -> Probe.passes(thresholds.get(i), readings[columns[i]]);
      passed += IntStream.range(0, columns.length).anyMatch(passes) ? 1 : 0;
    }
    return new Share(passed, missions.length);
  }
}
