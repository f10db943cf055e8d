package org.chirpstream.aligned.events;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.MadeUpTests;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;

/**
 * What one template finds, for a {@link ScriptedSearch}. The loudest detector has the primary
 * trigger, and the phases are those of a source above both LIGO sites.
 *
 * @param mergerSeconds after the start of the data
 * @param mass of each of the two bodies
 * @param cutHz 0 for a full-length template
 * @param part which of the two full-length parts of the bank has the template
 */
record Signal(
    double mergerSeconds,
    double mass,
    double cutHz,
    int part,
    SignalConsistency grade,
    Map<Detector, Double> snrs,
    double sensitivity) {
  private static final double LOG_WEIGHT = -8;

  private static final int CHISQ_DOF = 22;

  /** Clean neutron stars, with this SNR in H1 and nine tenths of it in L1. */
  static Signal merger(double seconds, double snr) {
    return new Signal(
        seconds,
        1.4,
        0,
        0,
        SignalConsistency.CLEAN,
        Map.of(Detector.H1, snr, Detector.L1, 0.9 * snr),
        1);
  }

  /** Seen by H1, while no other detector runs. */
  static Signal lone(double seconds, double snr) {
    return new Signal(seconds, 1.4, 0, 0, SignalConsistency.CLEAN, Map.of(Detector.H1, snr), 1);
  }

  /** The same in a truncated template, which finds it {@link #foundSeconds} into the data. */
  static Signal warning(double mergerSeconds, double cutHz, double snr) {
    Signal whole = merger(mergerSeconds, snr);
    return new Signal(mergerSeconds, whole.mass, cutHz, 0, whole.grade, whole.snrs, 1);
  }

  Signal withMass(double other) {
    return new Signal(mergerSeconds, other, cutHz, part, grade, snrs, sensitivity);
  }

  Signal inPart(int other) {
    return new Signal(mergerSeconds, mass, cutHz, other, grade, snrs, sensitivity);
  }

  Signal graded(SignalConsistency other) {
    return new Signal(mergerSeconds, mass, cutHz, part, other, snrs, sensitivity);
  }

  Signal withSnr(Detector detector, double snr) {
    Map<Detector, Double> changed = new EnumMap<>(snrs);
    changed.put(detector, snr);
    return new Signal(mergerSeconds, mass, cutHz, part, grade, changed, sensitivity);
  }

  Signal withSensitivity(double other) {
    return new Signal(mergerSeconds, mass, cutHz, part, grade, snrs, other);
  }

  /** When the template ends. */
  double foundSeconds() {
    return mergerSeconds - template().leadNanos() / 1e9;
  }

  CoincidentCandidate candidate() {
    List<SingleTrigger> loudestFirst =
        snrs.keySet().stream()
            .sorted()
            .map(this::trigger)
            .sorted(Comparator.comparingDouble(SingleTrigger::snr).reversed())
            .toList();
    return new CoincidentCandidate(
        LOG_WEIGHT, loudestFirst.get(0), loudestFirst.stream().skip(1).toList());
  }

  private AlignedTemplate template() {
    return new StartRule(20, 25).template(new AlignedBinary(mass, mass, 0, 0)).truncatedAt(cutHz);
  }

  private SingleTrigger trigger(Detector detector) {
    double[] phase = {detector == Detector.L1 ? Math.PI : 0};
    return MadeUpTests.withTests(
        new Trigger(
            detector,
            Simulated.at(foundSeconds()),
            snrs.get(detector),
            template(),
            phase,
            1.0,
            CHISQ_DOF,
            1,
            new float[0]),
        grade,
        sensitivity);
  }
}
