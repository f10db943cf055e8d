package org.chirpstream.aligned.job;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.filter.SentStrain;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.astro.Detector;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.Records;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.job.plan.SearchPlan;
import org.chirpstream.kafka.KafkaConnection;
import org.chirpstream.service.run.Deployment;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.AlignedBinary;

/** Whitened strides of three detectors with one loud signal, made once for the operators' tests. */
final class ConditionedData {
  static final int SECONDS = 16;
  static final double SIGNAL_SECONDS = 13.2;

  /** The first is the signal's own. */
  static final List<AlignedTemplate> TEMPLATES =
      IntStream.of(31, 30, 32)
          .mapToObj(mass -> new StartRule(20, 25).template(new AlignedBinary(mass, 24, 0, 0)))
          .toList();

  static final SearchPlan PLAN =
      SearchPlan.of(
          new SearchInputs(
              Settings.of("bbh", "late.detectors=V1"), AlignedBank.of(TEMPLATES), List.of(), 1),
          new KafkaConnection(Deployment.OWN_BROKER));

  static final Records.BankTerm BANK = bank("a");

  private static final Simulation SIMULATION =
      Simulated.of(
          "{duration: %d, low_frequency: 20, detectors: {H1: {noise: o3}, L1: {noise: o3}, V1: {noise: o3}}, injections: [{waveform: aligned, time: %s, mass1: 31, mass2: 24, snr: 20}]}"
              .formatted(SECONDS, SIGNAL_SECONDS));

  static final Injection SIGNAL = SIMULATION.injections().get(0);

  private static final Map<Detector, List<WhiteStride>> STRIDES =
      SIMULATION.sources().stream()
          .collect(
              Collectors.toMap(
                  StrainSource::detector,
                  source ->
                      SentStrain.strides(
                              source, PLAN.layout(), PLAN.settings().search().conditioning())
                          .toList()));

  private ConditionedData() {}

  /** With a part for each template. */
  static Records.BankTerm bank(String id) {
    return new Records.BankTerm(0, "published/" + id, TEMPLATES.size());
  }

  /** Those that end after one time and by another, in time order. */
  static List<Whitened> strides(double fromSeconds, double toSeconds, Detector... detectors) {
    return List.of(detectors).stream()
        .map(STRIDES::get)
        .flatMap(
            own ->
                IntStream.range(0, own.size()).mapToObj(n -> new Whitened(n, own.get(n), BANK, 0)))
        .filter(one -> fromSeconds == 0 || one.report().endNanos() > Simulated.at(fromSeconds))
        .filter(one -> one.report().endNanos() <= Simulated.at(toSeconds))
        .sorted(Comparator.comparingLong(one -> one.report().endNanos()))
        .toList();
  }
}
