package org.chirpstream.aligned.ranking;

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
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.filter.Fit;
import org.chirpstream.aligned.warning.Cut;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.background.SignificanceSettings;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.Alert;
import org.chirpstream.search.event.Mapping;
import org.chirpstream.search.event.Warning;

/**
 * The events whose mergers are still to come. Each cut has a noise model of its own, and a later
 * cut's candidate carries on an earlier one's event.
 */
final class EarlyWarnings {
  /** A warning is retracted when the data is this far past its predicted merger. */
  private static final long GRACE_NANOS = Gps.nanos(1.5);

  /**
   * A candidate belongs to a warning whose signal passes its cut within this time, plus the
   * warning's own error.
   */
  private static final long SAME_TRACK_NANOS = 3 * Gps.SECOND;

  /** A merger confirms a warning whose chirp mass is within this share of its own. */
  private static final double SAME_CHIRP_MASS = 0.03;

  /** A whole signal is louder than its start, so a far weaker candidate is a side peak or noise. */
  private static final double LEAST_SNR_SHARE = 0.5;

  /**
   * The noise behind a false warning is in the whole template too, but seldom lifts it this far.
   */
  private static final double LEAST_MERGER_SNR = 9;

  /** A warning that stands, and how well its latest version fits. */
  record Standing(String eventId, double networkScore, boolean isMapDue) {}

  /** What a checkpoint keeps. */
  record State(Map<Double, Learner.State> learners, List<Standing> standing) {}

  private final EventSettings settings;
  private final Announcer announcer;
  private final NoiseCurve noise;
  private final Map<Double, Learner> learners = new TreeMap<>();
  private final Map<String, Standing> standing = new LinkedHashMap<>();

  EarlyWarnings(EventSettings settings, Announcer announcer, State state) {
    this.settings = settings;
    this.announcer = announcer;
    noise = NoiseCurves.named(settings.population().noiseName());
    settings
        .cutsHz()
        .forEach(
            hz ->
                learners.put(
                    hz,
                    new Learner(
                        settings,
                        state
                            .learners()
                            .getOrDefault(hz, Learner.State.from(RankModel.State.EMPTY)))));
    state.standing().forEach(one -> standing.put(one.eventId(), one));
  }

  State state() {
    return new State(byCut(Learner::state), List.copyOf(standing.values()));
  }

  Map<Double, RankModel.State> models() {
    return byCut(learner -> learner.model().state());
  }

  void take(
      Segment span,
      List<PartResult> parts,
      Map<Detector, Segments> analysed,
      Predicate<Fit> counts) {
    standing.keySet().removeIf(id -> announcer.standing(id).isEmpty());
    List<Standing> before = List.copyOf(standing.values());
    learners.forEach(
        (hz, learner) -> {
          // A loud signal rings the templates whose tracks cross its own, and only their χ² gives
          // them away.
          learner
              .rank(
                  learner.take(
                      parts.stream().filter(part -> part.cutHz() == hz).toList(), analysed, counts))
              .filter(
                  candidate ->
                      candidate.peak().anchor().shape().isPlausible()
                          && learners.size()
                                  * learner.model().slidHz(candidate.rank(), candidate.detectors())
                              <= settings.warningFarHz())
              .max(Comparator.comparingDouble(RankModel.Ranked::rank))
              .ifPresent(best -> offer(best, learner, span, parts.get(0).reports()));
          learner.learnUntil(span.endNanos() - SignificanceSettings.SIDE_PEAK_NANOS);
        });
    before.stream().filter(standing::containsValue).forEach(this::mapIfDue);
  }

  /** Retracts the warnings whose mergers have not come by now. */
  void expire(long doneNanos) {
    for (Standing one : List.copyOf(standing.values())) {
      if (announcer
          .standing(one.eventId())
          .filter(alert -> doneNanos >= alert.gpsNanos() + GRACE_NANOS)
          .isPresent()) {
        standing.remove(one.eventId());
        announcer.retract(one.eventId());
      }
    }
  }

  /** When the data ends, warnings stand as they are. */
  void drain() {
    List.copyOf(standing.values()).forEach(this::mapIfDue);
  }

  /**
   * Ends the warning that a whole template's candidate bears out, if there is one, and returns its
   * latest version.
   */
  Optional<Alert> confirm(Announcer.Judged merger) {
    Optional<Alert> warned =
        alerts()
            .filter(
                alert ->
                    Math.abs(merger.gpsNanos() - alert.gpsNanos()) < GRACE_NANOS + errorNanos(alert)
                        && Math.abs(
                                merger.candidate().peak().chirpMass()
                                        / templateOf(alert).source().chirpMass()
                                    - 1)
                            < SAME_CHIRP_MASS
                        && merger.networkSnr()
                            > Math.max(LEAST_MERGER_SNR, LEAST_SNR_SHARE * alert.combinedSnr()))
            .findFirst();
    warned.ifPresent(alert -> standing.remove(alert.eventId()));
    return warned;
  }

  void forgetNoise() {
    learners.values().forEach(Learner::forget);
  }

  void leaveOut(Collection<Detector> detectors, Segment span) {
    learners.values().forEach(learner -> learner.leaveOut(detectors, span));
  }

  static long firstNanos(Alert warned) {
    return Objects.requireNonNull(Objects.requireNonNull(warned.source()).warning()).firstNanos();
  }

  private void offer(
      RankModel.Ranked candidate, Learner learner, Segment span, List<StrideReport> reports) {
    AlignedTemplate template = (AlignedTemplate) candidate.peak().anchor().trigger().template();
    Cut cut = new Cut(template.cutHz(), noise);
    long leadNanos = template.leadNanos();
    Announcer.Judged judged =
        new Announcer.Judged(
            candidate,
            learner.rate(candidate).times(learners.size()),
            learner.model().volumeUnit() * cut.volumeShare(template),
            candidate.peak().triggers().stream().map(trigger -> trigger.later(leadNanos)).toList());
    if (judged.rate().hz() > settings.warningFarHz()) {
      return;
    }
    long passedNanos = candidate.peak().gpsNanos();
    if (!candidate.isSingle()
        && judged.rate().hz() * learner.model().liveSeconds(candidate.detectors())
            < settings.significance().confidentShare()) {
      learner.leaveOut(
          settings.detectors(), new Segment(passedNanos - SAME_TRACK_NANOS, span.endNanos()));
    }
    Optional<Alert> same =
        alerts()
            .filter(
                alert ->
                    Math.abs(
                            alert.gpsNanos()
                                - templateOf(alert).cutAt(template.cutHz()).leadNanos()
                                - passedNanos)
                        < SAME_TRACK_NANOS + errorNanos(alert))
            .max(Comparator.comparingDouble(Alert::rank));
    String eventId = same.map(Alert::eventId).orElseGet(() -> announcer.freshId(judged.gpsNanos()));
    Standing old = standing.get(eventId);
    if (old == null || candidate.peak().networkScore() > old.networkScore()) {
      long dataNanos = span.endNanos() + settings.lookAheadNanos();
      standing.put(
          eventId, new Standing(eventId, candidate.peak().networkScore(), settings.maps()));
      announcer.publish(
          eventId,
          judged,
          new Warning(
              same.map(EarlyWarnings::firstNanos).orElse(dataNanos),
              dataNanos,
              cut.mergerErrorSeconds(template.cutAt(0), judged.networkSnr())),
          reports);
    }
  }

  private void mapIfDue(Standing one) {
    if (one.isMapDue() && announcer.standing(one.eventId()).isPresent()) {
      standing.put(one.eventId(), new Standing(one.eventId(), one.networkScore(), false));
      announcer.map(one.eventId(), Mapping.PROMPT);
    }
  }

  private Stream<Alert> alerts() {
    return standing.keySet().stream().flatMap(id -> announcer.standing(id).stream());
  }

  private <T> Map<Double, T> byCut(Function<Learner, T> value) {
    Map<Double, T> values = new TreeMap<>();
    learners.forEach((hz, learner) -> values.put(hz, value.apply(learner)));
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
