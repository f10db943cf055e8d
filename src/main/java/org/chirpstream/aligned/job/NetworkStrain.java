package org.chirpstream.aligned.job;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.chirpstream.aligned.filter.OverwhitenedStrain;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.conditioning.TimeUse;
import org.chirpstream.search.event.Timeline;

/** The overwhitened strain of several detectors, kept in step. */
final class NetworkStrain {
  private final Map<Detector, OverwhitenedStrain> strains = new EnumMap<>(Detector.class);

  NetworkStrain(
      List<Detector> detectors, StrideLayout layout, Map<Detector, StrainSnapshot> saved) {
    for (Detector detector : detectors) {
      strains.put(
          detector,
          new OverwhitenedStrain(
              detector, layout, saved.getOrDefault(detector, StrainSnapshot.EMPTY)));
    }
  }

  Map<Detector, StrainSnapshot> snapshots(Collection<Detector> wanted) {
    return strains.values().stream()
        .filter(one -> wanted.contains(one.detector()))
        .collect(Collectors.toMap(OverwhitenedStrain::detector, OverwhitenedStrain::snapshot));
  }

  /** Moves on to a slice, and returns the detectors that are analysed in it. */
  List<OverwhitenedStrain> advance(Timeline.Slice<Whitened> slice) {
    List<OverwhitenedStrain> analysed = new ArrayList<>();
    for (Whitened stride : slice.results()) {
      OverwhitenedStrain strain = Objects.requireNonNull(strains.get(stride.report().detector()));
      strain.advance(slice.span().endNanos(), stride.stride().update());
      if (stride.report().use() == TimeUse.ANALYSED) {
        analysed.add(strain);
      }
    }
    return analysed;
  }
}
