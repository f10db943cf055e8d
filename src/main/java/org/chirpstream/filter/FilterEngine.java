package org.chirpstream.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chirpstream.astro.Gps;
import org.chirpstream.bank.Template;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.conditioning.MatchedSpectrum;

/** Searches strides for the templates of a bank, or of one part of it. For one thread. */
public final class FilterEngine {
  /** A trigger lies at most this far outside the stride that found it. */
  public static final long OVERHANG_NANOS = 8 * Gps.SECOND / Sampling.LOWEST_RATE_HZ;

  private final Geometry geometry;
  private final FilterSettings settings;
  private final Chirps chirps;
  private final CarrierFilter[] filters;
  private final Peaks peaks = new Peaks();

  public FilterEngine(
      Kernel kernel, Geometry geometry, List<Template> templates, FilterSettings settings) {
    this.geometry = geometry;
    this.settings = settings;
    chirps = new Chirps(geometry);
    filters =
        RowGroup.of(Row.of(templates, geometry.lowHz()), kernel.lanes(), geometry, chirps).stream()
            .collect(
                Collectors.groupingBy(
                    group -> Sampling.rateFor(geometry, group.cutoffHz()),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(groups -> new CarrierFilter(kernel, geometry, chirps, groups, settings))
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
    List<Peaks.Peak> survivors = peaks.drain();
    survivors =
        settings.templateStageMatters()
            ? Loudest.withinEach(
                Peaks.Peak::template,
                settings.templateWindowNanos(),
                survivors,
                Peaks.Peak::offsetNanos,
                Peaks.Peak::squaredSnr)
            : Loudest.within(
                settings.bankWindowNanos(),
                survivors,
                Peaks.Peak::offsetNanos,
                Peaks.Peak::squaredSnr);
    List<Trigger> triggers = new ArrayList<>();
    for (Peaks.Peak peak : survivors) {
      WaveformFit fit =
          new WaveformFit(geometry, chirps, spectrum, peak.template(), peak.offsetNanos());
      if (fit.snr() >= settings.thresholdOf(peak.template())) {
        triggers.add(fit.toTrigger(settings.chisqBins()));
      }
    }
    return triggers;
  }
}
