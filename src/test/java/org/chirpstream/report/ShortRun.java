package org.chirpstream.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.bcv2.Bcv2Settings;
import org.chirpstream.bcv2.bank.Banks;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.bcv2.filter.Kernels;
import org.chirpstream.bcv2.slides.Bcv2RunBackground;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.results.RunRecord;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.Stride;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Heartbeat;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.search.veto.Veto;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/** A scenario through the real conditioner and filter, with an event at each given time. */
final class ShortRun {
  private ShortRun() {}

  static SearchedRun of(Simulation simulation, List<Veto> vetoes, double... eventSeconds) {
    Settings settings = Settings.of("initial-ligo", "bank.psi0_min=180000", "bank.psi0_max=300000");
    Bcv2Bank bank = Banks.place(new Bcv2Settings(settings).bank(), settings.bankNoise());
    SearchInputs inputs = new SearchInputs(settings, bank, vetoes, 1);
    StrideLayout layout = inputs.layout();
    FilterEngine engine =
        new FilterEngine(
            Kernels.best(), layout, bank.templates(), new Bcv2Settings(settings).filter());
    RunRecord record = new RunRecord(simulation.scenario().span(), 2);
    RunDigest digest = new RunDigest(record.span());
    Bcv2RunBackground slides =
        new Bcv2RunBackground(new Bcv2Settings(settings).coincidence(), settings.significance());
    List<Trigger> triggers = new ArrayList<>();
    for (StrainSource source : simulation.sources()) {
      Conditioner conditioner =
          new Conditioner(
              source.detector(), layout, settings.conditioning(), Conditioner.State.EMPTY);
      for (StrainFrame frame : Simulated.frames(source)) {
        for (Stride stride : conditioner.accept(frame)) {
          StrideReport report = stride.report();
          record.add(heartbeat(report));
          Optional.ofNullable(report.noise()).ifPresent(digest::add);
          if (stride.spectrum() != null
              && Arrays.stream(eventSeconds)
                  .anyMatch(seconds -> isNear(report.startNanos(), seconds))) {
            triggers.addAll(engine.search(stride.spectrum()));
          }
        }
      }
    }
    triggers.forEach(digest::add);
    Arrays.stream(eventSeconds).forEach(seconds -> record.add(event(triggers, seconds)));
    return new SearchedRun(inputs, record, digest, record.background(slides), Path.of(""));
  }

  private static boolean isNear(long gpsNanos, double seconds) {
    return Math.abs(gpsNanos - Simulated.at(seconds)) < Gps.SECOND / 2;
  }

  private static Heartbeat heartbeat(StrideReport report) {
    List<Heartbeat.Span> spans = new ArrayList<>();
    spans.add(
        new Heartbeat.Span(
            report.detector(), report.startNanos(), report.endNanos(), report.use().label()));
    for (Segment gate : report.gates()) {
      spans.add(
          new Heartbeat.Span(
              report.detector(), gate.startNanos(), gate.endNanos(), Heartbeat.GATED));
    }
    return new Heartbeat(report.endNanos(), false, spans, 0, 0, 0);
  }

  private static Alert event(List<Trigger> triggers, double seconds) {
    Map<Detector, Trigger> loudest = new TreeMap<>();
    triggers.stream()
        .filter(trigger -> isNear(trigger.gpsNanos(), seconds))
        .forEach(
            trigger ->
                loudest.merge(trigger.detector(), trigger, (a, b) -> a.snr() > b.snr() ? a : b));
    Trigger top = Trigger.loudest(loudest.values());
    double snr = Trigger.networkSnr(loudest.values());
    return new Alert(
        "CS" + seconds,
        1,
        top.gpsNanos(),
        snr,
        snr,
        1 / 86_400.0,
        true,
        List.of(),
        List.copyOf(loudest.values()));
  }
}
