package org.chirpstream.aligned.background;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.filter.SingleTrigger;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.aligned.ranking.RankDistribution;
import org.chirpstream.aligned.ranking.RankingStatistic;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;
import org.chirpstream.input.BadInputException;

/**
 * All that has been learned of the noise: each detector's density of triggers, and each network's
 * counts of time-slid events by rank. Its size is fixed.
 */
public final class BackgroundModel {
  /** No rate across sites is given below what time slides of this step could show. */
  static final double FINEST_SLIDE_SECONDS = 3e-4;

  /**
   * Sensitivities count from the reference noise's. Only data that is off by more than this factor,
   * such as rescaled strain, gets another unit, since its ranks would leave their grid.
   */
  private static final double WIDEST_SENSITIVITY = 64;

  /** Within this factor of its unit, a network's ranks need no allowance. */
  private static final double USUAL_SENSITIVITY = 2;

  /**
   * What a checkpoint and a saved model keep.
   *
   * @param sensitivityUnit 0 before the first trigger
   * @param bankWeight the share of the population that the bank covers
   * @param counts by the detectors' names, joined
   */
  public record State(
      Statistic statistic,
      @JsonProperty("gainUnit") double sensitivityUnit,
      double bankWeight,
      Map<Detector, TriggerDensity.State> detectors,
      @JsonProperty("tallies") Map<String, CumulativeCounts> counts) {
    public static final State EMPTY = new State(Statistic.BAYES_FACTOR, 0, 1, Map.of(), Map.of());

    /**
     * The model of two separate stretches of one search together. Nothing fades, and each stretch's
     * counts stay at the ranks that its own densities gave.
     */
    public State merge(State other) {
      if (statistic != other.statistic) {
        throw new BadInputException(
            "the background models cannot be merged: their statistics differ");
      }
      if (sensitivityUnit > 0
          && other.sensitivityUnit > 0
          && sensitivityUnit != other.sensitivityUnit) {
        throw new BadInputException(
            "the background models cannot be merged: their sensitivities count from different"
                + " units");
      }
      Map<Detector, TriggerDensity.State> densities = new TreeMap<>(detectors);
      other.detectors.forEach(
          (detector, own) -> densities.merge(detector, own, TriggerDensity.State::plus));
      Map<String, CumulativeCounts> sums = new TreeMap<>(counts);
      other.counts.forEach(
          (network, own) ->
              sums.merge(network, own, (one, two) -> one.plus(two, Double.POSITIVE_INFINITY)));
      return new State(
          statistic,
          Math.max(sensitivityUnit, other.sensitivityUnit),
          counts.isEmpty() ? other.bankWeight : bankWeight,
          densities,
          sums);
    }
  }

  private final Map<Detector, TriggerDensity> detectors = new EnumMap<>(Detector.class);
  private final Map<String, CumulativeCounts> counts;
  private final Statistic statistic;
  private double sensitivityUnit;
  private double bankWeight;

  public BackgroundModel(State state) {
    statistic = state.statistic();
    sensitivityUnit = state.sensitivityUnit();
    bankWeight = state.bankWeight();
    state
        .detectors()
        .forEach((detector, own) -> detectors.put(detector, new TriggerDensity(own, statistic)));
    counts = new TreeMap<>(state.counts());
  }

  public State state() {
    Map<Detector, TriggerDensity.State> states = new EnumMap<>(Detector.class);
    detectors.forEach((detector, own) -> states.put(detector, own.state()));
    return new State(statistic, sensitivityUnit, bankWeight, states, counts);
  }

  /**
   * The first candidate's best detector sets the unit of sensitivity; later ones change nothing.
   */
  public void setUnitFrom(CoincidentCandidate candidate) {
    if (sensitivityUnit == 0) {
      double best =
          candidate.followUps().stream()
              .mapToDouble(SingleTrigger::sensitivity)
              .reduce(candidate.primary().sensitivity(), Math::max);
      sensitivityUnit =
          Math.abs(Math.log(best)) < Math.log(WIDEST_SENSITIVITY)
              ? 1
              : Math.scalb(1.0, Math.getExponent(best));
    }
  }

  /** The statistic in this noise. The unit must have been set. */
  public RankingStatistic statistic(MassBins bins) {
    return new RankingStatistic(this::densityOf, bins, sensitivityUnit);
  }

  /** How often time slides reach a rank. */
  public double slidHz(double rank, Collection<Detector> among) {
    return countsOf(among).hz(rank, bankWeight * Math.exp(rankOffset(among)));
  }

  /** By how much a network's ranks, of signals and noise alike, lie above their usual range. */
  public double rankOffset(Collection<Detector> among) {
    double logRatio =
        among.stream()
            .map(detectors::get)
            .filter(Objects::nonNull)
            .map(TriggerDensity::state)
            .filter(own -> own.primaries() > 0)
            .mapToDouble(own -> Math.log(own.meanSensitivity() / sensitivityUnit))
            .max()
            .orElse(0);
    return 3
        * Math.signum(logRatio)
        * Math.max(0, Math.abs(logRatio) - Math.log(USUAL_SENSITIVITY));
  }

  /** One over the lowest rate that can be given. */
  public double slidSeconds(Collection<Detector> among) {
    return Math.pow(countsOf(among).effectiveSeconds(), 2) / FINEST_SLIDE_SECONDS;
  }

  public double liveSeconds(Collection<Detector> among) {
    return countsOf(among).seconds();
  }

  /**
   * How many times as many signals there are as the rank assumes, given its unit of sensitivity.
   */
  public double volumeUnit() {
    return Math.pow(sensitivityUnit, 3);
  }

  /**
   * Learns from a few seconds, in which noise makes one event at most. Every set of the live
   * detectors gets its own counts, so that a rate is ready when one of them drops out.
   */
  void learn(
      Map<Detector, Segments> live,
      List<CoincidentCandidate> candidates,
      MassBins bins,
      NoiseStates states,
      double lookBackSeconds) {
    bankWeight = Arrays.stream(bins.weights()).sum();
    // First, so that a new kind of glitch is counted at the rank that the next one will get.
    candidates.forEach(one -> densityOf(one.primary().detector()).learn(one, bins));
    live.forEach(
        (detector, time) ->
            time.toList()
                .forEach(
                    span ->
                        densityOf(detector)
                            .addLive(
                                Gps.seconds(span.durationNanos()),
                                states.at(detector, span.startNanos()),
                                bins,
                                lookBackSeconds)));
    Map<Set<Detector>, double[]> reaching = new LinkedHashMap<>();
    for (CoincidentCandidate candidate : candidates) {
      setUnitFrom(candidate);
      TimeSlides.byNetwork(statistic(bins), candidate)
          .forEach(
              (network, ranks) ->
                  reaching.merge(network, ranks.reaching(), BackgroundModel::either));
    }
    TimeSlides.liveTimes(live)
        .forEach(
            (network, time) -> {
              if (time.durationNanos() > 0) {
                CumulativeCounts more =
                    new CumulativeCounts(
                        Gps.seconds(time.durationNanos()),
                        reaching.getOrDefault(network, new double[RankDistribution.POINTS]));
                counts.put(nameOf(network), countsOf(network).plus(more, lookBackSeconds));
              }
            });
  }

  boolean isGlitch(CoincidentCandidate candidate, MassBins bins) {
    TriggerDensity own = densityOf(candidate.primary().detector());
    // A signal is no Gaussian noise either, but it must not make its detector look busy.
    return own.glitchShare(candidate, bins) > 0.5 && !candidate.primary().isClearChirp();
  }

  CumulativeCounts countsOf(Collection<Detector> network) {
    return Objects.requireNonNullElseGet(counts.get(nameOf(network)), CumulativeCounts::empty);
  }

  /** The chances that at least one of two triggers reaches each rank. Overwrites the first. */
  private static double[] either(double[] one, double[] other) {
    Arrays.setAll(one, point -> one[point] + other[point] * (1 - one[point]));
    return one;
  }

  private TriggerDensity densityOf(Detector detector) {
    return detectors.computeIfAbsent(
        detector, unused -> new TriggerDensity(TriggerDensity.State.empty(statistic), statistic));
  }

  private static String nameOf(Collection<Detector> network) {
    return network.stream().sorted().map(Detector::name).collect(Collectors.joining());
  }
}
