package org.chirpstream.aligned.background;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.chirpstream.aligned.AlignedSearch;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.filter.CoarseKernel;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.SentStrain;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.filter.SlidFollowUp;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.aligned.ranking.FollowUpTerm;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.RankingStatistic;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Loudest;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;

/**
 * Checks the background model's rates against real time slides of H1 and L1, which filter the data
 * again at every shift. docs/validation.md has the command for hours of data.
 */
public final class BruteForceSlides {
  private static final double DAY_SECONDS = 86_400;
  private static final long FIRST_SHIFT_NANOS = 10 * Gps.SECOND;
  private static final List<Detector> PAIR = List.of(Detector.H1, Detector.L1);

  /**
   * Candidates of the rate that is asked for have network scores at least this far above the
   * logarithm of its inverse.
   */
  private static final double SCORE_MARGIN = 3.5;

  /** In Gaussian noise, a primary trigger's score is above its rank by less than this. */
  private static final double SCORE_OVER_RANK = 6;

  private record Slid(long step, long gpsNanos, double hz) {}

  private final Supplier<List<StrainSource>> strain;
  private final Settings settings;
  private final AlignedSearch search;
  private final Bank bank;
  private final BackgroundModel model;
  private final List<CoincidentCandidate> primaries;
  private final Map<Detector, NavigableMap<Long, Integer>> noiseStates =
      new EnumMap<>(Detector.class);
  private final Map<CoincidentCandidate, Double> scores = new IdentityHashMap<>();
  private final Segments live = new Segments();
  private final MassBins bins;

  /** Searches the strain, and learns its noise. */
  BruteForceSlides(Supplier<List<StrainSource>> strain, Settings settings, Bank bank) {
    this.strain = strain;
    this.settings = settings;
    this.bank = bank;
    search = new AlignedSettings(settings).search();
    List<List<WeightedTemplate>> parts = search.weightedParts(bank);
    bins = MassBins.of(parts.stream().flatMap(List::stream).toList(), search.thresholds());
    List<PartFilter> filters =
        parts.stream()
            .map(part -> new PartFilter(CoarseKernel.best(), part, search.thresholds()))
            .toList();
    BackgroundEstimator estimator =
        new BackgroundEstimator(
            search.events().background(),
            BackgroundEstimator.State.from(BackgroundModel.State.EMPTY));
    List<CoincidentCandidate> found = new ArrayList<>();
    play(
        (span, strains) -> {
          Segments time = new Segments(List.of(span));
          live.add(span);
          List<CoincidentCandidate> peaks =
              filters.stream()
                  .flatMap(filter -> filter.search(strains).stream())
                  .map(CoincidentCandidate::brief)
                  .toList();
          found.addAll(
              estimator.take(
                  List.of(new PartResult(0, 0, 1, span, List.of(), bank.id(), bins, 0, peaks)),
                  Map.of(Detector.H1, time, Detector.L1, time),
                  trigger -> true));
          estimator.learnUntil(span.startNanos());
        });
    model = estimator.model();
    primaries = PendingBackground.distinct(found);
    primaries.forEach(
        one ->
            noiseStates
                .computeIfAbsent(one.primary().detector(), unused -> new TreeMap<>(Map.of(0L, 0)))
                .put(one.gpsNanos(), one.primary().noiseState()));
  }

  /**
   * A slid follow-up trigger is in the state of its own time, which its detector's last primary
   * trigger knows.
   */
  private CoincidentCandidate inStateAt(long gpsNanos, CoincidentCandidate slid) {
    SingleTrigger followUp = slid.followUps().get(0);
    return new CoincidentCandidate(
        slid.logWeight(),
        slid.primary(),
        List.of(
            followUp.inNoiseState(
                noiseStates.get(followUp.detector()).floorEntry(gpsNanos).getValue())));
  }

  /**
   * Arguments: a scenario, a profile, the seconds that the slides span, and perhaps the highest
   * rate in Hz.
   */
  public static void main(String[] args) {
    Settings settings = Settings.of(args[1], "detectors=H1,L1");
    Simulation simulation = new Simulation(Scenario.read(Path.of(args[0])));
    double highestHz = args.length > 3 ? Double.parseDouble(args[3]) : 1 / DAY_SECONDS;
    double[] ratesHz = {highestHz, highestHz / 30};
    double[][] counts =
        new BruteForceSlides(simulation::sources, settings, SearchInputs.of(settings, 1).bank())
            .count(Gps.nanos(Double.parseDouble(args[2])), ratesHz);
    for (int i = 0; i < ratesHz.length; i++) {
      System.out.printf(
          "At %.1e Hz the model expects %.1f events, and the slides hold %.0f%n",
          ratesHz[i], counts[i][0], counts[i][1]);
    }
  }

  /**
   * For each rate, from the highest down: the events that the model expects in the slides, and
   * those found.
   */
  double[][] count(long spanNanos, double... ratesHz) {
    double leastScore = SCORE_MARGIN - Math.log(ratesHz[0]);
    Map<CoincidentCandidate, SlidFollowUp> readers = new IdentityHashMap<>();
    List<Slid> slid = new ArrayList<>();
    play(
        (span, strains) -> {
          for (int own = 0; own < 2; own++) {
            // L1's data moves back in time, so its primary triggers meet H1's earlier data.
            int sign = own == 0 ? 1 : -1;
            Detector detector = PAIR.get(own);
            OverwhitenedStrain followUp = strains.get(1 - own);
            Predicate<CoincidentCandidate> isNear =
                peak ->
                    Math.abs(
                            sign * (span.startNanos() - peak.gpsNanos())
                                - FIRST_SHIFT_NANOS
                                - spanNanos / 2)
                        < spanNanos / 2 + Gps.SECOND;
            readers
                .keySet()
                .removeIf(peak -> peak.primary().detector() == detector && !isNear.test(peak));
            // A follow-up trigger that is louder than the primary trigger takes the candidate over.
            primaries.stream()
                .filter(
                    peak ->
                        peak.primary().detector() == detector
                            && isNear.test(peak)
                            && canReach(peak, leastScore))
                .forEach(
                    peak ->
                        readers
                            .computeIfAbsent(
                                peak, unused -> new SlidFollowUp(peak, search.thresholds()))
                            .in(followUp, leastSnr(peak, leastScore))
                            .forEach(
                                (step, candidate) -> {
                                  long shiftNanos = sign * step * SlidFollowUp.STEP_NANOS;
                                  if (shiftNanos >= FIRST_SHIFT_NANOS
                                      && shiftNanos < FIRST_SHIFT_NANOS + spanNanos) {
                                    Optional.of(inStateAt(span.startNanos(), candidate))
                                        .filter(one -> !RankingStatistic.isLeftToAnotherSite(one))
                                        .map(model.statistic(bins)::rank)
                                        .map(ranked -> model.slidHz(ranked.rank(), PAIR))
                                        .filter(hz -> hz <= ratesHz[0])
                                        .ifPresent(
                                            hz ->
                                                slid.add(
                                                    new Slid(
                                                        sign * step,
                                                        peak.gpsNanos()
                                                            - (sign < 0 ? shiftNanos : 0),
                                                        hz)));
                                  }
                                }));
          }
        });
    List<Slid> events =
        Loudest.withinEach(
            Slid::step,
            search.criteria().clusteringNanos(),
            slid,
            Slid::gpsNanos,
            one -> -one.hz());
    double slidSeconds =
        Gps.seconds(live.durationNanos() - FIRST_SHIFT_NANOS - spanNanos / 2)
            * spanNanos
            / SlidFollowUp.STEP_NANOS;
    return Arrays.stream(ratesHz)
        .mapToObj(
            hz ->
                new double[] {
                  hz * slidSeconds, events.stream().filter(event -> event.hz() <= hz).count()
                })
        .toArray(double[][]::new);
  }

  private boolean canReach(CoincidentCandidate peak, double leastScore) {
    return peak.primary().snr() >= FollowUpTerm.LOUD_SNR
        || leastSnr(peak, leastScore) <= 1.06 * peak.primary().snr();
  }

  /**
   * That a follow-up trigger needs. A glitch's score is high, but only what its rank allows counts.
   */
  private double leastSnr(CoincidentCandidate peak, double leastScore) {
    double score =
        scores.computeIfAbsent(
            peak,
            unused ->
                Math.min(peak.score(), model.statistic(bins).primaryTerm(peak) + SCORE_OVER_RANK));
    return Math.sqrt(Math.max(0, 2 * (leastScore - score)));
  }

  private void play(BiConsumer<Segment, List<OverwhitenedStrain>> each) {
    StrideLayout layout = search.layoutFor(bank);
    List<OverwhitenedStrain> strains =
        PAIR.stream()
            .map(detector -> new OverwhitenedStrain(detector, layout, StrainSnapshot.EMPTY))
            .toList();
    List<Iterator<WhiteStride>> strides =
        strain.get().stream()
            .filter(source -> PAIR.contains(source.detector()))
            .map(source -> SentStrain.strides(source, layout, search.conditioning()).iterator())
            .toList();
    while (strides.stream().allMatch(Iterator::hasNext)) {
      List<WhiteStride> next = strides.stream().map(Iterator::next).toList();
      StrideReport report = next.get(0).report();
      IntStream.range(0, 2)
          .forEach(d -> strains.get(d).advance(report.endNanos(), next.get(d).update()));
      if (next.stream().allMatch(stride -> stride.report().use() == TimeUse.ANALYSED)) {
        each.accept(new Segment(report.startNanos(), report.endNanos()), strains);
      }
    }
  }
}
