package org.chirpstream.aligned.background;

import java.util.List;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.MadeUpTests;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;

/** Candidates with chosen figures, in a bank of chosen bins. */
final class MadeUpCandidates {
  private static final StartRule START = new StartRule(20, 25);
  static final MassBins BINS =
      new MassBins(
          new double[] {0.3, 0.1, 0.1, 0.2, 0.2, 0.1},
          new double[] {1e-2, 1e-2, 1e-2, 1e-2, 1e-2, 1e-2});

  private MadeUpCandidates() {}

  static SingleTrigger fit(
      Detector detector,
      double seconds,
      double snr,
      double phase,
      double sensitivity,
      double mass,
      SignalConsistency grade) {
    return MadeUpTests.withTests(
        new Trigger(
            detector,
            Simulated.at(seconds),
            snr,
            START.template(new AlignedBinary(mass, mass, 0, 0)),
            new double[] {phase},
            1.0,
            mass < 3 ? 100 : 22,
            1,
            new float[0]),
        grade,
        sensitivity);
  }

  /** Primary triggered in H1. */
  static CoincidentCandidate peak(
      double seconds,
      double snr,
      double mass,
      SignalConsistency grade,
      SingleTrigger... followUps) {
    return new CoincidentCandidate(
        -8, fit(Detector.H1, seconds, snr, 0, 1, mass, grade), List.of(followUps));
  }

  static RankedCandidate rank(BackgroundModel model, CoincidentCandidate candidate) {
    model.setUnitFrom(candidate);
    return model.statistic(BINS).rank(candidate);
  }
}
