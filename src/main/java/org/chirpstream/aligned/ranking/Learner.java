package org.chirpstream.aligned.ranking;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chirpstream.aligned.filter.Fit;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.Segments;

/**
 * The noise model of one set of templates, whole or cut at one frequency, with what it has yet to
 * learn.
 */
final class Learner {
  /** What a checkpoint keeps. */
  record State(
      RankModel.State model,
      Unlearned.State unlearned,
      Map<Detector, SeenNoise> seen,
      MassBins bins) {
    static State from(RankModel.State model) {
      return new State(model, Unlearned.State.EMPTY, Map.of(), MassBins.none());
    }
  }

  private final EventSettings settings;
  private RankModel model;
  private Unlearned unlearned;
  private final Map<Detector, SeenNoise> seen = new EnumMap<>(Detector.class);
  private MassBins bins;

  Learner(EventSettings settings, State state) {
    this.settings = settings;
    model = new RankModel(state.model());
    unlearned = new Unlearned(state.unlearned());
    seen.putAll(state.seen());
    bins = state.bins();
  }

  State state() {
    return new State(model.state(), unlearned.state(), seen, bins);
  }

  RankModel model() {
    return model;
  }

  Map<Detector, SeenNoise> seen() {
    return seen;
  }

  /** Takes a stride's results for these templates, and returns their anchors. */
  List<NetworkPeak> take(
      List<PartResult> parts, Map<Detector, Segments> analysed, Predicate<Fit> counts) {
    bins =
        parts.stream()
            .filter(part -> !part.bankId().isEmpty())
            .map(PartResult::bins)
            .reduce(MassBins::plus)
            .orElse(bins);
    List<NetworkPeak> anchors =
        Unlearned.distinct(
            parts.stream()
                .flatMap(part -> part.candidates().stream())
                .filter(peak -> counts.test(peak.anchor()))
                .map(peak -> peak.withPartners(counts))
                .toList());
    unlearned.add(analysed, anchors);
    return anchors;
  }

  Stream<RankModel.Ranked> rank(List<NetworkPeak> anchors) {
    return anchors.stream().flatMap(peak -> model.rank(peak, bins).stream());
  }

  RankModel.Rate rate(RankModel.Ranked candidate) {
    return model.rate(candidate, bins, candidate.detectors());
  }

  /** For other templates, of whose noise nothing is known. */
  void forget() {
    model = new RankModel(RankModel.State.EMPTY);
    unlearned = new Unlearned(Unlearned.State.EMPTY);
  }

  /** Keeps time that has not been learned yet out of the model. */
  void leaveOut(Collection<Detector> detectors, Segment span) {
    detectors.forEach(detector -> unlearned.remove(detector, span));
  }

  void learnUntil(long gpsNanos) {
    unlearned.release(
        gpsNanos,
        (live, anchors) -> {
          live.forEach(
              (detector, time) ->
                  seen.merge(detector, SeenNoise.of(detector, time, anchors), SeenNoise::plus));
          if (!settings.frozen()) {
            model.learn(live, anchors, bins, Gps.seconds(settings.significance().lookBackNanos()));
          }
        });
  }
}
