package org.chirpstream.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.chirpstream.Simulated;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;

class ConditioningPartsTest {
  @Test
  void levinsonSolvesWhatTheMatrixSays() {
    Random random = new Random(1);
    double[] row =
        IntStream.rangeClosed(0, 40)
            .mapToDouble(lag -> Math.pow(0.8, lag) * Math.cos(lag))
            .toArray();
    double[] wanted = random.doubles(40).toArray();
    RealMatrix matrix = new Array2DRowRealMatrix(40, 40);
    IntStream.range(0, 1600)
        .forEach(at -> matrix.setEntry(at / 40, at % 40, row[Math.abs(at / 40 - at % 40)]));
    assertThat(matrix.operate(Inpainting.solveToeplitz(row, wanted)))
        .containsExactly(wanted, within(1e-10));
  }

  @Test
  void linesSharpenAsTheHistoryGrowsAndTheFloorIsSmoothFromTheStart() {
    Settings settings = Settings.of("bbh");
    StrideLayout layout = new StrideLayout(20, 800, 8, 3, 0.25, 0.125, 32);
    Conditioner conditioner =
        new Conditioner(
            Detector.H1, layout, settings.search().conditioning(), Conditioner.State.EMPTY);
    List<NoiseSpectrum> spectra =
        Simulated.frames(
                Simulated.of(
                        "{duration: 60, detectors: {H1: {noise: o3, lines: [{frequency: 60, height:"
                            + " 30}]}}}")
                    .sources()
                    .get(0))
            .stream()
            .flatMap(frame -> conditioner.accept(frame).stream())
            .map(stride -> stride.report().noise())
            .filter(Objects::nonNull)
            .toList();
    assertThat(spectra.stream().map(NoiseSpectrum::stepHz).distinct())
        .containsExactly(1.0, 0.5, 0.25);
    NoiseCurve truth = NoiseCurves.named("o3");
    NoiseCurve young = spectra.get(0).curve();
    NoiseCurve old = spectra.get(spectra.size() - 1).curve();
    assertThat(young.psd(61) / truth.psd(61)).isGreaterThan(30);
    assertThat(old.psd(61) / truth.psd(61)).isLessThan(2);
    assertThat(old.psd(60) / truth.psd(60)).isGreaterThan(500);
    // Unsmoothed, 13 segments scatter by 40%.
    assertThat(
            Math.sqrt(
                IntStream.range(150, 700)
                    .mapToDouble(hz -> Math.pow(Math.log(young.psd(hz) / truth.psd(hz)), 2))
                    .average()
                    .orElseThrow()))
        .isLessThan(0.2);
  }
}
