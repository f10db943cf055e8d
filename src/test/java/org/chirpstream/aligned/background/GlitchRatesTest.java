package org.chirpstream.aligned.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.chirpstream.aligned.background.MadeUpCandidates.BINS;
import static org.chirpstream.aligned.background.MadeUpCandidates.peak;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.events.Classifier;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.GlitchTests;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the background learns of glitches, from made-up triggers. */
class GlitchRatesTest {
  private static final int HOUR = 3600;

  /** After so many seconds of H1 alone, with a glitch in each second that is chosen. */
  private static BackgroundEstimator after(
      int seconds, IntPredicate hasGlitch, IntFunction<CoincidentCandidate> glitchAt) {
    BackgroundEstimator estimator =
        new BackgroundEstimator(
            new AlignedSettings(Settings.of("bbh", "detectors=H1")).search().events().background(),
            BackgroundEstimator.State.from(BackgroundModel.State.EMPTY));
    for (int second = 0; second < seconds; second++) {
      take(estimator, second, hasGlitch.test(second) ? List.of(glitchAt.apply(second)) : List.of());
      estimator.learnUntil(Simulated.at(second - 3));
    }
    return estimator;
  }

  private static List<CoincidentCandidate> take(
      BackgroundEstimator estimator, int second, List<CoincidentCandidate> found) {
    Segment span = new Segment(Simulated.at(second), Simulated.at(second + 1));
    return estimator.take(
        List.of(new PartResult(0, 0, 1, span, List.of(), "bank", BINS, 0, found)),
        Map.of(Detector.H1, new Segments(List.of(span))),
        trigger -> true);
  }

  private static double rank(
      BackgroundEstimator estimator, int second, CoincidentCandidate candidate) {
    return estimator
        .rank(take(estimator, second, List.of(candidate)))
        .findFirst()
        .orElseThrow()
        .rank();
  }

  private static double rankOfASignalAfter(int seconds, IntPredicate hasGlitch) {
    return rank(
        after(seconds, hasGlitch, second -> peak(second, 10, 70, SignalConsistency.POOR)),
        seconds,
        peak(seconds, 10, 70, SignalConsistency.CLEAN));
  }

  @Test
  void aStormLowersRanksByItsRateOfGlitchesAndCalmTimeEarnsItBack() {
    IntPredicate hasGlitch = second -> second % (second % 1200 < 300 ? 8 : 160) == 0;
    assertThat(
            rankOfASignalAfter(2 * HOUR + 900, hasGlitch)
                - rankOfASignalAfter(2 * HOUR + 250, hasGlitch))
        .isCloseTo(Math.log(20), within(1.0));
  }

  @Test
  void recentGlitchesThatForetellNothingCostNothing() {
    IntPredicate byChance = second -> new SplittableRandom(second).nextInt(30) == 0;
    DoubleSummaryStatistics ranks =
        IntStream.range(0, 8)
            .mapToDouble(n -> rankOfASignalAfter(2 * HOUR + 100 * n, byChance))
            .summaryStatistics();
    assertThat(ranks.getMax() - ranks.getMin()).isLessThan(0.6);
  }

  @Test
  void likelyTemplatesDoNotPayForThoseThatGlitchesFavour() {
    IntFunction<CoincidentCandidate> extreme =
        second ->
            new CoincidentCandidate(
                -16, peak(second, 9, 45, SignalConsistency.CLEAN).primary(), List.of());
    BackgroundEstimator estimator = after(HOUR, second -> second % 20 == 0, extreme);
    double likely = rank(estimator, HOUR, peak(HOUR, 9, 45, SignalConsistency.CLEAN));
    assertThat(likely - rank(estimator, HOUR + 1, extreme.apply(HOUR + 1))).isGreaterThan(6);
  }

  @Test
  void glitchesThatPassEveryTestAreRatedAsOftenAsTheyCome() {
    IntFunction<CoincidentCandidate> mimic =
        second -> peak(second, 12, 20, SignalConsistency.CLEAN);
    BackgroundEstimator estimator = after(HOUR, second -> second % 60 == 0, mimic);
    RankedCandidate next =
        estimator.rank(take(estimator, HOUR, List.of(mimic.apply(HOUR)))).findFirst().orElseThrow();
    assertThat(estimator.rate(next).hz() * 60).isBetween(0.4, 2.0);
  }

  @Test
  void aLonePeakThatGaussianNoiseCouldMakeIsNoRarerThanTheDataIsLong() {
    BackgroundEstimator estimator =
        after(HOUR, second -> false, second -> peak(second, 6, 20, SignalConsistency.CLEAN));
    DoubleUnaryOperator perHour =
        snr ->
            HOUR
                * estimator
                    .rate(estimator.rankAgain(peak(HOUR, snr, 1.4, SignalConsistency.CLEAN)))
                    .hz();
    assertThat(perHour.applyAsDouble(6.8)).isGreaterThan(0.9);
    assertThat(perHour.applyAsDouble(13)).isLessThan(0.01);
  }

  @Test
  void theRankRisesSmoothlyWithTheTests() {
    BackgroundEstimator estimator =
        after(
            HOUR,
            second -> second % 30 == 0,
            second -> peak(second, 10, 70, SignalConsistency.POOR));
    SingleTrigger own = peak(HOUR, 10, 70, SignalConsistency.CLEAN).primary();
    double[] ranks =
        IntStream.range(-20, 40)
            .mapToDouble(
                step ->
                    estimator
                        .rankAgain(
                            new CoincidentCandidate(
                                -8,
                                new SingleTrigger(
                                    own.trigger(),
                                    own.grade(),
                                    50,
                                    1,
                                    10,
                                    new GlitchTests(0, step / 2.0, 25),
                                    0),
                                List.of()))
                        .rank())
            .toArray();
    assertThat(IntStream.range(1, ranks.length).mapToDouble(n -> ranks[n] - ranks[n - 1]).boxed())
        .allMatch(rise -> rise > 0 && rise <= 0.5);
  }

  @ParameterizedTest
  @CsvSource({"13, true", "7.6, false"})
  void aLoneNeutronStarPairIsAstrophysicalIfUnlikeAnyGlitch(double snr, boolean isAstrophysical) {
    BackgroundEstimator estimator =
        after(
            2 * HOUR,
            second -> second % 30 == 0,
            second -> peak(second, 10, 1.4, SignalConsistency.GLITCH));
    RankedCandidate ranked = estimator.rankAgain(peak(2 * HOUR, snr, 1.4, SignalConsistency.CLEAN));
    Classifier classifier =
        new Classifier(new AlignedSettings(Settings.of("bns")).search().events().population());
    assertThat(classifier.classify(ranked, estimator.rate(ranked), 1).pAstro() > 0.5)
        .isEqualTo(isAstrophysical);
  }
}
