package org.chirpstream.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chirpstream.astro.Detector;
import org.chirpstream.burst.stream.Burst;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;
import org.chirpstream.plot.Page;
import org.chirpstream.plot.Plot;

/** Bursts against time, on the axis of the inspiral triggers above them. */
final class BurstSection {
  private static final int DRAWN = 2000;

  private BurstSection() {}

  static void addTo(Page page, SearchedRun run) {
    if (!run.inputs().settings().hasBursts()) {
      return;
    }
    List<Burst> bursts = run.digest().bursts().stream().limit(DRAWN).toList();
    if (bursts.isEmpty()) {
      page.paragraph("The search without templates found no burst.");
      return;
    }
    page.figure(
        Words.count(run.digest().burstCount(), "burst")
            + " from the search without templates"
            + (run.digest().burstCount() > DRAWN
                ? ", of which the loudest " + DRAWN + " are drawn"
                : "")
            + ". A burst under a trigger in one detector alone is likely a glitch.",
        "The significance and frequency of bursts against time",
        chart(run, bursts, Axis.log("Burst significance (σ)"), Burst::significance),
        chart(run, bursts, Axis.log("Burst peak frequency (Hz)"), Burst::peakHz));
  }

  private static Plot chart(
      SearchedRun run, List<Burst> bursts, Axis axis, ToDoubleFunction<Burst> value) {
    Chart chart = new Chart(run.clock().axis(), axis);
    for (Detector detector : run.detectors()) {
      run.clock()
          .scatter(
              chart.in(run.colour(detector)),
              detector.name(),
              bursts.stream()
                  .filter(burst -> burst.detector() == detector)
                  .map(burst -> new RunDigest.Point(burst.gpsNanos(), value.applyAsDouble(burst)))
                  .toList());
    }
    return chart.sized(Plot.PAGE_WIDTH, 260);
  }
}
