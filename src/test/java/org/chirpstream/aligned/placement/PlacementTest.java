package org.chirpstream.aligned.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.bank.StartRule;
import org.chirpstream.aligned.coverage.AlignedCoverage;
import org.chirpstream.aligned.coverage.ExactMatch;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.waveform.AlignedBinary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
  private static final NoiseCurve NOISE = NoiseCurves.named("o3");

  private static BankRegion region(double lightest, double heaviest, double spin) {
    return new BankRegion(lightest, heaviest, 4, 0.02, spin, new StartRule(20, 25), 0.97);
  }

  @ParameterizedTest
  @CsvSource({"1.9, 2.05, 0", "10, 24, 0.5", "30, 250, 0.99"})
  void nearlyEverySignalInTheRegionFindsItsMatch(double lightest, double heaviest, double spin) {
    BankRegion region = region(lightest, heaviest, spin);
    AlignedBank bank = StochasticPlacement.place(region, NOISE, share -> {});
    assertThat(bank.templates())
        .allMatch(
            one ->
                one.mass2() >= lightest
                    && one.mass1() <= heaviest
                    && one.mass1() <= 4.001 * one.mass2());
    List<Double> matches =
        AlignedCoverage.measure(
                bank, region, NOISE, AlignedCoverage.draw(region, null, 100, 7), done -> {})
            .matches()
            .stream()
            .map(AlignedCoverage.Match::value)
            .sorted()
            .toList();
    assertThat(matches.get(2)).isGreaterThan(0.965);
    assertThat(matches.get(50)).as("not far denser than it need be").isLessThan(0.996);
  }

  @Test
  void theSketchedMatchIsNearTheExactOne() {
    Sketcher sketcher = new Sketcher(NOISE, 20);
    ExactMatch exact = new ExactMatch(NOISE);
    SplittableRandom random = new SplittableRandom(2);
    int near = 0;
    for (int i = 0; i < 120; i++) {
      double mass = 1.2 * Math.pow(60, random.nextDouble());
      BankRegion region = region(1, 250, 0);
      AlignedTemplate one = region.start().template(new AlignedBinary(2 * mass, mass, 0, 0));
      AlignedTemplate other =
          region
              .start()
              .template(
                  new AlignedBinary(
                      2 * mass * (1 + 1e-4 * Math.pow(mass, 2) * random.nextDouble()), mass, 0, 0));
      double truth = exact.of(one, other);
      if (truth > 0.95 && truth < 0.995) {
        near++;
        assertThat((double) sketcher.match(sketcher.of(one), sketcher.of(other), 0.97f))
            .isCloseTo(truth, within(0.006));
      }
    }
    assertThat(near).isGreaterThan(15);
  }

  @Test
  void aCachedBankIsThePlacedOneAndADamagedCacheIsReplaced(@TempDir Path folder)
      throws IOException {
    BankCache cache = new BankCache(folder);
    BankRegion region = region(60, 80, 0);
    AlignedBank placed = cache.get(region, "o3", share -> {});
    assertThat(
            cache.get(
                region,
                "o3",
                share -> {
                  throw new AssertionError("placed again");
                }))
        .isEqualTo(placed);
    Files.writeString(folder.toFile().listFiles()[0].toPath(), "damaged");
    assertThat(cache.get(region, "o3", share -> {})).isEqualTo(placed);
    cache.get(region, "advanced-ligo", share -> {});
    assertThat(folder.toFile().list()).as("other noise, another file").hasSize(2);
  }
}
