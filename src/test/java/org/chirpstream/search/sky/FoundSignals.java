package org.chirpstream.search.sky;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.AlignedSearch;
import org.chirpstream.aligned.AlignedSettings;
import org.chirpstream.aligned.filter.CoarseKernel;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.SentStrain;
import org.chirpstream.aligned.filter.WeightedTemplate;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.aligned.ranking.RankingStatistic;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.data.simulation.Injection;
import org.chirpstream.data.simulation.Simulation;
import org.chirpstream.job.plan.SearchInputs;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.template.Bank;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.settings.Settings;
import org.chirpstream.strain.StrainSource;
import org.chirpstream.waveform.AlignedBinary;

/**
 * The triggers that the search gives simulated signals. To save time, it filters only the strides
 * and templates near each signal.
 */
final class FoundSignals {
  private static final int NEAREST_TEMPLATES = 2500;
  private static final double NEAR_SECONDS = 0.2;

  record Truth(long gpsNanos, AlignedBinary binary, SkyPosition where, double distanceMpc) {
    static Truth of(Injection signal) {
      return new Truth(
          signal.geocentreEndNanos(),
          new AlignedBinary(signal.binary().mass1(), signal.binary().mass2(), 0, 0),
          signal.arrival().sky(),
          signal.distanceMpc());
    }
  }

  record Found(Truth truth, List<Trigger> triggers) {}

  private record Near(WeightedTemplate weighted, double gap) {}

  private final AlignedSearch search;
  private final StrideLayout layout;

  /** The whole templates, and those of each early warning. */
  private final List<List<WeightedTemplate>> banks;

  FoundSignals(Settings settings) {
    Bank bank = SearchInputs.of(settings, 1).bank();
    search = new AlignedSettings(settings).search();
    layout = search.layoutFor(bank);
    List<WeightedTemplate> all = search.weightedParts(bank).stream().flatMap(List::stream).toList();
    banks =
        all.stream()
            .map(one -> one.template().cutHz())
            .distinct()
            .map(hz -> all.stream().filter(one -> one.template().cutHz() == hz).toList())
            .toList();
  }

  List<Found> in(String scenario) {
    Simulation simulation = Simulated.of(scenario);
    return in(simulation.sources(), simulation.injections().stream().map(Truth::of).toList());
  }

  List<Found> in(List<StrainSource> sources, List<Truth> truths) {
    List<Watch> watches =
        truths.stream()
            .flatMap(truth -> banks.stream().map(bank -> new Watch(truth, bank)))
            .filter(Watch::isCovered)
            .toList();
    List<OverwhitenedStrain> strains =
        sources.stream()
            .map(source -> new OverwhitenedStrain(source.detector(), layout, StrainSnapshot.EMPTY))
            .toList();
    List<Iterator<WhiteStride>> strides =
        sources.stream()
            .map(source -> SentStrain.strides(source, layout, search.conditioning()).iterator())
            .toList();
    while (strides.stream().allMatch(Iterator::hasNext)) {
      List<WhiteStride> next = strides.stream().map(Iterator::next).toList();
      long endNanos = next.get(0).report().endNanos();
      IntStream.range(0, next.size())
          .forEach(d -> strains.get(d).advance(endNanos, next.get(d).update()));
      List<OverwhitenedStrain> good =
          IntStream.range(0, next.size())
              .filter(d -> next.get(d).report().use() == TimeUse.ANALYSED)
              .mapToObj(strains::get)
              .toList();
      if (!good.isEmpty()) {
        watches.forEach(watch -> watch.search(good, endNanos));
      }
    }
    return watches.stream().flatMap(Watch::best).toList();
  }

  /** Looks for one signal with one bank. */
  private final class Watch {
    private final Truth truth;
    private final List<WeightedTemplate> nearest;
    private final long gpsNanos;
    private final List<CoincidentCandidate> candidates = new ArrayList<>();

    Watch(Truth truth, List<WeightedTemplate> bank) {
      this.truth = truth;
      nearest =
          bank.stream()
              .map(one -> new Near(one, chirpMassGap(one)))
              .sorted(Comparator.comparingDouble(Near::gap))
              .limit(bank.get(0).template().isTruncated() ? 50 : NEAREST_TEMPLATES)
              .map(Near::weighted)
              .toList();
      gpsNanos = truth.gpsNanos() - nearest.get(0).template().leadNanos();
    }

    boolean isCovered() {
      return !nearest.get(0).template().isTruncated() || chirpMassGap(nearest.get(0)) < 0.01;
    }

    private double chirpMassGap(WeightedTemplate one) {
      return Math.abs(Math.log(one.template().source().chirpMass() / truth.binary().chirpMass()));
    }

    void search(List<OverwhitenedStrain> strains, long endNanos) {
      if (Math.abs(Gps.seconds(endNanos - gpsNanos) - layout.strideSeconds() / 2) < NEAR_SECONDS) {
        candidates.addAll(
            new PartFilter(CoarseKernel.best(), nearest, search.thresholds()).search(strains));
      }
    }

    Stream<Found> best() {
      return candidates.stream()
          .filter(one -> !RankingStatistic.isLeftToAnotherSite(one))
          .max(Comparator.comparingDouble(CoincidentCandidate::networkScore))
          .map(one -> new Found(truth, one.triggers()))
          .stream();
    }
  }
}
