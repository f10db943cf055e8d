package org.chirpstream.aligned.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jhdf.HdfFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.SharedData;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.search.conditioning.Conditioner;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.waveform.AlignedBinary;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conditioner and the filter together. */
class ConditionedNoiseTest {
  private static final Settings CBC = Settings.of("cbc");
  private static final StartRule START = new StartRule(20, 25);

  /**
   * Shows the history at each analysed stride, with the seconds from the data's start to its
   * middle.
   */
  private static List<StrideReport> play(
      List<StrainFrame> frames,
      AlignedTemplate longest,
      ObjDoubleConsumer<OverwhitenedStrain> each) {
    StrideLayout layout = CBC.search().layoutFor(AlignedBank.of(List.of(longest)));
    Conditioner conditioner =
        new Conditioner(Detector.H1, layout, CBC.search().conditioning(), Conditioner.State.EMPTY);
    SentStrain[] sent = {SentStrain.NONE};
    OverwhitenedStrain strain = new OverwhitenedStrain(Detector.H1, layout, StrainSnapshot.EMPTY);
    List<StrideReport> reports = new ArrayList<>();
    for (StrainFrame frame : frames) {
      List<WhiteStride> strides = new ArrayList<>();
      conditioner.accept(frame, stride -> sent[0] = sent[0].send(stride, strides::add));
      for (WhiteStride stride : strides) {
        reports.add(stride.report());
        strain.advance(stride.report().endNanos(), stride.update());
        if (stride.report().use() == TimeUse.ANALYSED) {
          each.accept(strain, Gps.seconds(strain.middleNanos() - frames.get(0).startNanos()));
        }
      }
    }
    return reports;
  }

  @Drill
  @Test
  void squaredSnrInRealNoiseHasTheGaussianMeanForShortAndLongTemplates() {
    double[] samples;
    try (HdfFile file = new HdfFile(SharedData.path("real-noise/real_noise.hdf"))) {
      samples = (double[]) file.getDatasetByPath("data").getData();
    }
    List<StrainFrame> frames =
        IntStream.range(0, samples.length / 2048)
            .mapToObj(
                second ->
                    StrainFrame.of(
                        Detector.H1,
                        Simulated.at(second),
                        2048,
                        Arrays.copyOfRange(samples, 2048 * second, 2048 * (second + 1))))
            .toList();
    List<FullBandTemplate> templates =
        Stream.of(
                new AlignedBinary(1.1, 1, 0, 0),
                new AlignedBinary(8, 1.4, 0.5, 0),
                new AlignedBinary(30, 25, 0, 0),
                new AlignedBinary(90, 70, 0, 0))
            .map(START::template)
            .map(FullBandTemplate::new)
            .toList();
    List<DoubleSummaryStatistics> squares =
        templates.stream().map(template -> new DoubleSummaryStatistics()).toList();
    play(
        frames,
        templates.get(0).template(),
        (strain, seconds) -> {
          for (int i = 0; i < templates.size(); i++) {
            float[] series =
                new FullBandFilter(templates.get(i), strain, 0, 0, 0).trigger().snrSeries();
            for (int at = 0; at < series.length; at += 16) {
              squares.get(i).accept(series[at] * series[at] + series[at + 1] * series[at + 1]);
            }
          }
        });
    System.out.println(
        "Mean squared SNR in real noise: "
            + squares.stream().map(DoubleSummaryStatistics::getAverage).toList());
    assertThat(squares)
        .allSatisfy(one -> assertThat(one.getAverage()).isCloseTo(2, withinPercentage(5)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1024 | | 0",
        "16384 | | 0",
        "2048 | {time: 38.9, snr: 800, frequency: 90, q: 1.2} | 1",
        "4096 | {time: 38.9, snr: 100000, frequency: 60, q: 2} | 1",
        "2048 | {time: 36, snr: 3000, kind: sine_gaussian, frequency: 80, q: 30} | 1",
        "2048 | {time: 30, every: 1.3, count: 7, snr: 500} | 7"
      })
  void aLongSignalKeepsItsTimeAndItsSnrAmongLinesAndGlitches(
      int rateHz, @Nullable String glitch, int leastGates) {
    Simulation simulation =
        Simulated.of(
            ("{duration: 42, low_frequency: 25, detectors: {H1: {noise: o3, sample_rate: %d, lines:"
                    + " [{frequency: 60, height: 30, harmonics: 3}]}}, glitches: [%s], injections:"
                    + " [{waveform: aligned, time: 40, mass1: 2, mass2: 1.9, snr: 30}]}")
                .formatted(rateHz, Objects.toString(glitch, "")));
    AlignedTemplate template = START.template(new AlignedBinary(2, 1.9, 0, 0));
    PartFilter filter =
        new PartFilter(
            CoarseKernel.best(),
            PartFilterTest.evenly(
                List.of(template, START.template(new AlignedBinary(30, 30, 0, 0)))),
            new Thresholds(6, 12, NoiseCurves.named("o3")));
    List<Trigger> triggers = new ArrayList<>();
    List<StrideReport> reports =
        play(
            Simulated.frames(simulation.sources().get(0)),
            template,
            (strain, seconds) ->
                filter
                    .search(List.of(strain))
                    .forEach(found -> triggers.add(found.primary().trigger())));
    Trigger loudest = Trigger.loudest(triggers);
    assertThat(loudest.gpsNanos())
        .isCloseTo(simulation.injections().get(0).endNanos(Detector.H1), within(500_000L));
    assertThat(loudest.snr()).isBetween(leastGates > 1 ? 24.0 : 26.0, 32.0);
    assertThat(loudest.chisqReduced()).isLessThan(2);
    assertThat(triggers)
        .allMatch(
            trigger ->
                trigger.snr() < 9
                    || Math.abs(trigger.gpsNanos() - loudest.gpsNanos()) < Gps.SECOND);
    assertThat(reports.stream().mapToInt(report -> report.gates().size()).sum())
        .isBetween(leastGates, 6 * leastGates);
  }
}
