package org.chirpstream.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.bank.Bank;
import org.chirpstream.bank.Banks;
import org.chirpstream.coincidence.Alert;
import org.chirpstream.coincidence.Heartbeat;
import org.chirpstream.coincidence.RunBackground;
import org.chirpstream.coincidence.Veto;
import org.chirpstream.conditioning.Conditioner;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.conditioning.Stride;
import org.chirpstream.conditioning.StrideReport;
import org.chirpstream.filter.FilterEngine;
import org.chirpstream.filter.Kernels;
import org.chirpstream.filter.Trigger;
import org.chirpstream.job.SearchInputs;
import org.chirpstream.local.RunRecord;
import org.chirpstream.settings.Settings;
import org.chirpstream.simulation.Simulation;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;

/** A scenario through the real conditioner and filter, with an event at each given time. */
final class ShortRun {
  private ShortRun() {}

  static SearchedRun of(Simulation simulation, List<Veto> vetoes, double... eventSeconds) {
    Settings settings = Settings.of("initial-ligo", "bank.psi0_min=180000", "bank.psi0_max=300000");
    Bank bank = Banks.place(settings.bank(), settings.bankNoise());
    SearchInputs inputs = new SearchInputs(settings, bank, vetoes, 1);
    Geometry geometry = inputs.geometry();
    FilterEngine engine =
        new FilterEngine(Kernels.best(), geometry, bank.templates(), settings.filter());
    RunRecord record = new RunRecord(simulation.scenario().span());
    RunDigest digest = new RunDigest(record.span());
    RunBackground slides = new RunBackground(settings.coincidence(), settings.significance());
    List<Trigger> triggers = new ArrayList<>();
    for (StrainSource source : simulation.sources()) {
      Conditioner conditioner =
          new Conditioner(
              source.detector(), geometry, settings.conditioning(), Conditioner.State.EMPTY);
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
    return new SearchedRun(inputs, record, digest, record.background(slides));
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
    Trigger top = Collections.max(loudest.values(), Comparator.comparingDouble(Trigger::snr));
    double snr = loudest.values().stream().mapToDouble(Trigger::snr).reduce(0, Math::hypot);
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
