package org.chirpstream.aligned.background;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.chirpstream.aligned.filter.SlidFollowUp;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.aligned.filter.WhiteStride;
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

  private record Slid(long step, long gpsNanos, double hz) {}

  private final Supplier<List<StrainSource>> strain;
  private final Settings settings;
  private final AlignedSearch search;
  private final Bank bank;
  private final BackgroundModel model = new BackgroundModel(BackgroundModel.State.EMPTY);
  private final List<CoincidentCandidate> primaries = new ArrayList<>();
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
    PendingBackground pending = new PendingBackground(PendingBackground.State.EMPTY);
    play(
        (span, strains) -> {
          Segments time = new Segments(List.of(span));
          live.add(span);
          pending.add(
              Map.of(Detector.H1, time, Detector.L1, time),
              filters.stream().flatMap(filter -> filter.search(strains).stream()).toList());
          pending.release(
              span.startNanos(),
              (block, peaks) -> {
                model.learn(block, peaks, bins, DAY_SECONDS);
                primaries.addAll(peaks);
              });
        });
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
                            && peak.score() + 0.56 * Math.pow(peak.primary().snr(), 2)
                                >= leastScore)
                .forEach(
                    peak ->
                        readers
                            .computeIfAbsent(
                                peak, unused -> new SlidFollowUp(peak, search.thresholds()))
                            .in(followUp, leastScore)
                            .forEach(
                                (step, candidate) -> {
                                  long shiftNanos = sign * step * SlidFollowUp.STEP_NANOS;
                                  if (shiftNanos >= FIRST_SHIFT_NANOS
                                      && shiftNanos < FIRST_SHIFT_NANOS + spanNanos) {
                                    Optional.of(candidate)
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
