package org.chirpstream.simulation;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainSource;

/** A scenario's strain, and the truth about what is in it. */
public final class Simulation {
  private final Scenario scenario;
  private final List<Injection> injections;

  public Simulation(Scenario scenario) {
    this(scenario, () -> {});
  }

  /** Measuring an injection takes some milliseconds; {@code afterInjection} can show progress. */
  public Simulation(Scenario scenario, Runnable afterInjection) {
    this.scenario = scenario;
    List<Injection> measured = new ArrayList<>();
    for (PlannedInjection planned : scenario.plannedInjections()) {
      measured.add(planned.measure(measured.size(), scenario));
      afterInjection.run();
    }
    injections = List.copyOf(measured);
  }

  public Scenario scenario() {
    return scenario;
  }

  /** Fresh sources, one per detector. They share nothing, so each may have its own thread. */
  public List<StrainSource> sources() {
    return sources(scenario.span());
  }

  /** The same strain from just those whole seconds that overlap a window, which must hold some. */
  public List<StrainSource> sources(Segment window) {
    Segment span =
        new Segment(
            Math.max(scenario.span().startNanos(), window.startNanos() / Gps.SECOND * Gps.SECOND),
            Math.min(
                scenario.span().endNanos(),
                (window.endNanos() + Gps.SECOND - 1) / Gps.SECOND * Gps.SECOND));
    return scenario.detectors().stream().map(detector -> source(detector, span)).toList();
  }

  /** In time order. */
  public List<Injection> injections() {
    return injections;
  }

  /** In time order. */
  public List<Glitch> glitches() {
    return scenario.glitches();
  }

  private StrainSource source(Detector detector, Segment span) {
    StrainSource glitchy =
        new Injector(
            new NoiseSource(scenario.instrument(detector), span),
            glitches().stream()
                .filter(glitch -> glitch.detector() == detector)
                .map(this::addition));
    return Injector.inject(glitchy, injections);
  }

  private Injector.Addition addition(Glitch glitch) {
    return new Injector.Addition(
        glitch.span(),
        rateHz ->
            glitch.signal(
                rateHz,
                scenario.noise(glitch.detector(), glitch.gpsNanos()),
                scenario.lowFrequencyHz()));
  }
}
