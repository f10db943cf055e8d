package org.chirpstream.search.event;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.conditioning.QualityMasks;
import org.chirpstream.search.estimate.Estimate;
import org.chirpstream.search.sky.Sky;
import org.chirpstream.search.template.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * One version of a candidate event. A later version under the same id replaces it.
 *
 * @param gpsNanos the time of the loudest trigger
 * @param rank orders events, larger first
 * @param farHz the false-alarm rate, or null when it is not computed
 * @param farIsLimit true when no background was louder, so that the rate is at most {@code farHz}
 * @param triggers one per detector, in the detectors' order
 * @param source null in a family that cannot tell
 * @param retractionReason null unless it is retracted, and in the retractions of releases up to 0.2
 */
public record Alert(
    String eventId,
    int version,
    long gpsNanos,
    double combinedSnr,
    double rank,
    @Nullable Double farHz,
    @Nullable Boolean farIsLimit,
    List<String> flags,
    List<Trigger> triggers,
    @Nullable Source source,
    @Nullable String retractionReason) {
  /** All its triggers are from one observatory, so it is never significant. */
  public static final String SINGLE_SITE = "single-site";

  /** No other site supports it. Unlike a single-site event, it has a rate that holds. */
  public static final String SINGLE_DETECTOR = "single-detector";

  /** Its rate is below what independent time slides of the data so far could show. */
  public static final String FAR_EXTRAPOLATED = "far-extrapolated";

  /** Its merger is still to come, or never came. */
  public static final String EARLY_WARNING = "early-warning";

  public static final String CONDITIONAL_VETO = "conditional-veto";

  /** It no longer stands, for its {@code retractionReason}. */
  public static final String RETRACTED = "retracted";

  /** In the tenth of the time that is set aside for tuning. */
  public static final String PLAYGROUND = "playground";

  public Alert(
      String eventId,
      int version,
      long gpsNanos,
      double combinedSnr,
      double rank,
      @Nullable Double farHz,
      @Nullable Boolean farIsLimit,
      List<String> flags,
      List<Trigger> triggers) {
    this(eventId, version, gpsNanos, combinedSnr, rank, farHz, farIsLimit, flags, triggers, null);
  }

  public Alert(
      String eventId,
      int version,
      long gpsNanos,
      double combinedSnr,
      double rank,
      @Nullable Double farHz,
      @Nullable Boolean farIsLimit,
      List<String> flags,
      List<Trigger> triggers,
      @Nullable Source source) {
    this(
        eventId,
        version,
        gpsNanos,
        combinedSnr,
        rank,
        farHz,
        farIsLimit,
        flags,
        triggers,
        source,
        null);
  }

  /** The same version with these flags, and perhaps the reason for its retraction. */
  public Alert withFlags(List<String> newFlags, @Nullable String reason) {
    return new Alert(
        eventId,
        version,
        gpsNanos,
        combinedSnr,
        rank,
        farHz,
        farIsLimit,
        newFlags,
        triggers,
        source,
        reason);
  }

  /** The next version, which retracts the event. */
  public Alert retraction(String reason) {
    Alert next = nextVersion(flags).flagged(RETRACTED);
    return next.withFlags(next.flags, reason);
  }

  /** Whether a detector's state declared a transient hardware injection. */
  public boolean isInjection() {
    return flags.stream().anyMatch(QualityMasks::isTransientInjection);
  }

  /** The same version, with one more flag. */
  public Alert flagged(String flag) {
    return withFlags(
        Stream.concat(flags.stream(), Stream.of(flag)).distinct().sorted().toList(),
        retractionReason);
  }

  public Alert nextVersion(List<String> newFlags) {
    return new Alert(
        eventId,
        version + 1,
        gpsNanos,
        combinedSnr,
        rank,
        farHz,
        farIsLimit,
        newFlags,
        triggers,
        source);
  }

  /** Whether it is of the kind that time slides judge, and still stands. */
  public boolean isAcrossSites() {
    return !flags.contains(SINGLE_SITE) && !flags.contains(RETRACTED);
  }

  public boolean isRetracted() {
    return flags.contains(RETRACTED);
  }

  public boolean isEarly() {
    return flags.contains(EARLY_WARNING);
  }

  public List<Detector> detectors() {
    return triggers.stream().map(Trigger::detector).toList();
  }

  /** Null unless this version has a map. */
  public @Nullable Sky sky() {
    return source == null ? null : source.sky();
  }

  /** Of an event whose source is known. */
  public Alert withSky(Sky sky) {
    return withSource(Objects.requireNonNull(source).withSky(sky));
  }

  public Alert withSource(Source newSource) {
    return new Alert(
        eventId,
        version,
        gpsNanos,
        combinedSnr,
        rank,
        farHz,
        farIsLimit,
        flags,
        triggers,
        newSource,
        retractionReason);
  }

  /** Null unless this version has one. */
  public @Nullable Estimate estimate() {
    return source == null ? null : source.estimate();
  }

  /** With the triggers of detectors that it did not wait for. Its rank and rate stay. */
  public Alert withLate(List<Trigger> late) {
    List<Trigger> all =
        Stream.concat(triggers.stream(), late.stream())
            .sorted(Comparator.comparing(Trigger::detector))
            .toList();
    return new Alert(
        eventId,
        version,
        gpsNanos,
        Trigger.networkSnr(all),
        rank,
        farHz,
        farIsLimit,
        flags,
        all,
        source);
  }
}
