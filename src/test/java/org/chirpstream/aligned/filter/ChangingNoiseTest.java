package org.chirpstream.aligned.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.Stride;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search follows a change in the noise, and takes no loud signal or glitch for one. */
class ChangingNoiseTest {
  private static final Settings CBC = Settings.of("cbc");
  private static final int RATE_HZ = 2048;
  private static final int SECONDS = 100;
  private static final int FILTERED_SECONDS = 21;
  private static final double MERGER_SECONDS = 96.8;
  private static final double[] NOISE = simulate("");
  private static final Map<Double, double[]> UNIT_SIGNALS = new HashMap<>();

  /** One stride's report, and a template's loudest trigger in it if it was filtered. */
  private record Searched(double seconds, StrideReport report, List<Trigger> triggers) {
    boolean isLabelled() {
      return report.labels().contains(StrideReport.NOISE_CHANGE);
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 1.4, 16", "10, 30, 8", "3, 1.4, 8", "0.1, 1.4, 16", "0.1, 30, 8"})
  void aSignalIsFoundSoonAfterAStep(double factor, double mass, double afterSeconds) {
    double changeSeconds = MERGER_SECONDS - afterSeconds;
    assertFollowed(
        withSignal(stepped(factor, changeSeconds), mass, 18 * factor), mass, changeSeconds);
  }

  @ParameterizedTest
  @CsvSource({"1e-21, 73, 1.4, 16", "1e-21, 73, 30, 8", "1e-21, 31.3, 30, 8", "1e-19, 420, 30, 16"})
  void aSignalIsFoundSoonAfterANewLine(
      double amplitude, double hz, double mass, double afterSeconds) {
    double changeSeconds = MERGER_SECONDS - afterSeconds;
    double[] strain = withLine(hz, seconds -> seconds > changeSeconds ? amplitude : 0);
    assertFollowed(withSignal(strain, mass, 18), mass, changeSeconds);
  }

  @Test
  void aLineThatStopsCostsNoSnr() {
    double[] strain = withLine(73, seconds -> seconds < MERGER_SECONDS - 8 ? 1e-21 : 0);
    assertThat(atMerger(search(withSignal(strain, 30, 18), 30)).snr()).isBetween(15.0, 21.0);
  }

  @ParameterizedTest
  @CsvSource({"1.4, 200", "1.4, 1000", "10, 1000", "30, 1000", "90, 200"})
  void aLoudSignalKeepsItsSnrAndIsNoChange(double mass, double snr) {
    List<Searched> strides = search(withSignal(NOISE, mass, snr), mass);
    assertThat(atMerger(strides).snr()).isCloseTo(snr, withinPercentage(6));
    assertThat(strides).noneMatch(Searched::isLabelled);
  }

  @Test
  void glitchesAreNoChange() {
    double[] strain =
        simulate(
            "glitches: [{time: 20, every: 0.7, count: 10, snr: 500}, {time: 40, snr: 100000},"
                + " {time: 55, kind: noise_burst, frequency: 40, q: 60, snr: 1000},"
                + " {time: 70, kind: whistle, frequency: 40, q: 100, snr: 1000}]");
    assertThat(search(strain, 30)).noneMatch(Searched::isLabelled);
  }

  @Test
  void neitherFrameLengthNorRestoringAltersWhatFollowsAChange() {
    double[] strain = Arrays.copyOf(stepped(4, 12.3), 20 * RATE_HZ);
    List<Searched> whole = search(strain, 30, 4 * RATE_HZ, false);
    assertThat(whole).anyMatch(Searched::isLabelled);
    assertThat(search(strain, 30, RATE_HZ / 4, true)).usingRecursiveComparison().isEqualTo(whole);
  }

  @Test
  void aFixedPsdStartsAfreshToo() {
    ConditioningSettings settings = Settings.of("advanced-bbh").conditioning();
    Conditioner conditioner =
        new Conditioner(
            Detector.H1,
            StrideLayout.fitting(30, 512, hz -> 1, settings),
            settings,
            Conditioner.State.EMPTY);
    List<StrideReport> reports =
        frames(stepped(10, 50), RATE_HZ).stream()
            .flatMap(frame -> conditioner.accept(frame).stream())
            .map(Stride::report)
            .toList();
    assertThat(reports)
        .filteredOn(report -> report.labels().contains(StrideReport.NOISE_CHANGE))
        .isNotEmpty()
        .allMatch(one -> one.startNanos() > Simulated.at(50) && one.endNanos() < Simulated.at(82));
    assertThat(firstRangeMpc(reports, 54))
        .isCloseTo(firstRangeMpc(reports, 40) / 10, withinPercentage(15));
  }

  private static double firstRangeMpc(List<StrideReport> reports, double fromSeconds) {
    return reports.stream()
        .map(StrideReport::noise)
        .filter(noise -> noise != null && noise.gpsNanos() > Simulated.at(fromSeconds))
        .mapToDouble(NoiseSpectrum::rangeMpc)
        .findFirst()
        .orElseThrow();
  }

  private static void assertFollowed(double[] strain, double mass, double changeSeconds) {
    List<Searched> strides = search(strain, mass);
    assertThat(atMerger(strides).snr()).isBetween(15.0, 21.0);
    assertThat(atMerger(strides).chisqReduced()).isLessThan(2);
    for (Searched stride : strides) {
      double sinceSeconds = stride.seconds() - changeSeconds;
      if (sinceSeconds < 0 || sinceSeconds > 4) {
        assertThat(stride.isLabelled()).isEqualTo(sinceSeconds > 0);
      }
      if (sinceSeconds > 5.5) {
        assertThat(stride.report().use()).isEqualTo(TimeUse.ANALYSED);
      }
      if (stride.seconds() < MERGER_SECONDS - 2) {
        assertThat(stride.triggers()).allMatch(trigger -> trigger.snr() < 7);
      }
    }
  }

  private static Trigger atMerger(List<Searched> strides) {
    return Trigger.loudest(
        strides.stream()
            .filter(stride -> Math.abs(stride.seconds() - MERGER_SECONDS) < 0.125)
            .flatMap(stride -> stride.triggers().stream())
            .toList());
  }

  private static List<Searched> search(double[] strain, double mass) {
    return search(strain, mass, RATE_HZ, false);
  }

  private static List<Searched> search(
      double[] strain, double mass, int frameSamples, boolean restoresEachFrame) {
    AlignedTemplate template = new StartRule(20, 25).template(new AlignedBinary(mass, mass, 0, 0));
    FullBandTemplate prepared = new FullBandTemplate(template);
    StrideLayout layout = CBC.search().layoutFor(AlignedBank.of(List.of(template)));
    ConditioningSettings settings = CBC.search().conditioning();
    Conditioner conditioner =
        new Conditioner(Detector.H1, layout, settings, Conditioner.State.EMPTY);
    OverwhitenedStrain past = new OverwhitenedStrain(Detector.H1, layout, StrainSnapshot.EMPTY);
    SentStrain[] sent = {SentStrain.NONE};
    List<Searched> searched = new ArrayList<>();
    for (StrainFrame frame : frames(strain, frameSamples)) {
      List<WhiteStride> strides = new ArrayList<>();
      conditioner.accept(frame, stride -> sent[0] = sent[0].send(stride, strides::add));
      for (WhiteStride stride : strides) {
        past.advance(stride.report().endNanos(), stride.update());
        double seconds = Gps.seconds(past.middleNanos() - Simulated.START_NANOS);
        searched.add(
            new Searched(
                seconds,
                stride.report(),
                stride.report().use() == TimeUse.ANALYSED
                        && seconds > strain.length / RATE_HZ - FILTERED_SECONDS
                    ? List.of(new FullBandFilter(prepared, past, 0, 0.125, 12).trigger())
                    : List.of()));
      }
      if (restoresEachFrame) {
        Conditioner.State saved =
            StateCodec.decode(StateCodec.encode(conditioner.state()), Conditioner.State.class);
        conditioner = new Conditioner(Detector.H1, layout, settings, saved);
        past = new OverwhitenedStrain(Detector.H1, layout, past.snapshot());
      }
    }
    return searched;
  }

  private static List<StrainFrame> frames(double[] strain, int frameSamples) {
    return IntStream.iterate(0, from -> from < strain.length, from -> from + frameSamples)
        .mapToObj(
            from ->
                StrainFrame.of(
                    Detector.H1,
                    Simulated.at((double) from / RATE_HZ),
                    RATE_HZ,
                    Arrays.copyOfRange(strain, from, from + frameSamples)))
        .toList();
  }

  private static double[] stepped(double factor, double changeSeconds) {
    return IntStream.range(0, NOISE.length)
        .mapToDouble(n -> NOISE[n] * (n > changeSeconds * RATE_HZ ? factor : 1))
        .toArray();
  }

  private static double[] withLine(double hz, DoubleUnaryOperator amplitudeAt) {
    double[] strain = NOISE.clone();
    for (int n = 0; n < strain.length; n++) {
      double seconds = (double) n / RATE_HZ;
      strain[n] += amplitudeAt.applyAsDouble(seconds) * Math.sin(2 * Math.PI * hz * seconds);
    }
    return strain;
  }

  /** The SNR is that in the unchanged noise. */
  private static double[] withSignal(double[] strain, double mass, double snr) {
    double[] noisy =
        UNIT_SIGNALS.computeIfAbsent(
            mass,
            unused ->
                simulate(
                    "injections: [{waveform: aligned, time: %s, mass1: %s, mass2: %s, snr: 1}]"
                        .formatted(MERGER_SECONDS, mass, mass)));
    return IntStream.range(0, strain.length)
        .mapToDouble(n -> strain[n] + snr * (noisy[n] - NOISE[n]))
        .toArray();
  }

  private static double[] simulate(String more) {
    String yaml = "{duration: %d, seed: 1, low_frequency: 20, detectors: {H1: {noise: o3}}, %s}";
    return Simulated.frames(Simulated.of(yaml.formatted(SECONDS, more)).sources().get(0)).stream()
        .flatMapToDouble(frame -> Arrays.stream(frame.samples()))
        .toArray();
  }
}
