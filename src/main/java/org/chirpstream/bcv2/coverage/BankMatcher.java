package org.chirpstream.bcv2.coverage;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.bcv2.filter.FilterEngine;
import org.chirpstream.bcv2.filter.FilterSettings;
import org.chirpstream.bcv2.filter.Kernels;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.template.Trigger;
import org.chirpstream.waveform.FrequencyTrack;

/** Finds targets' best matches over every template and time, with the search's own filter. */
final class BankMatcher {
  /** A part of the bank holds this many values of ψ0, so that it spans few coalescence times. */
  private static final int PART_ROWS = 256;

  /** This many targets' spectra are held at once, and share the building of the filters. */
  private static final int BATCH = 400;

  private static final double LONGEST_TEMPLATE_SECONDS = 128;

  /** The match that the first template must beat. */
  private static final double NEGLIGIBLE_MATCH = 1e-6;

  /** With a window longer than any stride, the filter gives the loudest peak alone. */
  private static final FilterSettings LOUDEST_ABOVE_ONE =
      new FilterSettings(1, 1, 4096 * Gps.SECOND, 4096 * Gps.SECOND, 0);

  private final Bcv2Bank bank;
  private final NoiseCurve noise;
  private final double highHz;
  private final double[] ladderHz;
  private final Leads bankLeads;
  private final double spareSeconds;
  private final List<List<Bcv2Template>> parts = new ArrayList<>();

  BankMatcher(Bcv2Bank bank, NoiseCurve noise) {
    this.bank = bank;
    this.noise = noise;
    highHz = bank.highestCutoffHz();
    double lowHz = bank.lowFrequencyHz();
    if (!(Math.max(bank.longestSecondsFrom(lowHz), bank.overrunSeconds())
        <= LONGEST_TEMPLATE_SECONDS)) {
      throw new BadInputException(
          "the bank's templates last over %s s from %s Hz, which is more than the search holds"
              .formatted((int) LONGEST_TEMPLATE_SECONDS, lowHz));
    }
    ladderHz = Leads.ladderHz(bank);
    bankLeads = Leads.of(bank.templates(), ladderHz);
    double widestBeta =
        bank.templates().stream().mapToDouble(Bcv2Template::beta).max().orElseThrow();
    // The filter's short transforms reach past both ends of a stride.
    spareSeconds = 1.5 + 2 * Bcv2Template.leadSeconds(0, widestBeta, lowHz);
    var rows =
        bank.templates().stream().collect(groupingBy(Bcv2Template::psi0, TreeMap::new, toList()));
    for (int first = 0; first < rows.size(); first += PART_ROWS) {
      parts.add(rows.values().stream().skip(first).limit(PART_ROWS).flatMap(List::stream).toList());
    }
  }

  /** In the targets' order. {@code progress} is told of each further number of targets done. */
  List<Match> best(List<Target> targets, IntConsumer progress) {
    List<Match> matches = new ArrayList<>();
    for (int first = 0; first < targets.size(); first += BATCH) {
      matches.addAll(
          bestOfBatch(targets.subList(first, Math.min(targets.size(), first + BATCH)), progress));
    }
    return matches;
  }

  private List<Match> bestOfBatch(List<Target> targets, IntConsumer progress) {
    Map<Target, Search> searches = new LinkedHashMap<>();
    targets.stream()
        .filter(target -> FrequencyTrack.exists(target.binary()))
        .forEach(target -> searches.put(target, new Search(target)));
    progress.accept(targets.size() - searches.size());
    int filtered = 0;
    for (List<Bcv2Template> part : parts) {
      Leads leads = Leads.of(part, ladderHz);
      Map<StrideLayout, List<Search>> alike =
          searches.values().stream()
              .collect(groupingBy(search -> layoutFor(leads.meeting(search.leads))));
      for (StrideLayout layout : alike.keySet()) {
        FilterEngine engine = new FilterEngine(Kernels.best(), layout, part, LOUDEST_ABOVE_ONE);
        TargetSpectrum.Band band = TargetSpectrum.Band.of(layout, noise);
        for (Search search : Objects.requireNonNull(alike.get(layout))) {
          search.improve(engine, band, leads.meeting(search.leads).fromSeconds());
          progress.accept(++filtered % parts.size() == 0 ? 1 : 0);
        }
      }
    }
    return targets.stream()
        .map(t -> searches.containsKey(t) ? searches.get(t).best : Match.belowBand(t))
        .toList();
  }

  /** Strides come in few lengths, each of which nearly fills a transform. */
  private StrideLayout layoutFor(Leads.Window window) {
    double strideSeconds = 0.8 * Fourier.powerOfTwoAtLeast(window.seconds() / 0.8);
    int bufferSeconds = Math.max(4, Fourier.powerOfTwoAtLeast(strideSeconds + spareSeconds));
    return new StrideLayout(bank.lowFrequencyHz(), highHz, bufferSeconds, 0, strideSeconds, 0, 0);
  }

  /** One target and its best match so far. */
  private final class Search {
    private final Leads leads;
    private final TargetSpectrum spectrum;
    private Match best;

    Search(Target target) {
      leads = Leads.of(target.binary(), ladderHz);
      spectrum = new TargetSpectrum(target.signal(), noise, layoutFor(bankLeads.meeting(leads)));
      best = new Match(target, NEGLIGIBLE_MATCH, null, spectrum.optimalSnr());
    }

    /** The signal is scaled so that the threshold is the match to beat, however low that is. */
    void improve(FilterEngine engine, TargetSpectrum.Band band, double fromSeconds) {
      double snr = 1 / best.value();
      for (Trigger trigger : engine.search(spectrum.stride(band, fromSeconds, snr))) {
        best =
            new Match(
                best.target(), trigger.snr() / snr, Bcv2Template.of(trigger), best.optimalSnr());
      }
    }
  }
}
