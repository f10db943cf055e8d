package org.chirpstream.aligned.ranking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.aligned.AlignedSearch;
import org.chirpstream.aligned.conditioning.WhiteConditioner;
import org.chirpstream.aligned.conditioning.WhiteStride;
import org.chirpstream.aligned.filter.History;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.ScreenKernel;
import org.chirpstream.aligned.filter.SlidPartner;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.data.simulation.Scenario;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Loudest;
import org.chirpstream.settings.AlignedSettings;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;

/**
 * Checks the noise model's rates against real time slides of H1 and L1, which filter the data again
 * at every shift. docs/rank.md has the command for hours of data.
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
  private final RankModel model = new RankModel(RankModel.State.EMPTY);
  private final List<NetworkPeak> anchors = new ArrayList<>();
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
            .map(part -> new PartFilter(ScreenKernel.best(), part, search.thresholds()))
            .toList();
    Unlearned unlearned = new Unlearned(Unlearned.State.EMPTY);
    play(
        (span, histories) -> {
          Segments time = new Segments(List.of(span));
          live.add(span);
          unlearned.add(
              Map.of(Detector.H1, time, Detector.L1, time),
              filters.stream().flatMap(filter -> filter.search(histories).stream()).toList());
          unlearned.release(
              span.startNanos(),
              (block, peaks) -> {
                model.learn(block, peaks, bins, DAY_SECONDS);
                anchors.addAll(peaks);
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
    Map<NetworkPeak, SlidPartner> readers = new IdentityHashMap<>();
    List<Slid> slid = new ArrayList<>();
    play(
        (span, histories) -> {
          for (int own = 0; own < 2; own++) {
            // L1's data moves back in time, so its anchors meet H1's earlier data.
            int sign = own == 0 ? 1 : -1;
            Detector detector = PAIR.get(own);
            History partner = histories.get(1 - own);
            Predicate<NetworkPeak> isNear =
                peak ->
                    Math.abs(
                            sign * (span.startNanos() - peak.gpsNanos())
                                - FIRST_SHIFT_NANOS
                                - spanNanos / 2)
                        < spanNanos / 2 + Gps.SECOND;
            readers
                .keySet()
                .removeIf(peak -> peak.anchor().detector() == detector && !isNear.test(peak));
            // A partner that is louder than the anchor takes the candidate over.
            anchors.stream()
                .filter(
                    peak ->
                        peak.anchor().detector() == detector
                            && isNear.test(peak)
                            && peak.score() + 0.56 * Math.pow(peak.anchor().snr(), 2) >= leastScore)
                .forEach(
                    peak ->
                        readers
                            .computeIfAbsent(
                                peak, unused -> new SlidPartner(peak, search.thresholds()))
                            .in(partner, leastScore)
                            .forEach(
                                (step, candidate) -> {
                                  long shiftNanos = sign * step * SlidPartner.STEP_NANOS;
                                  if (shiftNanos >= FIRST_SHIFT_NANOS
                                      && shiftNanos < FIRST_SHIFT_NANOS + spanNanos) {
                                    model
                                        .rank(candidate, bins)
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
            Slid::step, search.clusteringNanos(), slid, Slid::gpsNanos, one -> -one.hz());
    double slidSeconds =
        Gps.seconds(live.durationNanos() - FIRST_SHIFT_NANOS - spanNanos / 2)
            * spanNanos
            / SlidPartner.STEP_NANOS;
    return Arrays.stream(ratesHz)
        .mapToObj(
            hz ->
                new double[] {
                  hz * slidSeconds, events.stream().filter(event -> event.hz() <= hz).count()
                })
        .toArray(double[][]::new);
  }

  private void play(BiConsumer<Segment, List<History>> each) {
    StrideLayout layout = search.layoutFor(bank);
    List<History> histories =
        PAIR.stream().map(detector -> new History(detector, layout, History.State.EMPTY)).toList();
    List<Iterator<WhiteStride>> strides =
        strain.get().stream()
            .filter(source -> PAIR.contains(source.detector()))
            .map(
                source -> {
                  WhiteConditioner conditioner =
                      new WhiteConditioner(
                          source.detector(),
                          layout,
                          settings.conditioning(),
                          WhiteConditioner.State.EMPTY);
                  return Stream.generate(source::next)
                      .takeWhile(Objects::nonNull)
                      .flatMap(frame -> conditioner.accept(frame).stream())
                      .iterator();
                })
            .toList();
    while (strides.stream().allMatch(Iterator::hasNext)) {
      List<WhiteStride> next = strides.stream().map(Iterator::next).toList();
      StrideReport report = next.get(0).report();
      IntStream.range(0, 2)
          .forEach(d -> histories.get(d).advance(report.endNanos(), next.get(d).update()));
      if (next.stream().allMatch(stride -> stride.report().use() == TimeUse.ANALYSED)) {
        each.accept(new Segment(report.startNanos(), report.endNanos()), histories);
      }
    }
  }
}
