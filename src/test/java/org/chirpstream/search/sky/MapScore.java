package org.chirpstream.search.sky;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * How well one map holds its source.
 *
 * @param distancePull the true distance less the map's, in the map's standard deviations
 */
record MapScore(double level, double area90Deg2, double distancePull) {
  static MapScore of(FoundSignals.Found signal, LoudAllowance allowance) {
    SkyMap map = Localiser.map(signal.triggers(), allowance);
    Sky sky = map.summary();
    return new MapScore(
        map.credibleLevel(signal.truth().where()),
        sky.area90Deg2(),
        (signal.truth().distanceMpc() - sky.distanceMpc()) / sky.distanceSdMpc());
  }

  boolean isIn90Region() {
    return level < 0.9;
  }

  boolean isIn90Distance() {
    return Math.abs(distancePull) < 1.645;
  }

  static double share(List<MapScore> scores, Predicate<MapScore> test) {
    return (double) scores.stream().filter(test).count() / scores.size();
  }

  static double medianAreaDeg2(List<MapScore> scores) {
    return scores.stream().mapToDouble(MapScore::area90Deg2).sorted().toArray()[scores.size() / 2];
  }

  static String summary(List<MapScore> scores) {
    return String.format(
        Locale.ROOT,
        "%d maps: %.2f in their 90%% region, highest level %.4f, median area %.1f deg2,"
            + " %.2f in their 90%% distance",
        scores.size(),
        share(scores, MapScore::isIn90Region),
        scores.stream().mapToDouble(MapScore::level).max().orElseThrow(),
        medianAreaDeg2(scores),
        share(scores, MapScore::isIn90Distance));
  }
}
