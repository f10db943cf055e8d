package org.chirpstream.search.event;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.conditioning.IdenticalStrain;
import org.chirpstream.search.conditioning.NoiseSpectrum;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.conditioning.TimeUse;

/** A stretch of data that lies outside what the search assumes. Heartbeats carry it as spans. */
public record DataWarning(String kind, List<Detector> detectors, Segment span) {
  public static final String IMPLAUSIBLE_RANGE = "implausible-range";

  /** The span of a detector whose strain another one repeats. The copy's is a {@link TimeUse}. */
  public static final String COPIED = "copied";

  private static final String NOISE_CHANGE = StrideReport.NOISE_CHANGE;
  private static final String IDENTICAL_STRAIN = TimeUse.IDENTICAL_STRAIN.label();

  /** GEO600 and early KAGRA reach about 1 Mpc, and LIGO's next upgrade 350. */
  private static final double LEAST_RANGE_MPC = 0.01;

  private static final double MOST_RANGE_MPC = 600;

  /** Spans this near make one warning. A range is known only every few seconds. */
  private static final long JOINED_NANOS = 32 * Gps.SECOND;

  /** The overlapping spans that one detector's stride earns. */
  static List<String> kindsIn(StrideReport report, Collection<StrideReport> all) {
    List<String> kinds =
        new ArrayList<>(report.labels().stream().filter(NOISE_CHANGE::equals).toList());
    NoiseSpectrum noise = report.noise();
    if (noise != null
        && !(noise.rangeMpc() >= LEAST_RANGE_MPC && noise.rangeMpc() <= MOST_RANGE_MPC)) {
      kinds.add(IMPLAUSIBLE_RANGE);
    }
    if (report.use() == TimeUse.ANALYSED
        && all.stream().anyMatch(other -> isCopyOf(other, report))) {
      kinds.add(COPIED);
    }
    return kinds;
  }

  /** Of two detectors with the same strain, the first by name is searched. */
  static boolean isCopyOf(StrideReport copy, StrideReport original) {
    return original.detector().compareTo(copy.detector()) < 0
        && original.use() == TimeUse.ANALYSED
        && IdenticalStrain.isCopy(original, copy);
  }

  /** The warnings in some heartbeats' spans, in time order. */
  public static List<DataWarning> in(List<Heartbeat.Span> spans) {
    List<DataWarning> warnings = new ArrayList<>();
    for (Heartbeat.Span span :
        spans.stream().sorted(Comparator.comparingLong(Heartbeat.Span::startNanos)).toList()) {
      String kind = span.use().equals(COPIED) ? IDENTICAL_STRAIN : span.use();
      if (List.of(NOISE_CHANGE, IMPLAUSIBLE_RANGE, IDENTICAL_STRAIN).contains(kind)) {
        DataWarning next =
            new DataWarning(
                kind, List.of(span.detector()), new Segment(span.startNanos(), span.endNanos()));
        int at =
            warnings.stream().filter(next::continues).findAny().map(warnings::indexOf).orElse(-1);
        if (at < 0) {
          warnings.add(next);
        } else {
          warnings.set(at, warnings.get(at).plus(next));
        }
      }
    }
    return warnings;
  }

  public String message() {
    String names = detectors.stream().map(Detector::name).collect(Collectors.joining(" and "));
    return switch (kind) {
      case NOISE_CHANGE ->
          "the noise of %s changed, so SNRs and false-alarm rates there are less sure"
              .formatted(names);
      case IMPLAUSIBLE_RANGE ->
          "the range of %s is one that no real detector has; check the strain's units, or distances and p_astro will be wrong"
              .formatted(names);
      default ->
          "%s have the same strain, so only %s is searched there"
              .formatted(names, detectors.get(0));
    };
  }

  /** The message, with its time. */
  public String describe() {
    return "from GPS %s, %s".formatted(span.startNanos() / Gps.SECOND, message());
  }

  private boolean continues(DataWarning earlier) {
    return kind.equals(earlier.kind)
        && (kind.equals(IDENTICAL_STRAIN) || detectors.equals(earlier.detectors))
        && span.startNanos() - earlier.span.endNanos() <= JOINED_NANOS;
  }

  private DataWarning plus(DataWarning later) {
    return new DataWarning(
        kind,
        Stream.concat(detectors.stream(), later.detectors.stream()).distinct().sorted().toList(),
        new Segment(span.startNanos(), Math.max(span.endNanos(), later.span.endNanos())));
  }
}
