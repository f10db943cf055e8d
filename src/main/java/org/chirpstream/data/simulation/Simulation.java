package org.chirpstream.data.simulation;

import java.util.ArrayList;
import java.util.List;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurve;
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
    return scenario.detectors().stream().map(this::source).toList();
  }

  /** In time order. */
  public List<Injection> injections() {
    return injections;
  }

  /** In time order. */
  public List<Glitch> glitches() {
    return scenario.glitches();
  }

  private StrainSource source(Detector detector) {
    var own = glitches().stream().filter(one -> one.detector() == detector).map(this::addition);
    StrainSource glitchy = new Injector(new NoiseSource(scenario.instrument(detector)), own);
    return Injector.inject(glitchy, injections);
  }

  private Injector.Addition addition(Glitch glitch) {
    NoiseCurve noise = scenario.noise(glitch.detector(), glitch.gpsNanos());
    return new Injector.Addition(
        glitch.span(), rateHz -> glitch.signal(rateHz, noise, scenario.lowFrequencyHz()));
  }
}
