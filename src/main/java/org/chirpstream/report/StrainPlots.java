package org.chirpstream.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Colour;
import org.chirpstream.plot.HeatMap;
import org.chirpstream.plot.Plot;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.template.Template;
import org.chirpstream.waveform.LeadingOrder;
import org.jspecify.annotations.Nullable;

/** Draws whitened strain around one event, on axes that suit the template that found it. */
final class StrainPlots {
  private static final String TIME = "Time from the event (s)";
  private static final int FREQUENCIES = 96;
  private static final int HEIGHT = 270;

  /** Evenly spaced times around the event. */
  private record Times(int rateHz, int first, int count) {
    static Times around(double beforeSeconds, int atLeast) {
      int rateHz = Fourier.powerOfTwoAtLeast(atLeast / beforeSeconds);
      int before = (int) (beforeSeconds * rateHz);
      return new Times(rateHz, -before, before + before / 3);
    }

    double[] seconds() {
      return IntStream.range(first, first + count).mapToDouble(n -> (double) n / rateHz).toArray();
    }
  }

  private final double cutoffHz;
  private final double q;
  private final double[] frequenciesHz = new double[FREQUENCIES];
  private final Times mapTimes;
  private final Times seriesTimes;

  StrainPlots(StrideLayout layout, Template template) {
    cutoffHz = template.cutoffHz();
    double ratio = layout.highHz() / layout.lowHz();
    Arrays.setAll(
        frequenciesHz, row -> layout.lowHz() * Math.pow(ratio, (row + 0.5) / FREQUENCIES));
    // A tile of this Q is as wide in frequency as the sweep of a chirp during it, in mid-band.
    double middleHz = layout.lowHz() * Math.sqrt(ratio);
    double cycles = middleHz * LeadingOrder.secondsFrom(template.source().chirpMass(), middleHz);
    q = Math.rint(within(6, 64, Math.sqrt(32 * Math.PI / 3 * cycles)));
    double lastsSeconds = template.secondsFrom(layout.lowHz());
    mapTimes = Times.around(within(0.3, 1.5, lastsSeconds), 128);
    seriesTimes = Times.around(0.15, 512);
  }

  private static double within(double low, double high, double value) {
    return Math.max(low, Math.min(high, value));
  }

  double q() {
    return q;
  }

  /** The Q transform, by time and then by frequency. */
  double[][] energies(WhiteStrain strain) {
    double[][] energies = new double[mapTimes.count()][FREQUENCIES];
    for (int row = 0; row < FREQUENCIES; row++) {
      double[] along =
          strain.energies(
              frequenciesHz[row], q, mapTimes.rateHz(), mapTimes.first(), mapTimes.count());
      for (int n = 0; n < along.length; n++) {
        energies[n][row] = along[n];
      }
    }
    return energies;
  }

  Plot map(String title, double[][] energies, double brightest) {
    Axis frequency = Axis.log("Frequency (Hz)");
    Axis energy = Axis.linear("Energy (noise = 1)").between(0, brightest);
    return new HeatMap(
            Axis.linear(TIME), mapTimes.seconds(), frequency, frequenciesHz, energy, energies)
        .titled(title)
        .sized(Plot.PAGE_WIDTH / 2, HEIGHT);
  }

  Plot series(String title, WhiteStrain strain, @Nullable WhiteStrain waveform, Colour colour) {
    double[] seconds = seriesTimes.seconds();
    Axis time = Axis.linear(TIME).between(seconds[0], seconds[seconds.length - 1]);
    Chart chart = new Chart(time, Axis.linear("Whitened strain (σ)"));
    chart.in(Colour.GREY).line("", seconds, samples(strain));
    if (waveform != null) {
      chart.in(colour).line("", seconds, samples(waveform));
    }
    return chart.titled(title).sized(Plot.PAGE_WIDTH / 2, HEIGHT);
  }

  private double[] samples(WhiteStrain strain) {
    return strain.series(cutoffHz, seriesTimes.rateHz(), seriesTimes.first(), seriesTimes.count());
  }
}
