package org.chirpstream.aligned.ranking;

import java.util.List;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.filter.Fit;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.aligned.filter.Shape;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;

/** Candidates with chosen figures, in a bank of chosen bins. */
final class MadeUpPeaks {
  private static final StartRule START = new StartRule(20, 25);
  static final MassBins BINS =
      new MassBins(
          new double[] {0.3, 0.1, 0.1, 0.2, 0.2, 0.1},
          new double[] {1e-2, 1e-2, 1e-2, 1e-2, 1e-2, 1e-2});

  private MadeUpPeaks() {}

  static Fit fit(
      Detector detector,
      double seconds,
      double snr,
      double phase,
      double gain,
      double mass,
      Shape shape) {
    return new Fit(
        new Trigger(
            detector,
            Simulated.at(seconds),
            snr,
            START.template(new AlignedBinary(mass, mass, 0, 0)),
            new double[] {phase},
            1.0,
            22,
            1,
            new float[0]),
        shape,
        50,
        gain);
  }

  /** Anchored in H1. */
  static NetworkPeak peak(double seconds, double snr, double mass, Shape shape, Fit... partners) {
    return new NetworkPeak(
        -8, fit(Detector.H1, seconds, snr, 0, 1, mass, shape), List.of(partners));
  }
}
