package org.chirpstream.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.chirpstream.astro.Gps;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.sky.Sky;

/** How an event grew from its first warning to its merger. */
final class WarningPlots {
  private WarningPlots() {}

  /**
   * @param versions in order; none if the event had no warning
   */
  static void addTo(Page page, List<Alert> versions) {
    if (versions.isEmpty()) {
      return;
    }
    Alert last = versions.get(versions.size() - 1);
    ToLongFunction<Alert> dataNanos =
        one -> Objects.requireNonNull(sourceOf(one).warning()).dataNanos();
    double[] seconds =
        Chart.column(versions, one -> Gps.seconds(dataNanos.applyAsLong(one) - last.gpsNanos()));
    ToDoubleFunction<Alert> area =
        one -> Optional.ofNullable(sourceOf(one).sky()).map(Sky::area90Deg2).orElse(Double.NaN);
    ToDoubleFunction<Alert> farHz = one -> Objects.requireNonNull(one.farHz());
    page.figure(
        "Each version of the event, at the time of the last data that it used. The first came %s s before the %s."
            .formatted(Words.fixed(-seconds[0], 1), last.isEarly() ? "predicted merger" : "merger"),
        "SNR, sky area and false-alarm rate against time to merger",
        plot(Axis.linear("Combined SNR").from(0), seconds, versions, Alert::combinedSnr),
        plot(Axis.log("90% area (deg²)"), seconds, versions, area),
        plot(Axis.log("False-alarm rate (Hz)"), seconds, versions, farHz));
  }

  private static Plot plot(
      Axis axis, double[] seconds, List<Alert> versions, ToDoubleFunction<Alert> value) {
    return new Chart(Axis.linear("Time from the merger (s)"), axis)
        .diamonds("", seconds, versions.stream().mapToDouble(value).toArray())
        .sized(Plot.PAGE_WIDTH / 3, 300);
  }

  private static Source sourceOf(Alert alert) {
    return Objects.requireNonNull(alert.source());
  }
}
