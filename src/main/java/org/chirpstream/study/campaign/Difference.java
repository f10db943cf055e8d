package org.chirpstream.study.campaign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.search.template.Parameter;

/** How two detectors' loudest triggers of one injection differ: the second's less the first's. */
public record Difference(
    int id, Detector first, Detector second, long timeNanos, Map<String, Double> parameters) {

  /**
   * Noise and the error of its estimate do not add more than this and a tenth to a signal's SNR.
   */
  private static final double GLITCH_EXCESS_SNR = 4;

  /**
   * A trigger counts where the signal alone reaches {@code leastSnr}: elsewhere it may be noise.
   */
  static List<Difference> of(List<Outcome> outcomes, double leastSnr) {
    List<Difference> differences = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Injection injection = outcome.injection();
      List<Map.Entry<Detector, Recovery.Fit>> fits = new ArrayList<>();
      for (var fit : new TreeMap<>(outcome.triggers()).entrySet()) {
        double optimalSnr = injection.snr(fit.getKey());
        if (optimalSnr >= leastSnr
            && fit.getValue().snr() <= 1.1 * optimalSnr + GLITCH_EXCESS_SNR) {
          fits.add(fit);
        }
      }
      for (int i = 0; i < fits.size(); i++) {
        for (var second : fits.subList(i + 1, fits.size())) {
          Recovery.Fit one = fits.get(i).getValue();
          Recovery.Fit other = second.getValue();
          Map<String, Double> apart = new HashMap<>(one.parameters());
          apart.replaceAll((name, own) -> other.parameters().getOrDefault(name, Double.NaN) - own);
          long nanos = other.gpsNanos() - one.gpsNanos();
          differences.add(
              new Difference(injection.id(), fits.get(i).getKey(), second.getKey(), nanos, apart));
        }
      }
    }
    return differences;
  }

  double of(Parameter parameter) {
    return Objects.requireNonNull(parameters.get(parameter.name()), parameter.name());
  }
}
