package org.chirpstream.aligned.ranking;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chirpstream.aligned.filter.Fit;
import org.chirpstream.aligned.filter.NetworkPeak;
import org.chirpstream.aligned.population.Detectable;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segments;
import org.chirpstream.search.template.Trigger;

/**
 * All that has been learned of the noise. It ranks candidates and gives their false-alarm rates,
 * and its size is fixed.
 */
final class RankModel {
  /**
   * Sensitivities count from the reference noise's times a power of this, so that ranks stay on
   * their grid in any data.
   */
  private static final double GAIN_UNIT_STEP = 16;

  /**
   * Choosing the best of many templates, times and phases adds about this to an anchor's squared
   * SNR.
   */
  private static final double CHOICE_GAIN = 8;

  /** No rate across sites is given below what time slides of this step could show. */
  private static final double FINEST_SLIDE_SECONDS = 3e-4;

  /** Slides of this step are independent. A rate that they could not show is an extrapolation. */
  private static final double SLIDE_SECONDS = 0.1;

  /**
   * A clean trigger of a long template is taken to be a new kind of glitch with this chance; any
   * other, for certain.
   */
  private static final double LONG_DOUBT = 0.01;

  /**
   * A short template's rate in one detector is never below this, so it earns no notice by default.
   */
  private static final double LEAST_SHORT_SINGLE_HZ = 3e-5;

  /** Other sites have seen a signal when they make it this much likelier. */
  private static final double SEEN_RATIO = 10;

  /**
   * What a checkpoint and a saved model keep.
   *
   * @param gainUnit 0 before the first anchor
   * @param tallies by the detectors' names, joined
   */
  record State(
      double gainUnit,
      double bankWeight,
      Map<Detector, DetectorNoise.State> detectors,
      Map<String, RateTally> tallies) {
    static final State EMPTY = new State(0, 1, Map.of(), Map.of());
  }

  /**
   * A candidate's false-alarm rate.
   *
   * @param ownRatio the part that comes from counting its own anchor as noise, over the rate of
   *     signals that the rank assumes in that detector
   * @param isLimit the learned noise gives less than half of it
   */
  record Rate(double hz, double ownRatio, boolean isLimit, boolean isExtrapolated) {
    /** When the same data is searched so many ways. */
    Rate times(int trials) {
      return new Rate(trials * hz, ownRatio, isLimit, isExtrapolated);
    }
  }

  /**
   * @param isSingle no other site bears the anchor out
   */
  record Ranked(NetworkPeak peak, double rank, boolean isSingle) {
    List<Detector> detectors() {
      return peak.triggers().stream().map(Trigger::detector).toList();
    }

    /** Too short to tell from a blip, and with nothing else to show. */
    boolean isShortSingle() {
      return isSingle && MassBins.binOf(peak.chirpMass()) != MassBins.LONG;
    }
  }

  private final Map<Detector, DetectorNoise> detectors = new EnumMap<>(Detector.class);
  private final Map<String, RateTally> tallies;
  private double gainUnit;
  private double bankWeight;

  RankModel(State state) {
    gainUnit = state.gainUnit();
    bankWeight = state.bankWeight();
    state.detectors().forEach((detector, own) -> detectors.put(detector, new DetectorNoise(own)));
    tallies = new TreeMap<>(state.tallies());
  }

  State state() {
    Map<Detector, DetectorNoise.State> states = new EnumMap<>(Detector.class);
    detectors.forEach((detector, own) -> states.put(detector, own.state()));
    return new State(gainUnit, bankWeight, states, tallies);
  }

  /** Empty if a partner takes the candidate over. */
  Optional<Ranked> rank(NetworkPeak peak, MassBins bins) {
    List<Fit> partners = otherSites(peak);
    if (partners.stream()
        .anyMatch(
            partner -> PartnerTerm.takesOver(peak.anchor(), partner.snr(), partner.shape()))) {
      return Optional.empty();
    }
    double support = partners.stream().mapToDouble(partner -> termOf(peak, partner).value()).sum();
    return Optional.of(
        new Ranked(peak, anchorTerm(peak, bins) + support, support < Math.log(SEEN_RATIO)));
  }

  /** From the learned noise alone. */
  double slidHz(double rank, Collection<Detector> among) {
    return tallyOf(among).hz(rank, bankWeight);
  }

  Rate rate(Ranked candidate, MassBins bins, Collection<Detector> among) {
    NetworkPeak peak = candidate.peak();
    RankOdds own = RankOdds.certain(anchorTerm(peak, bins));
    for (Fit partner : otherSites(peak)) {
      own = own.plus(termOf(peak, partner).slid());
    }
    boolean isTrusted =
        MassBins.binOf(peak.chirpMass()) == MassBins.LONG && peak.anchor().shape().isPlausible();
    double seconds = tallyOf(among).effectiveSeconds();
    double ownHz =
        (isTrusted ? LONG_DOUBT : 1)
            * RankOdds.interpolate(own.reaching(), candidate.rank() - RankOdds.STEP)
            / seconds;
    double slidHz = slidHz(candidate.rank(), among);
    double leastHz = candidate.isShortSingle() ? LEAST_SHORT_SINGLE_HZ : 0;
    double hz = Math.max(slidHz + ownHz + FINEST_SLIDE_SECONDS / (seconds * seconds), leastHz);
    return new Rate(
        hz,
        Math.max(ownHz, leastHz) / Math.pow(peak.anchor().gain() / gainUnit, 3),
        hz > 2 * slidHz,
        hz * (candidate.isSingle() ? seconds : seconds * seconds / SLIDE_SECONDS) < 1);
  }

  /** One over the lowest rate that can be given. */
  double slidSeconds(Collection<Detector> among) {
    return Math.pow(tallyOf(among).effectiveSeconds(), 2) / FINEST_SLIDE_SECONDS;
  }

  double liveSeconds(Collection<Detector> among) {
    return tallyOf(among).seconds();
  }

  /**
   * How many times as many signals there are as the rank assumes, for the unit that sensitivities
   * count from.
   */
  double volumeUnit() {
    return Math.pow(gainUnit, 3);
  }

  /**
   * Learns from a few seconds, in which noise makes one event at most. Every set of the live
   * detectors gets its own tally, so that a rate is ready when one of them drops out.
   */
  void learn(
      Map<Detector, Segments> live,
      List<NetworkPeak> anchors,
      MassBins bins,
      double lookBackSeconds) {
    bankWeight = Arrays.stream(bins.weights()).sum();
    // First, so that a new kind of glitch is tallied at the rank that the next one will get.
    anchors.forEach(peak -> noiseOf(peak.anchor().detector()).learn(peak, bins));
    live.forEach(
        (detector, time) ->
            noiseOf(detector).addLive(Gps.seconds(time.durationNanos()), bins, lookBackSeconds));
    Map<Set<Detector>, double[]> reaching = new LinkedHashMap<>();
    for (NetworkPeak peak : anchors) {
      slidRanks(peak, bins)
          .forEach(
              (network, odds) ->
                  reaching.merge(
                      network,
                      odds.reaching(),
                      (old, next) -> {
                        Arrays.setAll(old, point -> old[point] + next[point] * (1 - old[point]));
                        return old;
                      }));
    }
    Map<Set<Detector>, Segments> together = new LinkedHashMap<>();
    live.forEach(
        (detector, time) -> {
          new LinkedHashMap<>(together)
              .forEach(
                  (others, shared) ->
                      together.put(with(others, detector), shared.intersection(time)));
          together.put(EnumSet.of(detector), time);
        });
    together.forEach(
        (network, time) -> {
          if (time.durationNanos() > 0) {
            tallies.put(
                nameOf(network),
                tallyOf(network)
                    .plus(
                        Gps.seconds(time.durationNanos()),
                        reaching.getOrDefault(network, new double[RankOdds.POINTS]),
                        lookBackSeconds));
          }
        });
  }

  private Map<Set<Detector>, RankOdds> slidRanks(NetworkPeak peak, MassBins bins) {
    Map<Set<Detector>, RankOdds> byNetwork = new LinkedHashMap<>();
    byNetwork.put(EnumSet.of(peak.anchor().detector()), RankOdds.certain(anchorTerm(peak, bins)));
    for (Fit partner : peak.partners()) {
      RankOdds term =
          partner.detector().sharesSiteWith(peak.anchor().detector())
              ? RankOdds.certain(0)
              : termOf(peak, partner).slid();
      new LinkedHashMap<>(byNetwork)
          .forEach(
              (others, odds) -> byNetwork.put(with(others, partner.detector()), odds.plus(term)));
    }
    return byNetwork;
  }

  /**
   * The density of signals over that of noise, were there one signal a second above SNR 8 in the
   * reference noise.
   */
  private double anchorTerm(NetworkPeak peak, MassBins bins) {
    Fit anchor = peak.anchor();
    if (gainUnit == 0) {
      double best =
          peak.partners().stream().mapToDouble(Fit::gain).reduce(anchor.gain(), Math::max);
      gainUnit =
          Math.pow(
              GAIN_UNIT_STEP,
              (double) Math.round(Math.log(best) / Math.log(GAIN_UNIT_STEP) + 0.25));
    }
    double signals =
        3
            * Math.pow(Detectable.SNR * anchor.gain() / gainUnit, 3)
            / Math.pow(anchor.snr() * anchor.snr() - CHOICE_GAIN, 2);
    return peak.logWeight() + Math.log(signals / noiseOf(anchor.detector()).density(peak, bins));
  }

  /** Detectors at one site share their glitches, so they lend each other nothing. */
  private static List<Fit> otherSites(NetworkPeak peak) {
    return peak.withPartners(
            partner -> !partner.detector().sharesSiteWith(peak.anchor().detector()))
        .partners();
  }

  private PartnerTerm termOf(NetworkPeak peak, Fit partner) {
    return new PartnerTerm(peak, partner, noiseOf(partner.detector()));
  }

  private DetectorNoise noiseOf(Detector detector) {
    return detectors.computeIfAbsent(
        detector, unused -> new DetectorNoise(DetectorNoise.State.empty()));
  }

  private RateTally tallyOf(Collection<Detector> network) {
    return Objects.requireNonNullElseGet(tallies.get(nameOf(network)), RateTally::empty);
  }

  private static Set<Detector> with(Set<Detector> network, Detector detector) {
    Set<Detector> more = EnumSet.of(detector);
    more.addAll(network);
    return more;
  }

  private static String nameOf(Collection<Detector> network) {
    return network.stream().sorted().map(Detector::name).collect(Collectors.joining());
  }
}
