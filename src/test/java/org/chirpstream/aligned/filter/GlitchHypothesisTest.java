package org.chirpstream.aligned.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The drift correction and the glitch shapes, on conditioned strain. */
class GlitchHypothesisTest {
  private static final Settings BBH = Settings.of("bbh", "psd.segment=2");
  private static final double FIRST_SECONDS = 40.1;
  private static final double APART_SECONDS = 5;

  /** A template's loudest trigger in each stride that is asked for by its middle. */
  private static List<SingleTrigger> fits(
      String detector, String more, int seconds, double mass, DoublePredicate isWanted) {
    AlignedTemplate template = new StartRule(20, 25).template(new AlignedBinary(mass, mass, 0, 0));
    FullBandTemplate whole = new FullBandTemplate(template);
    StrideLayout layout = BBH.search().layoutFor(AlignedBank.of(List.of(template)));
    OverwhitenedStrain strain = new OverwhitenedStrain(Detector.H1, layout, StrainSnapshot.EMPTY);
    StrainSource source =
        Simulated.of(
                "{duration: %d, low_frequency: 18, detectors: {H1: {noise: o3, %s}}, %s}"
                    .formatted(seconds, detector, more))
            .sources()
            .get(0);
    List<SingleTrigger> fits = new ArrayList<>();
    SentStrain.strides(source, layout, BBH.search().conditioning())
        .forEach(
            stride -> {
              strain.advance(stride.report().endNanos(), stride.update());
              double middle = Gps.seconds(strain.middleNanos() - Simulated.START_NANOS);
              if (middle > FIRST_SECONDS - 1
                  && stride.report().use() == TimeUse.ANALYSED
                  && isWanted.test(middle)) {
                fits.add(
                    new FullBandFilter(whole, strain, 0, 0.125, 12)
                        .fit(whole.sigmaIn(NoiseCurves.named("o3")), true));
              }
            });
    return fits;
  }

  /** Of ten events. */
  private static List<SingleTrigger> fitsOf(String list, String entry, String more, double mass) {
    String events =
        "%s: [{time: %s, every: %s, count: 10, %s}], %s"
            .formatted(list, FIRST_SECONDS, APART_SECONDS, entry, more);
    return fits(
        "",
        events,
        88,
        mass,
        middle -> Math.abs(Math.IEEEremainder(middle - FIRST_SECONDS, APART_SECONDS)) < 0.125);
  }

  private static double median(List<SingleTrigger> fits, ToDoubleFunction<SingleTrigger> value) {
    return new DescriptiveStatistics(fits.stream().mapToDouble(value).toArray()).getPercentile(50);
  }

  @Test
  void steadyNoiseIsLeftAlone() {
    assertThat(
            median(
                fits("", "", 70, 70, middle -> true),
                fit -> Math.abs(fit.snr() / fit.trigger().snr() - 1)))
        .isLessThan(0.003);
  }

  /**
   * In Gaussian noise a quarter of a second holds a squared SNR above 20 about once in 200 tries.
   */
  @Test
  void aBreathingFloorNoLongerGivesAHeavyTemplateLoudTriggers() {
    List<SingleTrigger> fits =
        fits(
            "breathing: [{band: [18, 50], period: [5, 10], level: 0.4}]",
            "",
            240,
            110,
            middle -> true);
    assertThat(fits)
        .filteredOn(fit -> Math.pow(fit.trigger().snr(), 2) > 20)
        .hasSizeGreaterThan(12);
    assertThat(fits).filteredOn(fit -> Math.pow(fit.snr(), 2) > 20).hasSizeLessThan(6);
  }

  @Test
  void aSignalUnderAnArchKeepsMostOfItsSnrAndPassesItsTests() {
    List<SingleTrigger> fits =
        fitsOf(
            "injections",
            "waveform: aligned, mass1: 20, mass2: 20, snr: 12",
            "glitches: [{kind: scattering, time: 39.9, every: 5, count: 10, duration: 2,"
                + " modulation: 2, frequency: 40, snr: 25}]",
            20);
    assertThat(median(fits, SingleTrigger::snr)).isBetween(9.5, 12.5);
    assertThat(fits).filteredOn(fit -> fit.grade().isPlausible()).hasSizeGreaterThan(7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 60})
  void signalsFitTheirTemplateBetterThanTheShapesAndTomtesDoNot(double mass) {
    double least =
        fitsOf(
                "injections",
                "waveform: aligned, mass1: %s, mass2: %1$s, snr: 14".formatted(mass),
                "",
                mass)
            .stream()
            .mapToDouble(fit -> fit.tests().overShapes())
            .min()
            .orElseThrow();
    assertThat(
            fitsOf(
                "glitches",
                "kind: log_normal, bend: 0.2, frequency: [14, 40], gamma: [1, 4], snr: 14",
                "",
                mass))
        .hasSize(10)
        .allMatch(fit -> fit.tests().overShapes() < least);
  }

  @ParameterizedTest
  @CsvSource({"3, 300", "30, 300", "90, 100"})
  void aLoudSignalIsNotTakenForDrift(double mass, double snr) {
    String signal =
        "injections: [{waveform: aligned, time: 60.1, mass1: %s, mass2: %1$s, snr: %s}]"
            .formatted(mass, snr);
    assertThat(fits("", signal, 62, mass, middle -> Math.abs(middle - 60.1) < 0.125))
        .singleElement()
        .satisfies(fit -> assertThat(fit.snr()).isCloseTo(snr, withinPercentage(10)));
  }
}
