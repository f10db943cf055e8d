package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Cosmology;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.search.estimate.SourceProperties;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.LeadingOrder;

/**
 * A source's properties from its triggers alone, in about a millisecond. Each mass ratio counts by
 * its prior, and by how well some chirp mass and aligned spin then keep the template's phase.
 */
public final class QuickProperties {
  private static final int RATIOS = 12;
  private static final int BETWEEN = 6;

  /** Of the effective spin, under the prior of the estimates. */
  private static final double SPIN_WIDTH = 0.28;

  /**
   * A source's distance is about this share of its least effective distance, within a factor of the
   * spread.
   */
  private static final double DISTANCE_SHARE = 0.75;

  private static final double DISTANCE_SPREAD = 1.4;

  private QuickProperties() {}

  /** The triggers are of one template, and the noise has about the detectors' shape. */
  public static SourceProperties of(List<Trigger> triggers, NoiseCurve noise) {
    Trigger loudest = Trigger.loudest(triggers);
    AlignedTemplate template = (AlignedTemplate) loudest.template();
    double chirpMass = template.source().chirpMass();
    PhaseMatch match =
        new PhaseMatch(
            template,
            (low, high) ->
                (high - low) * Math.pow(low * high, -7.0 / 6) / noise.psd(Math.sqrt(low * high)));
    double step = Prior.near(chirpMass).mostLogRatio(chirpMass / 1.1) / RATIOS;
    List<PhaseMatch.Fit> fits =
        IntStream.rangeClosed(0, RATIOS)
            .mapToObj(n -> match.fit(n * step, 0, 0, 0, SPIN_WIDTH))
            .toList();
    double mpc =
        DISTANCE_SHARE
            * loudest.sigma()
            * LeadingOrder.amplitudeAtOneMpc(chirpMass)
            / loudest.snr();
    List<AlignedBinary> binaries = new ArrayList<>();
    DoubleStream.Builder logs = DoubleStream.builder();
    for (int n = 0; n < RATIOS * BETWEEN; n++) {
      double part = (n % BETWEEN + 0.5) / BETWEEN;
      PhaseMatch.Fit before = fits.get(n / BETWEEN);
      PhaseMatch.Fit after = fits.get(n / BETWEEN + 1);
      ToDoubleFunction<ToDoubleFunction<PhaseMatch.Fit>> between =
          value -> (1 - part) * value.applyAsDouble(before) + part * value.applyAsDouble(after);
      double chiEff = between.applyAsDouble(PhaseMatch.Fit::chiEff);
      AlignedBinary binary =
          new Intrinsic(
                  between.applyAsDouble(PhaseMatch.Fit::logChirpMass),
                  chiEff,
                  (n + 0.5) * step / BETWEEN,
                  chiEff,
                  0)
              .binary();
      double log =
          Math.log(binary.mass1() * binary.mass2())
              - between.applyAsDouble(
                  fit -> fit.misfit() / 2 + Math.log(fit.massScale() * fit.spinScale()));
      for (int spread = -1; spread <= 1; spread++) {
        binaries.add(
            binary.overRedshift(Cosmology.redshift(mpc * Math.pow(DISTANCE_SPREAD, spread))));
        logs.add(Double.isFinite(log) ? log : -1e9);
      }
    }
    return SourceProperties.of(binaries, Weights.fromLogs(logs.build().toArray()));
  }
}
