package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathUtils;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.filter.FullBandTemplate;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Text;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.sky.SkyMap;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.Arrival;

/**
 * Estimates an event's parameters from the strain around it. The result depends on its inputs
 * alone.
 */
public final class Estimator {
  /** The best waveform has clearly more SNR than the template. */
  public static final String BETTER_FIT = "better-fit";

  /** Some of the samples lie beyond the mass ratios that the waveform was fitted to. */
  public static final String EXTRAPOLATED = "estimate-extrapolated";

  private static final int SAMPLES = 1000;
  private static final int MAP_SAMPLES = 1500;

  /** Below this the distance is unbounded, and the noise has many peaks as high. */
  private static final double QUIETEST_SNR = 6.5;

  /** The best waveform is never much worse than the template, unless the sampler has missed it. */
  private static final double LEAST_SNR_SHARE = 0.9;

  /**
   * A gate's cost is reckoned by when the signal passes each frequency, which holds only for one
   * that is this long.
   */
  private static final double LONG_SECONDS = 2;

  private static final double LEAST_SHARE_OF_SHORT = 0.9;

  /** Why there is no estimate, in words that follow "no estimate: ". */
  public static final class Failure extends Exception {
    private static final long serialVersionUID = 1L;

    Failure(String reason) {
      super(reason);
    }
  }

  private Estimator() {}

  /**
   * @param triggers of one full-length template, in the detectors that may be used
   * @param lowHz where the strain's band starts
   * @param firstMap made from the triggers
   */
  public static Posterior estimate(
      List<Trigger> triggers,
      Map<Detector, OverwhitenedStrain> strains,
      double lowHz,
      SkyMap firstMap)
      throws Failure, InterruptedException {
    List<Trigger> used =
        triggers.stream()
            .filter(
                one ->
                    strains.containsKey(one.detector())
                        && isOfUse(one, Objects.requireNonNull(strains.get(one.detector()))))
            .sorted(Comparator.comparingDouble(Trigger::snr).reversed())
            .toList();
    double snr = Trigger.networkSnr(used);
    if (snr < QUIETEST_SNR) {
      throw new Failure(
          Text.format(
              "the detectors with good data have a network SNR of %.1f, below %s",
              snr, QUIETEST_SNR));
    }
    Trigger loudest = used.get(0);
    AlignedTemplate template = (AlignedTemplate) loudest.template();
    PhaseMatch match =
        new PhaseMatch(template, Objects.requireNonNull(strains.get(loudest.detector()))::power);
    List<Observation> observations = Observation.of(used, strains, match.bandwidthHz());
    double snrScale = ModelError.snrScale(snr);
    RelativeBinning binning =
        new RelativeBinning(template, match, observations, lowHz, snr, snrScale);
    SplittableRandom random = new SplittableRandom(loudest.gpsNanos() / 1_000_000);
    Sampler sampler =
        new Sampler(binning, match, observations, template.source().chirpMass(), random);
    double effective =
        sampler.run(Intrinsic.of(template.source()), snrScale * (LEAST_SNR_SHARE * snr - 0.5));
    if (effective < Sampler.LEAST_SAMPLES) {
      throw new Failure("the sampler did not converge");
    }
    List<Sample> samples = new ArrayList<>();
    for (Sampler.Point point : sampler.resample(SAMPLES)) {
      Extrinsic where = point.marginal.where();
      CoherentLikelihood.Term term = point.marginal.term();
      long geocentreNanos =
          loudest.gpsNanos()
              + Gps.nanos(
                  point.marginal.mergerSeconds()
                      - where.direction().delaySeconds(loudest.detector()));
      double mpc = term.drawMpc(random);
      samples.add(
          new Sample(
              point.intrinsic.binary(),
              point.intrinsic.chiP(),
              Math.acos(where.cosTheta()),
              MathUtils.normalizeAngle(term.azimuth(), Math.PI),
              MathUtils.normalizeAngle(term.phase(), Math.PI),
              new Arrival(
                  where.direction().position(geocentreNanos), where.polarisation(), geocentreNanos),
              mpc,
              term.snr() / snrScale,
              term.snrAtOneMpc() / mpc / snrScale));
    }
    Collections.shuffle(samples, new Random(random.nextLong()));
    double bestSnr = Sample.best(samples).snr();

    double gain = bestSnr * bestSnr - snr * snr;
    List<String> flags = new ArrayList<>();
    if (gain > PosteriorMap.CLEAR_GAIN) {
      flags.add(BETTER_FIT);
    }
    if (ModelError.isExtrapolated(samples)) {
      flags.add(EXTRAPOLATED);
    }
    return new Posterior(
        samples,
        (int) effective,
        used.stream().map(Trigger::detector).sorted().toList(),
        PosteriorMap.of(
            sampler.sampleExtrinsic(MAP_SAMPLES),
            Extrinsic.baselineOf(observations),
            loudest.gpsNanos(),
            firstMap,
            gain),
        flags);
  }

  /** Whether enough of the signal lies in data that is there, and not gated. */
  private static boolean isOfUse(Trigger trigger, OverwhitenedStrain strain) {
    AlignedTemplate template = (AlignedTemplate) trigger.template();
    double share =
        FullBandTemplate.presentShare(
            template, strain, Gps.seconds(trigger.gpsNanos() - strain.middleNanos()));
    return share
        >= (template.secondsFrom(template.lowHz()) < LONG_SECONDS
            ? LEAST_SHARE_OF_SHORT
            : OverwhitenedStrain.LEAST_SHARE);
  }
}
