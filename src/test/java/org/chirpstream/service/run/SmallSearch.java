package org.chirpstream.service.run;

import java.util.List;
import java.util.stream.IntStream;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.settings.Settings;
import org.chirpstream.waveform.AlignedBinary;

/**
 * For each family, a quick search of H1 and L1 without maps, with noise and a source to suit it.
 */
enum SmallSearch {
  BCV2("detectors: [H1, L1]", "mass1: 10, mass2: 1.4, spin1: {x: 0.6, z: 0.3}") {
    @Override
    SearchInputs inputs(String... changes) {
      return SearchInputs.of(Simulated.smallSearch(changes), 2);
    }
  },
  ALIGNED(
      "low_frequency: 25, detectors: {H1: {noise: o3}, L1: {noise: o3}}",
      "waveform: aligned, mass1: 10, mass2: 8") {
    @Override
    SearchInputs inputs(String... changes) {
      Settings settings =
          Settings.of(
              "bbh", "detectors=H1,L1", "stream.watchdog=0", "sky.enabled=false", "alert.far=1e-3");
      AlignedBank bank =
          AlignedBank.of(
              IntStream.range(-5, 5)
                  .mapToObj(
                      i ->
                          new StartRule(25, 25).template(new AlignedBinary(10 + 0.05 * i, 8, 0, 0)))
                  .toList());
      return new SearchInputs(settings.with(changes), bank, List.of(), 2);
    }
  };

  private final String noise;
  private final String source;

  SmallSearch(String noise, String source) {
    this.noise = noise;
    this.source = source;
  }

  abstract SearchInputs inputs(String... changes);

  /** With more keys of a scenario. */
  Simulation simulate(int seconds, String more) {
    return Simulated.of("{duration: %d, %s, %s}".formatted(seconds, noise, more));
  }

  /** An entry for a scenario's injections. */
  String signal(double seconds, double snr) {
    return "{time: %s, snr: %s, %s, inclination: 0.7, ra: 1, dec: 0.5, psi: 0, phi_ref: 0}"
        .formatted(seconds, snr, source);
  }
}
