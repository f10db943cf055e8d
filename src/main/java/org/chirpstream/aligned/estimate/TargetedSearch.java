package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.aligned.filter.PartFilter;
import org.chirpstream.aligned.filter.SentStrain;
import org.chirpstream.aligned.filter.SignalConsistency;
import org.chirpstream.aligned.filter.WhiteStride;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.conditioning.ConditioningSettings;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.strain.StrainSource;

/**
 * Finds the best template near a given time, by the search's own conditioning and filter, with no
 * job and no background.
 */
public final class TargetedSearch {
  /** With the strain of each detector in it, up to a little after it. */
  public record Found(CoincidentCandidate candidate, Map<Detector, OverwhitenedStrain> strains) {}

  private final StrideLayout layout;
  private final ConditioningSettings conditioning;
  private final List<PartFilter> filters;

  public TargetedSearch(
      StrideLayout layout, ConditioningSettings conditioning, List<PartFilter> filters) {
    this.layout = layout;
    this.conditioning = conditioning;
    this.filters = filters;
  }

  /** The strain that a search of a window reads: enough for the PSD and the longest template. */
  public Segment needs(Segment window) {
    double psdSeconds =
        conditioning.psd().segmentSeconds() * (conditioning.psd().segments() + 1) / 2;
    long seconds = (long) Math.max(psdSeconds, layout.historySeconds()) + 16;
    return new Segment(
        (window.startNanos() / Gps.SECOND - seconds) * Gps.SECOND,
        (window.endNanos() / Gps.SECOND + 3) * Gps.SECOND);
  }

  /**
   * Empty if no template passes the threshold. Refuses a window in which no detector is analysed.
   */
  public Optional<Found> find(List<StrainSource> sources, Segment window) {
    Map<Detector, OverwhitenedStrain> strains = new EnumMap<>(Detector.class);
    NavigableMap<Long, List<WhiteStride>> strides = new TreeMap<>();
    for (StrainSource source : sources) {
      strains.put(
          source.detector(),
          new OverwhitenedStrain(source.detector(), layout, StrainSnapshot.EMPTY));
      SentStrain.strides(source, layout, conditioning)
          .takeWhile(
              stride -> stride.report().startNanos() < window.endNanos() + layout.strideNanos())
          .filter(stride -> !stride.report().marksEnd())
          .forEach(
              stride ->
                  strides
                      .computeIfAbsent(stride.report().endNanos(), end -> new ArrayList<>())
                      .add(stride));
    }
    List<CoincidentCandidate> candidates = new ArrayList<>();
    boolean wasAnalysed = false;
    for (Map.Entry<Long, List<WhiteStride>> together : strides.entrySet()) {
      List<OverwhitenedStrain> analysed = new ArrayList<>();
      for (WhiteStride stride : together.getValue()) {
        OverwhitenedStrain own = Objects.requireNonNull(strains.get(stride.report().detector()));
        own.advance(together.getKey(), stride.update());
        if (stride.report().use() == TimeUse.ANALYSED
            && window.overlaps(new Segment(stride.report().startNanos(), together.getKey()))) {
          analysed.add(own);
        }
      }
      wasAnalysed |= !analysed.isEmpty();
      filters.stream()
          .filter(filter -> !analysed.isEmpty())
          .forEach(filter -> candidates.addAll(filter.search(analysed)));
    }
    if (!wasAnalysed) {
      throw new BadInputException(
          "no detector has good data at that time, with at least 8 s of it before");
    }
    // A glitch may be louder than the signal, but is seldom as like a template.
    return candidates.stream()
        .filter(one -> window.contains(one.gpsNanos()) && !one.primary().isOffTrack())
        .max(
            Comparator.comparing(
                    (CoincidentCandidate one) ->
                        one.primary().snr() >= 8
                            && one.primary().grade() != SignalConsistency.GLITCH)
                .thenComparingDouble(CoincidentCandidate::networkScore))
        .map(best -> new Found(best, strains));
  }
}
