package org.chirpstream.aligned.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Detector;

/** Searches strides for one part of a bank, in all detectors at once. For one thread. */
public final class PartFilter {

  /**
   * So many of the coarse filter's best peaks are filtered in full, since that may change their
   * order.
   */
  private static final int FULL_BAND_PEAKS = 3;

  /** The band above the coarse filter's moves a peak by less than this. */
  private static final double FULL_BAND_REACH_SECONDS = 0.005;

  private static final int SMALLEST_PART = 4096;
  private static final int LARGEST_PART = 32_768;

  /** An even number of parts, and a multiple of three where there is room, share out well. */
  private static final int USUAL_PARTS = 12;

  /** Below this SNR no glitch stands out from Gaussian noise. */
  public static final double LEAST_JUDGED_SNR = 4.5;

  /**
   * From this score on, glitch shapes are fitted in every detector; below it, only in a loud
   * follow-up.
   */
  private static final double LEAST_JUDGED_SCORE = 7.5;

  private final CoarseFilter coarse;
  private final Thresholds thresholds;

  public PartFilter(CoarseKernel kernel, List<WeightedTemplate> templates, Thresholds thresholds) {
    coarse = new CoarseFilter(kernel, templates, thresholds);
    this.thresholds = thresholds;
  }

  /** Cuts a bank into equal parts by the length of its templates, so that few groups are split. */
  public static List<List<AlignedTemplate>> partsOf(AlignedBank bank) {
    record Placed(AlignedTemplate template, double order) {}
    List<AlignedTemplate> sorted =
        bank.templates().parallelStream()
            .map(one -> new Placed(one, TemplateGroup.order(one)))
            .sorted(Comparator.comparingDouble(Placed::order))
            .map(Placed::template)
            .toList();
    long size = sorted.size();
    long wanted =
        Math.max(
            Math.min(USUAL_PARTS, size / SMALLEST_PART), (size + LARGEST_PART - 1) / LARGEST_PART);
    long parts = Math.min(size, wanted + wanted % 2);
    return LongStream.range(0, parts)
        .mapToObj(
            part -> sorted.subList((int) (size * part / parts), (int) (size * (part + 1) / parts)))
        .toList();
  }

  public int groups() {
    return coarse.groups();
  }

  /** For each detector, its peak of highest score in the stride, if that passes the threshold. */
  public List<CoincidentCandidate> search(List<OverwhitenedStrain> strains) {
    List<Shortlist> shortlists =
        strains.stream().map(strain -> new Shortlist(FULL_BAND_PEAKS)).toList();
    coarse.search(strains, shortlists);
    Map<AlignedTemplate, FullBandTemplate> prepared = new HashMap<>();
    List<CoincidentCandidate> candidates = new ArrayList<>();
    for (int d = 0; d < strains.size(); d++) {
      OverwhitenedStrain own = strains.get(d);
      shortlists.get(d).peaks().stream()
          .map(
              peak ->
                  new Primary(
                      new FullBandFilter(
                          prepared.computeIfAbsent(
                              peak.weighted().template(), FullBandTemplate::new),
                          own,
                          peak.seconds(),
                          FULL_BAND_REACH_SECONDS,
                          thresholds.chisqBins()),
                      peak.weighted().logWeight()))
          .filter(
              primary ->
                  passes(primary, primary.fullBand().snr())
                      && passes(primary, primary.fullBand().correctedSnr()))
          .max(
              Comparator.comparing(
                      (Primary primary) -> primary.fullBand().chisqConsistency().isPlausible())
                  .thenComparingDouble(Primary::score))
          .ifPresent(primary -> candidates.add(withFollowUps(primary, own.detector(), strains)));
    }
    return candidates;
  }

  private boolean passes(Primary primary, double snr) {
    return snr * snr >= thresholds.squaredSnr(primary.logWeight());
  }

  private CoincidentCandidate withFollowUps(
      Primary primary, Detector own, List<OverwhitenedStrain> strains) {
    FullBandTemplate whole = primary.fullBand().whole();
    double referenceSigma = whole.sigmaIn(thresholds.reference());
    List<SingleTrigger> followUps =
        strains.stream()
            .filter(other -> other.detector() != own)
            .map(
                other ->
                    new FullBandFilter(
                        whole,
                        other,
                        primary.fullBand().seconds(),
                        CoincidentCandidate.reachSeconds(own, other.detector()),
                        thresholds.chisqBins()))
            .map(
                followUp ->
                    followUp.fit(
                        referenceSigma,
                        followUp.snr() >= LEAST_JUDGED_SNR
                            || primary.score() >= LEAST_JUDGED_SCORE))
            .toList();
    return new CoincidentCandidate(
        primary.logWeight(),
        primary.fullBand().fit(referenceSigma, primary.score() >= LEAST_JUDGED_SCORE),
        followUps);
  }

  private record Primary(FullBandFilter fullBand, double logWeight) {
    double score() {
      return Math.pow(fullBand.correctedSnr(), 2) / 2 + logWeight;
    }
  }
}
