package org.chirpstream.aligned.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chirpstream.aligned.background.BackgroundEstimator;
import org.chirpstream.aligned.background.BackgroundModel;
import org.chirpstream.aligned.background.PartResult;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.RankedCandidate;
import org.chirpstream.aligned.warning.Truncation;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.FollowUpStage;
import org.chirpstream.search.event.Warning;
import org.chirpstream.search.template.Trigger;

/**
 * The events whose mergers are still to come. Each cut-off has a background model of its own, and a
 * later cut-off's candidate continues an earlier one's event.
 */
final class EarlyWarnings {
  /** A warning is retracted when the data is this far past its predicted merger. */
  private static final long GRACE_NANOS = Gps.nanos(1.5);

  /**
   * A candidate belongs to a warning whose signal passes its cut-off within this time, plus the
   * warning's own error.
   */
  private static final long SAME_TRACK_NANOS = 3 * Gps.SECOND;

  /** A merger confirms a warning whose chirp mass is within this share of its own. */
  private static final double SAME_CHIRP_MASS = 0.03;

  /** A whole signal is louder than its start, so a far weaker candidate is a side peak or noise. */
  private static final double LEAST_SNR_SHARE = 0.5;

  /**
   * The noise behind a false warning is in the full-length template too, but seldom lifts it this
   * far.
   */
  private static final double LEAST_MERGER_SNR = 9;

  /** A warning that stands, and how well its latest version fits. */
  record Standing(
      String eventId, double networkScore, @JsonProperty("isMapDue") boolean isFollowUpDue) {}

  /** What a checkpoint keeps. */
  record State(
      @JsonProperty("learners") Map<Double, BackgroundEstimator.State> backgrounds,
      List<Standing> standing) {}

  private final EventSettings settings;
  private final AlertBuilder alerts;
  private final NoiseCurve noise;
  private final Map<Double, BackgroundEstimator> backgrounds = new TreeMap<>();
  private final Map<String, Standing> standing = new LinkedHashMap<>();

  EarlyWarnings(EventSettings settings, AlertBuilder alerts, State state) {
    this.settings = settings;
    this.alerts = alerts;
    noise = NoiseCurves.named(settings.population().noiseName());
    settings
        .background()
        .cutsHz()
        .forEach(
            hz ->
                backgrounds.put(
                    hz,
                    new BackgroundEstimator(
                        settings.background(),
                        state
                            .backgrounds()
                            .getOrDefault(
                                hz, BackgroundEstimator.State.from(BackgroundModel.State.EMPTY)))));
    state.standing().forEach(one -> standing.put(one.eventId(), one));
  }

  State state() {
    return new State(byCut(BackgroundEstimator::state), List.copyOf(standing.values()));
  }

  Map<Double, BackgroundModel.State> models() {
    return byCut(background -> background.model().state());
  }

  void take(
      Segment span,
      List<PartResult> parts,
      Map<Detector, Segments> analysed,
      Predicate<SingleTrigger> counts) {
    standing.keySet().removeIf(id -> alerts.standing(id).isEmpty());
    List<Standing> before = List.copyOf(standing.values());
    backgrounds.forEach(
        (hz, background) -> {
          // A loud signal rings the templates whose tracks cross its own, and only their χ² gives
          // them away.
          background
              .rank(
                  background.take(
                      parts.stream().filter(part -> part.cutHz() == hz).toList(), analysed, counts))
              .filter(
                  ranked ->
                      ranked.candidate().primary().grade().isPlausible()
                          && backgrounds.size()
                                  * background.model().slidHz(ranked.rank(), ranked.detectors())
                              <= settings.warningFarHz())
              .max(Comparator.comparingDouble(RankedCandidate::rank))
              .flatMap(best -> rate(best, background))
              .ifPresent(best -> offer(best, background, span, parts.get(0).reports()));
          background.learnUntil(span.endNanos() - SignificanceSettings.SIDE_PEAK_NANOS);
        });
    before.stream().filter(standing::containsValue).forEach(this::followUpIfDue);
  }

  /** Retracts the warnings whose mergers have not come by now. */
  void expire(long doneNanos) {
    for (Standing one : List.copyOf(standing.values())) {
      if (alerts
          .standing(one.eventId())
          .filter(alert -> doneNanos >= alert.gpsNanos() + GRACE_NANOS)
          .isPresent()) {
        standing.remove(one.eventId());
        alerts.retract(one.eventId(), "no merger followed the early warning");
      }
    }
  }

  /** When the data ends, warnings stand as they are. */
  void drain() {
    List.copyOf(standing.values()).forEach(this::followUpIfDue);
  }

  /** The warning that a full-length template's candidate would confirm. */
  Optional<String> confirmedBy(CoincidentCandidate merger) {
    return standingAlerts()
        .filter(
            alert ->
                Math.abs(merger.gpsNanos() - alert.gpsNanos()) < GRACE_NANOS + errorNanos(alert)
                    && Math.abs(merger.chirpMass() / templateOf(alert).source().chirpMass() - 1)
                        < SAME_CHIRP_MASS
                    && Trigger.networkSnr(merger.triggers())
                        > Math.max(LEAST_MERGER_SNR, LEAST_SNR_SHARE * alert.combinedSnr()))
        .map(Alert::eventId)
        .findFirst();
  }

  /** Its merger has come, and carries the event on. */
  void end(String eventId) {
    standing.remove(eventId);
  }

  /**
   * Whether a candidate is only the ringing of another template by a signal that is about to merge.
   */
  boolean isSidePeak(CoincidentCandidate candidate) {
    return confirmedBy(candidate).isEmpty()
        && standingAlerts()
            .anyMatch(
                alert ->
                    Math.abs(candidate.gpsNanos() - alert.gpsNanos())
                            < SignificanceSettings.SIDE_PEAK_NANOS + errorNanos(alert)
                        && (Trigger.networkSnr(candidate.triggers())
                                < LEAST_SNR_SHARE * alert.combinedSnr()
                            || !candidate.primary().grade().isPlausible()));
  }

  /** A warning's candidate with its rate as the background now stands, if that earns a warning. */
  Optional<RatedCandidate> rateAgain(CoincidentCandidate candidate) {
    BackgroundEstimator background =
        Objects.requireNonNull(backgrounds.get(templateOf(candidate).cutHz()));
    return rate(background.rankAgain(candidate), background);
  }

  private Optional<RatedCandidate> rate(RankedCandidate ranked, BackgroundEstimator background) {
    AlignedTemplate template = templateOf(ranked.candidate());
    return Optional.of(
            new RatedCandidate(
                ranked,
                background.rate(ranked).times(backgrounds.size()),
                background.model().volumeUnit()
                    * new Truncation(template.cutHz(), noise).volumeShare(template),
                ranked.candidate().triggers().stream()
                    .map(trigger -> trigger.later(template.leadNanos()))
                    .toList()))
        .filter(rated -> rated.rate().hz() <= settings.warningFarHz());
  }

  private static AlignedTemplate templateOf(CoincidentCandidate candidate) {
    return (AlignedTemplate) candidate.primary().trigger().template();
  }

  void forgetNoise() {
    backgrounds.values().forEach(BackgroundEstimator::forget);
  }

  void leaveOut(Collection<Detector> detectors, Segment span) {
    backgrounds.values().forEach(background -> background.leaveOut(detectors, span));
  }

  static long firstNanos(Alert warned) {
    return Objects.requireNonNull(Objects.requireNonNull(warned.source()).warning()).firstNanos();
  }

  private void offer(
      RatedCandidate rated,
      BackgroundEstimator background,
      Segment span,
      List<StrideReport> reports) {
    RankedCandidate ranked = rated.ranked();
    AlignedTemplate template = templateOf(ranked.candidate());
    Truncation truncation = new Truncation(template.cutHz(), noise);
    long passedNanos = ranked.candidate().gpsNanos();
    if (!ranked.isSingle()
        && rated.rate().hz() * background.model().liveSeconds(ranked.detectors())
            < settings.significance().confidentShare()) {
      background.leaveOut(
          settings.detectors(), new Segment(passedNanos - SAME_TRACK_NANOS, span.endNanos()));
    } else if (ranked.candidate().primary().isClearChirp()
        && settings.significance().confidentShare() > 0) {
      background.leaveOutLoud(
          ranked.candidate().primary().detector(),
          new Segment(passedNanos - SAME_TRACK_NANOS, span.endNanos() + Gps.SECOND));
    }
    Optional<Alert> same =
        standingAlerts()
            .filter(
                alert ->
                    Math.abs(
                            alert.gpsNanos()
                                - templateOf(alert).truncatedAt(template.cutHz()).leadNanos()
                                - passedNanos)
                        < SAME_TRACK_NANOS + errorNanos(alert))
            .max(Comparator.comparingDouble(Alert::rank));
    String eventId = same.map(Alert::eventId).orElseGet(() -> alerts.freshId(rated.gpsNanos()));
    Standing old = standing.get(eventId);
    if (old == null || ranked.candidate().networkScore() > old.networkScore()) {
      long dataNanos = span.endNanos() + settings.lookAheadNanos();
      standing.put(eventId, new Standing(eventId, ranked.candidate().networkScore(), true));
      alerts.publish(
          eventId,
          rated,
          new Warning(
              same.map(EarlyWarnings::firstNanos).orElse(dataNanos),
              dataNanos,
              truncation.mergerErrorSeconds(template.truncatedAt(0), rated.networkSnr())),
          reports);
    }
  }

  private void followUpIfDue(Standing one) {
    if (one.isFollowUpDue() && alerts.standing(one.eventId()).isPresent()) {
      standing.put(one.eventId(), new Standing(one.eventId(), one.networkScore(), false));
      alerts.followUp(one.eventId(), FollowUpStage.PROMPT);
    }
  }

  private Stream<Alert> standingAlerts() {
    return standing.keySet().stream().flatMap(id -> alerts.standing(id).stream());
  }

  private <T> Map<Double, T> byCut(Function<BackgroundEstimator, T> value) {
    Map<Double, T> values = new TreeMap<>();
    backgrounds.forEach((hz, background) -> values.put(hz, value.apply(background)));
    return values;
  }

  private static AlignedTemplate templateOf(Alert alert) {
    return (AlignedTemplate) alert.triggers().get(0).template();
  }

  private static long errorNanos(Alert warned) {
    return Gps.nanos(
        Objects.requireNonNull(Objects.requireNonNull(warned.source()).warning())
            .mergerErrorSeconds());
  }
}
