package org.chirpstream.bcv2.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.template.Loudest;
import org.chirpstream.search.template.Trigger;

/** Searches strides for the templates of a bank, or of one part of it. For one thread. */
public final class FilterEngine {
  /** A trigger lies at most this far outside the stride that found it. */
  public static final long OVERHANG_NANOS = 8 * Gps.SECOND / Sampling.LOWEST_RATE_HZ;

  private final StrideLayout layout;
  private final FilterSettings settings;
  private final Chirps chirps;
  private final CarrierFilter[] filters;
  private final List<Peak> peaks = new ArrayList<>();

  public FilterEngine(
      Kernel kernel, StrideLayout layout, List<Bcv2Template> templates, FilterSettings settings) {
    this.layout = layout;
    this.settings = settings;
    chirps = new Chirps(layout);
    Map<Integer, List<RowGroup>> byRate = new TreeMap<>();
    List<Row> rows = Row.of(templates, layout.lowHz());
    for (RowGroup group : RowGroup.of(rows, kernel.lanes(), layout, chirps)) {
      int rateHz = Sampling.rateFor(layout, group.cutoffHz());
      byRate.computeIfAbsent(rateHz, unused -> new ArrayList<>()).add(group);
    }
    filters =
        byRate.values().stream()
            .map(groups -> new CarrierFilter(kernel, layout, chirps, groups, settings))
            .toArray(CarrierFilter[]::new);
  }

  /**
   * The stride's triggers, clustered as far as one stride allows. Neighbouring strides overlap a
   * little, so a peak on their boundary may come from both.
   */
  public List<Trigger> search(MatchedSpectrum spectrum) {
    for (CarrierFilter filter : filters) {
      filter.findPeaks(spectrum, peaks);
    }
    if (peaks.isEmpty()) {
      return List.of();
    }
    List<Peak> all = List.copyOf(peaks);
    peaks.clear();
    long templateNanos = settings.templateWindowNanos();
    List<Peak> survivors =
        settings.templateStageMatters()
            ? Loudest.withinEach(
                Peak::template, templateNanos, all, Peak::offsetNanos, Peak::squaredSnr)
            : Loudest.within(settings.bankWindowNanos(), all, Peak::offsetNanos, Peak::squaredSnr);
    List<Trigger> triggers = new ArrayList<>();
    for (Peak peak : survivors) {
      WaveformFit fit =
          new WaveformFit(layout, chirps, spectrum, peak.template(), peak.offsetNanos());
      if (fit.snr() >= settings.thresholdOf(peak.template())) {
        triggers.add(fit.toTrigger(settings.chisqBins()));
      }
    }
    return triggers;
  }
}
