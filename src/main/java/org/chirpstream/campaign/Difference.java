package org.chirpstream.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;

/** How two detectors' loudest triggers of one injection differ: the second's less the first's. */
public record Difference(
    int id, Detector first, Detector second, long timeNanos, double psi0, double psi3) {

  /**
   * Noise and the error of its estimate do not add more than this and a tenth to a signal's SNR.
   */
  private static final double GLITCH_EXCESS_SNR = 4;

  /** The coincidence windows, each per detector as the settings give them. */
  public enum Window {
    TIME("coincidence.time_window", "Δt beyond light travel (s)"),
    PSI0("coincidence.psi0_window", "Δψ0 (Hz^(5/3))"),
    PSI3("coincidence.psi3_window", "Δψ3 (Hz^(2/3))");

    final String key;
    final String axis;

    Window(String key, String axis) {
      this.key = key;
      this.axis = axis;
    }

    /** What twice the window must exceed. */
    double excess(Difference difference) {
      return switch (this) {
        case TIME ->
            Gps.seconds(
                Math.max(
                    0,
                    Math.abs(difference.timeNanos())
                        - difference.first().lightTravelNanos(difference.second())));
        case PSI0 -> Math.abs(difference.psi0());
        case PSI3 -> Math.abs(difference.psi3());
      };
    }

    /** The window that just reaches this share of the differences, of which there must be some. */
    double keeping(double share, List<Difference> differences) {
      double[] rising = differences.stream().mapToDouble(this::excess).sorted().toArray();
      return rising[(int) Math.ceil(share * rising.length) - 1] / 2;
    }
  }

  /**
   * A trigger counts where the signal alone reaches {@code leastSnr}: elsewhere it may be noise.
   */
  static List<Difference> of(List<Outcome> outcomes, double leastSnr) {
    List<Difference> differences = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Map<Detector, Recovery.Fit> fits = new TreeMap<>(outcome.triggers());
      fits.entrySet()
          .removeIf(
              fit -> {
                double optimalSnr = outcome.injection().snr(fit.getKey());
                return optimalSnr < leastSnr
                    || fit.getValue().snr() > 1.1 * optimalSnr + GLITCH_EXCESS_SNR;
              });
      fits.forEach(
          (first, one) ->
              fits.forEach(
                  (second, other) -> {
                    if (first.compareTo(second) < 0) {
                      differences.add(
                          new Difference(
                              outcome.injection().id(),
                              first,
                              second,
                              other.gpsNanos() - one.gpsNanos(),
                              other.psi0() - one.psi0(),
                              other.psi3() - one.psi3()));
                    }
                  }));
    }
    return differences;
  }
}
