package org.chirpstream.report;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.estimate.SampleTable;
import org.chirpstream.search.event.Alert;

/** An event's masses, spins and distance, in numbers and as the samples themselves. */
public final class EstimatePlots {
  private static final List<String> TITLES =
      List.of(
          "Chirp mass, as detected (solar masses)",
          "Heavier mass (solar masses)",
          "Lighter mass (solar masses)",
          "Mass ratio",
          "Effective spin",
          "Precessing spin",
          "Distance (Mpc)",
          "Redshift");

  private EstimatePlots() {}

  static void addTo(Page page, Alert event, List<Sample> samples) {
    Estimate estimate = Objects.requireNonNull(event.estimate());
    page.paragraph(
        "With precession and higher modes, the best waveform has a network SNR of %s, against the template's %s. The estimate is worth %d independent samples, in %s."
            .formatted(
                Words.fixed(estimate.snr(), 1),
                Words.fixed(event.combinedSnr(), 1),
                estimate.effectiveSamples(),
                Estimate.fileOf(event.eventId())));
    page.table(List.of("Parameter", "Median", "90% interval"), rows(estimate));
    page.figure(
        "Posterior samples. The two masses are in the source's frame, and the inclination is that"
            + " of the total angular momentum.",
        "Masses, spins and distance",
        scatter(
            samples,
            "mass_1_source",
            "mass_2_source",
            Axis.linear(TITLES.get(1)),
            Axis.linear(TITLES.get(2))),
        scatter(
            samples,
            "chi_eff",
            "chi_p",
            Axis.linear(TITLES.get(4)).between(-1, 1),
            Axis.linear(TITLES.get(5)).between(0, 1)),
        scatter(
            samples,
            "theta_jn",
            "luminosity_distance",
            Axis.linear("Inclination (radians)").between(0, Math.PI),
            Axis.linear(TITLES.get(6)).from(0)));
  }

  /**
   * Each parameter's name, median and interval, to the digits that the interval's width deserves.
   */
  public static List<List<String>> rows(Estimate estimate) {
    return IntStream.range(0, TITLES.size())
        .mapToObj(
            row -> {
              List<Double> points =
                  Objects.requireNonNull(estimate.intervals().get(SampleTable.HEADLINE.get(row)));
              int decimals =
                  (int)
                      Math.max(
                          0,
                          Math.min(6, 1 - Math.floor(Math.log10(points.get(2) - points.get(0)))));
              return List.of(
                  TITLES.get(row),
                  Words.fixed(points.get(1), decimals),
                  Words.fixed(points.get(0), decimals)
                      + " to "
                      + Words.fixed(points.get(2), decimals));
            })
        .toList();
  }

  private static Plot scatter(List<Sample> samples, String x, String y, Axis across, Axis up) {
    return new Chart(across, up)
        .scatter("", SampleTable.column(samples, x), SampleTable.column(samples, y))
        .sized(Plot.PAGE_WIDTH / 3, 320);
  }
}
