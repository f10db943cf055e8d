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
    long count = run.digest().burstCount();
    String drawn = count > DRAWN ? ", of which the loudest " + DRAWN + " are drawn" : "";
    page.figure(
        "%s from the search without templates%s. A burst under a trigger in one detector alone is likely a glitch."
            .formatted(Words.count(count, "burst"), drawn),
        "The significance and frequency of bursts against time",
        chart(run, bursts, Axis.log("Burst significance (σ)"), Burst::significance),
        chart(run, bursts, Axis.log("Burst peak frequency (Hz)"), Burst::peakHz));
  }

  private static Plot chart(
      SearchedRun run, List<Burst> bursts, Axis axis, ToDoubleFunction<Burst> value) {
    Chart chart = new Chart(run.clock().axis(), axis);
    for (Detector detector : run.detectors()) {
      List<Burst> own = bursts.stream().filter(burst -> burst.detector() == detector).toList();
      chart.in(run.colour(detector));
      chart.scatter(detector.name(), own, burst -> run.clock().at(burst.gpsNanos()), value);
    }
    return chart.sized(Plot.PAGE_WIDTH, 260);
  }
}
