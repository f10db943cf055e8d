package org.chirpstream.bcv2.bank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.bcv2.bank.BankSettings.Placement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Run with {@code -Dmembers=3000} to print the figures of docs/validation.md. */
class BankCoverageTest {
  private static final boolean IS_SURVEY = System.getProperty("members") != null;
  private static final int MEMBERS = Integer.getInteger("members", 600);

  static Stream<Arguments> regions() {
    List<Arguments> regions = new ArrayList<>();
    for (Placement placement : Placement.values()) {
      regions.add(Arguments.of("initial-ligo", Regions.initialLigo(placement), "initial-ligo"));
      regions.add(Arguments.of("s3", Regions.s3(placement), "initial-ligo"));
      regions.add(Arguments.of("advanced-bbh", Regions.advancedBbh(placement), "advanced-ligo"));
      regions.add(
          Arguments.of(
              "no precession",
              new BankSettings(placement, 70, 2e5, 8e5, -5000, -2000, 0, List.of(362.0), 0.95),
              "initial-ligo"));
      regions.add(
          Arguments.of(
              "small and fine",
              new BankSettings(placement, 70, 3.8e5, 4e5, -3500, -3400, 500, List.of(362.0), 0.98),
              "initial-ligo"));
    }
    return regions.stream();
  }

  @ParameterizedTest(name = "{index} {0}")
  @MethodSource("regions")
  void ninetyNinePercentOfTheFamilyReachesTheMinimalMatch(
      String name, BankSettings region, String noiseName) {
    NoiseCurve noise = NoiseCurves.named(noiseName);
    Bcv2Bank bank = Banks.place(region, noise);
    DirectMatch direct = new DirectMatch(bank, noise);
    Random random = new Random(1);
    double enough = IS_SURVEY ? 1 : region.minimalMatch();

    double[] matches =
        DoubleStream.generate(() -> direct.best(member(region, random), random, enough))
            .limit(MEMBERS)
            .sorted()
            .toArray();

    double covered =
        Arrays.stream(matches).filter(m -> m >= region.minimalMatch()).count() / (double) MEMBERS;
    if (IS_SURVEY) {
      System.out.printf(
          "%s %s: %d templates, %.2f%% covered, worst %.3f, 1st percentile %.3f, median %.3f%n",
          name,
          region.placement(),
          bank.templates().size(),
          100 * covered,
          matches[0],
          matches[MEMBERS / 100],
          matches[MEMBERS / 2]);
    }
    assertThat(covered).isGreaterThanOrEqualTo(0.99);
    assertThat(matches[MEMBERS - 1]).isLessThan(1 + 1e-9);
  }

  private static Bcv2Template member(BankSettings region, Random random) {
    double psi0 = random.nextDouble(region.psi0Min(), region.psi0Max());
    double psi3 = random.nextDouble(region.psi3Min(), region.psi3Max());
    double beta = region.betaMax() == 0 ? 0 : random.nextDouble(1, region.betaMax());
    double cutoffHz =
        region.placement() == Placement.BCC
            ? Banks.orbitCutoffHz(region, psi0, psi3)
            : region.cutoffsHz().get(random.nextInt(region.cutoffsHz().size()));
    return new Bcv2Template(psi0, psi3, beta, cutoffHz);
  }
}
