package org.chirpstream.aligned.background;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.chirpstream.aligned.background.MadeUpCandidates.BINS;
import static org.chirpstream.aligned.background.MadeUpCandidates.fit;
import static org.chirpstream.aligned.background.MadeUpCandidates.peak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.Drill;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.events.Classifier;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.population.DetectablePopulation;
import org.chirpstream.aligned.population.PopulationSettings;
import org.chirpstream.aligned.population.SourceClass;
import org.chirpstream.aligned.ranking.FollowUpTerm;
import org.chirpstream.aligned.ranking.RankDistribution;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.aligned.ranking.TimePhaseAmplitudePrior;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.state.StateCodec;
import org.chirpstream.search.event.SavedBackground;
import org.chirpstream.search.event.Source;
import org.chirpstream.search.template.Bank;
import org.chirpstream.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RankTest {
  private static final Settings BBH = Settings.of("bbh", "detectors=H1,L1");
  private static final NoiseStates STEADY = new NoiseStates(Map.of());

  private static TriggerDensity fresh() {
    return new TriggerDensity(
        TriggerDensity.State.empty(Statistic.BAYES_FACTOR), Statistic.BAYES_FACTOR);
  }

  /**
   * The mean of a likelihood ratio in noise is 1, so a weak detector can neither add nor cost much.
   */
  @ParameterizedTest
  @CsvSource({"L1, 1", "L1, 0.5", "V1, 0.4", "K1, 0.02"})
  void aFollowUpTriggersTermIsALikelihoodRatio(Detector detector, double sensitivity) {
    SingleTrigger followUp = fit(detector, 0, 3, 0, sensitivity, 20, SignalConsistency.CLEAN);
    double[] reaching =
        new FollowUpTerm(peak(0, 8, 20, SignalConsistency.CLEAN), followUp, fresh(), BINS)
            .slid()
            .reaching();
    assertThat(reaching[0]).isCloseTo(1, within(0.01));
    assertThat(
            IntStream.range(0, RankDistribution.POINTS)
                .mapToDouble(
                    point ->
                        reaching[point]
                            * Math.exp(RankDistribution.rankAt(point))
                            * RankDistribution.STEP)
                .sum())
        .isCloseTo(1, within(0.15));
  }

  @Test
  void hanfordAndLivingstonSeeOppositePhasesWithinTheLightTravelTime() {
    TimePhaseAmplitudePrior table = TimePhaseAmplitudePrior.of(Detector.H1, Detector.L1);
    assertThat(table.consistency(1, 0.002, Math.PI)).isGreaterThan(3);
    assertThat(table.consistency(1, 0.002, 0)).isLessThan(0.4);
    assertThat(table.consistency(1, 0.0138, Math.PI)).isLessThan(0.1);
  }

  /**
   * Primary triggers of 15 runs of four hours, whose squared SNRs fall as those of Gaussian noise
   * do.
   */
  @Test
  void gaussianNoiseLeavesHardlyAnyGlitches() {
    Random random = new Random(1);

    double glitches = 0;
    for (int run = 0; run < 15; run++) {
      TriggerDensity noise = fresh();
      for (int block = 0; block < 3600; block++) {
        noise.learn(
            peak(0, Math.sqrt(25 + 2 * random.nextExponential()), 20, SignalConsistency.CLEAN),
            BINS);
        noise.addLive(4, 0, BINS, 86_400);
      }
      glitches += Arrays.stream(noise.state().glitches()[3][0]).sum() / 15;
    }

    assertThat(glitches).isLessThan(0.3);
  }

  @Test
  void glitchesLowerTheirOwnKindsRankAndTheModelStopsGrowing() {
    BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);
    List<Integer> sizes = new ArrayList<>();
    for (int block = 0; block < 400; block++) {
      Segments time =
          new Segments(List.of(new Segment(Simulated.at(4 * block), Simulated.at(4 * block + 4))));
      model.learn(
          Map.of(Detector.H1, time),
          List.of(peak(4 * block + 1, 8 + block % 5, 30, SignalConsistency.POOR)),
          BINS,
          STEADY,
          400);
      sizes.add(StateCodec.encode(model.state()).length);
    }
    ToDoubleFunction<CoincidentCandidate> rank = peak -> MadeUpCandidates.rank(model, peak).rank();
    assertThat(rank.applyAsDouble(peak(0, 10, 30, SignalConsistency.POOR)))
        .isLessThan(rank.applyAsDouble(peak(0, 10, 30, SignalConsistency.CLEAN)) - 5);
    assertThat(rank.applyAsDouble(peak(0, 10, 70, SignalConsistency.CLEAN)))
        .isLessThan(rank.applyAsDouble(peak(0, 10, 1.4, SignalConsistency.CLEAN)) - 5);
    assertThat(model.liveSeconds(List.of(Detector.H1))).isCloseTo(400, within(1e-6));
    assertThat(sizes.get(399)).isEqualTo(sizes.get(10));
  }

  private static BackgroundModel afterAQuietDayInHanford() {
    BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);
    model.learn(
        Map.of(Detector.H1, new Segments(List.of(new Segment(0, 80_000 * Gps.SECOND)))),
        List.of(),
        BINS,
        STEADY,
        86_400);
    return model;
  }

  @Test
  void onlyALongTemplateCanBeSignificantAlone() {
    BackgroundModel model = afterAQuietDayInHanford();
    Classifier classifier =
        new Classifier(new AlignedSettings(Settings.of("cbc")).search().events().population());
    for (double mass : new double[] {1.4, 30}) {
      RankedCandidate ranked =
          MadeUpCandidates.rank(model, peak(0, 20, mass, SignalConsistency.CLEAN));
      FalseAlarmRate rate = FalseAlarmRate.of(ranked, model, BINS);
      Source source = classifier.classify(ranked, rate, 1);
      assertThat(ranked.isSingle()).isTrue();
      assertThat(rate.hz() < 2.3e-5).isEqualTo(mass < 3);
      assertThat(mass < 3 ? source.bns() : source.bbh()).isEqualTo(source.pAstro());
      assertThat(source.hasNeutronStar()).isEqualTo(mass < 3 ? 1 : 0);
      assertThat(source.pAstro()).isBetween(0.01, mass < 3 ? 1 : 0.5);
    }
  }

  /** Where signals far outnumber the glitches that a model can have missed, the odds say so. */
  @Test
  void aShortSinglesOddsAreItsSignalsAgainstTheFloorOfItsRate() {
    BackgroundModel model = afterAQuietDayInHanford();
    RankedCandidate ranked = MadeUpCandidates.rank(model, peak(0, 20, 30, SignalConsistency.CLEAN));
    PopulationSettings population =
        new AlignedSettings(BBH.with("population.rate.BBH=3000")).search().events().population();
    double signalsHz =
        new DetectablePopulation(population)
            .hzPerAssumedHz(ranked.candidate().chirpMass())
            .get(SourceClass.BBH);

    double real =
        new Classifier(population)
            .classify(ranked, FalseAlarmRate.of(ranked, model, BINS), 1)
            .pAstro();

    assertThat(real / (1 - real))
        .isGreaterThan(1)
        .isCloseTo(signalsHz / 3e-5, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 3})
  void theFirstTriggersSensitivityDoesNotChangeLaterOdds(double firstSensitivity) {
    Classifier classifier = new Classifier(new AlignedSettings(BBH).search().events().population());
    DoubleUnaryOperator real =
        sensitivity -> {
          BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);
          MadeUpCandidates.rank(
              model,
              new CoincidentCandidate(
                  -8,
                  fit(Detector.K1, 0, 5, 0, sensitivity, 20, SignalConsistency.CLEAN),
                  List.of()));
          RankedCandidate ranked =
              MadeUpCandidates.rank(model, peak(0, 12, 20, SignalConsistency.CLEAN));
          return classifier
              .classify(ranked, FalseAlarmRate.of(ranked, model, BINS), model.volumeUnit())
              .pAstro();
        };

    assertThat(real.applyAsDouble(firstSensitivity))
        .isCloseTo(real.applyAsDouble(1), withinPercentage(15));
  }

  @Test
  void ranksCountFromTheBestDetectorWhicheverTriggersFirst() {
    BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);

    MadeUpCandidates.rank(
        model,
        new CoincidentCandidate(
            -8,
            fit(Detector.K1, 0, 5, 0, 0.01, 20, SignalConsistency.CLEAN),
            List.of(fit(Detector.H1, 0, 2, 0, 1, 20, SignalConsistency.CLEAN))));

    assertThat(model.volumeUnit()).isEqualTo(1);
  }

  @Test
  void aClassWithNoShareInTheRankKeepsItsName() {
    Map<SourceClass, Double> rates =
        new DetectablePopulation(
                new AlignedSettings(Settings.of("cbc", "population.share.BBH=0"))
                    .search()
                    .events()
                    .population())
            .hzPerAssumedHz(26);

    assertThat(rates.get(SourceClass.BBH)).isPositive().isFinite();
    assertThat(rates).containsEntry(SourceClass.NSBH, 0.0).containsEntry(SourceClass.BNS, 0.0);
  }

  /**
   * A pair of 1.4 solar masses is seen to about 135 Mpc in this noise, and the population's are a
   * little heavier.
   */
  @Test
  void neutronStarsAreSeenAtTheirRateTimesTheirVolume() {
    double hz =
        new DetectablePopulation(
                new AlignedSettings(Settings.of("bns")).search().events().population())
            .hzPerAssumedHz(1.2)
            .get(SourceClass.BNS);
    assertThat(hz * 365.25 * 86_400)
        .isCloseTo(
            100 * 4 * Math.PI / 3 * Math.pow(0.135 * Math.pow(1.77 / 1.4, 5.0 / 6), 3),
            withinPercentage(30));
  }

  @Test
  void theTemplatesWeightsAddUpToThePopulation() {
    Settings settings =
        BBH.with(
            "bank.mass_min=20",
            "bank.mass_max=40",
            "bank.spin_max=0.3",
            "population.hole_mass_min=20",
            "population.hole_mass_max=40");
    Bank bank = settings.search().placement().forCurve().apply(settings.bankNoise(), share -> {});
    assertThat(
            new AlignedSettings(settings)
                .search().weightedParts(bank).stream()
                    .flatMap(List::stream)
                    .mapToDouble(one -> Math.exp(one.logWeight()))
                    .sum())
        .isBetween(0.7, 1.02);
  }

  @Drill
  @Test
  void ratesAgreeWithSlidesThatFilterTheDataAgain() {
    Settings settings =
        BBH.with(
            "bank.mass_min=12",
            "bank.mass_max=40",
            "bank.spin_max=0.3",
            "population.hole_mass_min=12",
            "population.hole_mass_max=40");
    Bank bank = settings.search().placement().forCurve().apply(settings.bankNoise(), share -> {});
    Simulation noise =
        Simulated.of(
            "{duration: 300, seed: 4, detectors: {H1: {noise: o3, scale: 1.2}, L1: {noise: o3}}}");
    for (double[] counts :
        new BruteForceSlides(noise::sources, settings, bank).count(20 * Gps.SECOND, 1e-3, 2e-4)) {
      assertThat(counts[1]).isBetween(counts[0] / 2, 1.5 * counts[0]);
    }
  }

  @Test
  void aModelForAnotherSearchIsRefusedByNameAndOtherNoiseIsNoticed() {
    BackgroundSettings events = new AlignedSettings(BBH).search().events().background();
    BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);
    model.learn(
        Map.of(Detector.H1, new Segments(List.of(new Segment(0, 1000 * Gps.SECOND)))),
        Collections.nCopies(20, peak(0, 5.3, 20, SignalConsistency.CLEAN)),
        BINS,
        STEADY,
        86_400);
    byte[] bytes =
        SavedBackground.of(
                0, true, List.of(), SavedModel.of(events, "abc", model.state(), Map.of()))
            .encode();
    SavedModel saved = SavedModel.of(SavedBackground.decode(bytes));
    saved.requireFit(
        new AlignedSettings(BBH.with("population.rate.BBH=5")).search().events().background(),
        "abc");
    assertThatThrownBy(() -> saved.requireFit(events, "def")).hasMessageContaining("bank abc");
    assertThatThrownBy(
            () ->
                saved.requireFit(
                    new AlignedSettings(Settings.of("bbh")).search().events().background(), "abc"))
        .hasMessageContaining("network H1,L1");
    assertThatThrownBy(
            () ->
                saved.requireFit(
                    new AlignedSettings(BBH.with("population.mass_slope=1"))
                        .search()
                        .events()
                        .background(),
                    "abc"))
        .hasMessageContaining("mass_slope");
    assertThatThrownBy(
            () ->
                saved.requireFit(
                    new AlignedSettings(
                            BBH.with("early_warning.enabled=true", "background.frozen=true"))
                        .search()
                        .events()
                        .background(),
                    "abc"))
        .hasMessageContaining("without early_warning.enabled");
    assertThatThrownBy(() -> SavedBackground.decode(Arrays.copyOf(bytes, bytes.length / 2)))
        .hasMessageContaining("damaged");
    assertThat(saved.differences(Map.of(Detector.H1, new NoiseSummary(100, 50, 55, 2)))).isEmpty();
    assertThat(saved.differences(Map.of(Detector.H1, new NoiseSummary(100, 50, 25, 30))))
        .hasSize(2);
  }

  @Test
  void mergedModelsHoldBothStretchesAndGiveTheRatesOfOneModelOfThemAll() {
    Random random = new Random(3);
    List<BackgroundModel> models =
        Stream.generate(() -> new BackgroundModel(BackgroundModel.State.EMPTY)).limit(3).toList();
    for (int block = 0; block < 2000; block++) {
      Segments time =
          new Segments(List.of(new Segment(Simulated.at(4 * block), Simulated.at(4 * block + 4))));
      List<CoincidentCandidate> found =
          List.of(
              peak(
                  4 * block + 1,
                  Math.sqrt(25 + 2 * random.nextExponential()),
                  20,
                  SignalConsistency.CLEAN));
      for (int index : new int[] {block < 500 ? 0 : 1, 2}) {
        models.get(index).learn(Map.of(Detector.H1, time), found, BINS, STEADY, 86_400);
      }
    }
    BackgroundModel merged =
        new BackgroundModel(models.get(0).state().merge(models.get(1).state()));
    BackgroundModel whole = models.get(2);
    List<Detector> hanford = List.of(Detector.H1);
    CoincidentCandidate candidate = peak(0, 5.6, 20, SignalConsistency.CLEAN);
    double rank = MadeUpCandidates.rank(whole, candidate).rank();

    assertThat(merged.liveSeconds(hanford)).isEqualTo(8000);
    assertThat(MadeUpCandidates.rank(merged, candidate).rank()).isCloseTo(rank, within(0.05));
    assertThat(merged.slidHz(rank, hanford))
        .isCloseTo(whole.slidHz(rank, hanford), withinPercentage(10));
    BackgroundModel.State otherUnit =
        new BackgroundModel.State(Statistic.BAYES_FACTOR, 16, 1, Map.of(), Map.of());
    assertThatThrownBy(() -> whole.state().merge(otherUnit))
        .hasMessageContaining("different units");
  }
}
