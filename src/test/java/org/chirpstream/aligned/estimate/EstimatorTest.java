package org.chirpstream.aligned.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.estimate.Sample;
import org.chirpstream.search.estimate.SampleTable;
import org.chirpstream.search.estimate.SourceProperties;
import org.chirpstream.search.sky.Localiser;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.LeadingOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorTest {
  private static final Settings SETTINGS = Settings.of("cbc");
  private static final String NETWORK =
      "duration: 34, low_frequency: 20, detectors: {H1: {noise: o3}, L1: {noise: o3}, V1: {noise:"
          + " o3, scale: 2}}";
  private static final String PRECESSING =
      "injections: [{waveform: harmonics, time: 30.1, mass1: 45, mass2: 9, spin1: {x: 0.6, z: 0.2},"
          + " inclination: 1.1, network_snr: 25}]";

  /** Its templates have the wrong mass ratio. */
  private static List<AlignedBinary> twinsNear(double mass, double step) {
    return IntStream.rangeClosed(-20, 20)
        .mapToObj(n -> new AlignedBinary(mass + n * step, mass + n * step, 0, 0))
        .toList();
  }

  private static TargetedSearch.Found find(Simulation simulation, List<AlignedBinary> templates) {
    long gpsNanos = simulation.injections().get(0).geocentreEndNanos();
    return new AlignedSettings(SETTINGS)
        .search()
        .targeted(AlignedBank.of(templates.stream().map(new StartRule(20, 25)::template).toList()))
        .find(
            simulation.sources(), new Segment(gpsNanos - Gps.SECOND / 5, gpsNanos + Gps.SECOND / 5))
        .orElseThrow();
  }

  private static Posterior estimate(TargetedSearch.Found found) throws Exception {
    List<Trigger> triggers = found.candidate().triggers();
    return Estimator.estimate(triggers, found.strains(), 20, Localiser.map(triggers));
  }

  private static void assertHolds(Posterior posterior, Injection truth) {
    CredibleLevels.of(posterior, truth)
        .forEach((name, level) -> assertThat(level).as(name).isBetween(0.002, 0.998));
  }

  /** Bin by bin, with no binning and no interpolation. */
  private static double exactSnr(Sample sample, Map<Detector, OverwhitenedStrain> strains) {
    int seconds = 16;
    double product = 0;
    double square = 0;
    for (OverwhitenedStrain strain : strains.values()) {
      DoubleFunction<Complex> waveform = sample.strain(strain.detector(), strain.middleNanos(), 12);
      float[] data = strain.spectrum(seconds, 800);
      for (int bin = 20 * seconds; bin < 800 * seconds; bin++) {
        double hz = (double) bin / seconds;
        Complex value = waveform.apply(hz).multiply(strain.unit());
        product +=
            4.0
                / seconds
                * (value.getReal() * data[2 * bin] + value.getImaginary() * data[2 * bin + 1]);
        square +=
            Math.pow(value.abs(), 2)
                * Math.pow(hz, 7.0 / 3)
                * strain.wholeWeight()
                * strain.power(hz - 0.5 / seconds, hz + 0.5 / seconds);
      }
    }
    return product / Math.sqrt(square);
  }

  @Test
  void aPrecessingPairIsFoundFromAPoorTemplateAndItsSamplesAreWholeWaveforms() throws Exception {
    Simulation simulation = Simulated.of("{%s, %s}".formatted(NETWORK, PRECESSING));
    TargetedSearch.Found found = find(simulation, twinsNear(18, 0.3));
    Posterior posterior = estimate(found);
    assertHolds(posterior, simulation.injections().get(0));
    assertThat(posterior.flags()).containsExactly(Estimator.BETTER_FIT);
    assertThat(Estimate.of(posterior.samples(), 0).intervals().get("mass_ratio").get(2))
        .isLessThan(0.4);
    List<Sample> read =
        SampleTable.read(
            new String(SampleTable.write(posterior.samples()), StandardCharsets.UTF_8));
    assertThat(read).isEqualTo(posterior.samples());
    assertThat(read.subList(0, 5))
        .allSatisfy(
            sample ->
                assertThat(exactSnr(sample, found.strains()))
                    .isCloseTo(sample.snr(), withinPercentage(1)));
  }

  @Test
  void neutronStarsKeepTheirDistanceInAShortFileWithAGate() throws Exception {
    Simulation simulation =
        Simulated.of(
            "{%s, glitches: [{detector: H1, time: 28.5, snr: 900}], injections: [{waveform: aligned, time: 31, mass1: 1.7, mass2: 1.3, inclination: 0.6, network_snr: 22}]}"
                .formatted(NETWORK));
    Posterior posterior = estimate(find(simulation, twinsNear(1.4839, 5e-5)));
    Map<String, Double> levels = CredibleLevels.of(posterior, simulation.injections().get(0));
    assertThat(
            List.of(levels.get("chirp_mass"), levels.get("luminosity_distance"), levels.get("sky")))
        .allMatch(level -> level > 0.002 && level < 0.998);
    assertThat(posterior.detectors()).containsExactly(Detector.H1, Detector.L1, Detector.V1);
    assertThat(SourceProperties.of(posterior.samples()).hasNeutronStar()).isEqualTo(1);
  }

  @Test
  void detectorsThatCannotShareOneSourceGiveNoNumbers() {
    String other = PRECESSING.replace("time: 30.1", "time: 30.2");
    TargetedSearch.Found found =
        find(Simulated.of("{%s, %s}".formatted(NETWORK, PRECESSING)), twinsNear(18, 0.3));
    TargetedSearch.Found later =
        find(Simulated.of("{%s, %s}".formatted(NETWORK, other)), twinsNear(18, 0.3));
    List<Trigger> triggers = found.candidate().triggers();
    assertThatThrownBy(
            () -> Estimator.estimate(triggers, later.strains(), 20, Localiser.map(triggers)))
        .isInstanceOf(Estimator.Failure.class);
    assertThatThrownBy(() -> Estimator.estimate(triggers, Map.of(), 20, Localiser.map(triggers)))
        .hasMessageContaining("good data");
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 1.3, 0, 0.99, 1",
    "30, 1.4, 0.5, 0.5, 1",
    "22, 2.9, 0, 0, 0.1",
    "5.4, 4.9, 0, 0, 0.05",
    "36, 29, 0, 0, 0"
  })
  void theFirstAlertsChanceOfANeutronStarFollowsTheTemplatesMassRatio(
      double mass1, double mass2, double spin, double least, double most) {
    AlignedTemplate template =
        new StartRule(20, 25).template(new AlignedBinary(mass1, mass2, spin, 0));
    double sigma = 12 * 300 / LeadingOrder.amplitudeAtOneMpc(template.source().chirpMass());
    Trigger trigger =
        new Trigger(Detector.L1, 0, 12, template, new double[1], 1.0, 22, sigma, new float[0]);
    assertThat(QuickProperties.of(List.of(trigger), NoiseCurves.named("o3")).hasNeutronStar())
        .isBetween(least, most);
  }
}
