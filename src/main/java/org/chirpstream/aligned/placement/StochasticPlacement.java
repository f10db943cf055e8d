package org.chirpstream.aligned.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;
import org.chirpstream.search.template.Bank;

/**
 * Proposes binaries at random, and keeps each that no template matches yet. A band of chirp mass is
 * done when few proposals are kept. The bank does not depend on the number of cores.
 */
public final class StochasticPlacement {
  /** The share of a band's signals that may stay below the minimal match, most of them barely. */
  private static final double UNCOVERED = 0.01;

  private static final int BATCH = 2000;
  private static final double BAND_RATIO = 1.12;

  private final BankRegion region;
  private final BankIndex index;
  private final List<AlignedTemplate> templates = new ArrayList<>();
  private final SplittableRandom seeds = new SplittableRandom(1);

  private StochasticPlacement(BankRegion region, NoiseCurve noise) {
    this.region = region;
    index = new BankIndex(noise, region.start(), region.minimalMatch());
  }

  /** {@code progress} is told the share of the bands that is done, again and again. */
  public static AlignedBank place(BankRegion region, NoiseCurve noise, DoubleConsumer progress) {
    for (double mass : new double[] {region.massMin(), region.massMax()}) {
      Optional<String> fault = region.draw(mass, mass, new SplittableRandom(1)).fault(0);
      if (fault.isPresent()) {
        throw new BadInputException(
            "the template of %s + %s solar masses cannot be used: %s"
                .formatted(mass, mass, fault.get()));
      }
    }
    StochasticPlacement placement = new StochasticPlacement(region, noise);
    double lightest = BankRegion.chirpMassOfTwins(region.massMin());
    double span = region.massMax() / region.massMin();
    int bands = Math.max(1, (int) Math.ceil(Math.log(span) / Math.log(BAND_RATIO)));
    for (int band = 0; band < bands; band++) {
      double from = lightest * Math.pow(span, (double) band / bands);
      double to = lightest * Math.pow(span, (band + 1.0) / bands);
      // Over two batches, so that one lucky batch does not end a band.
      for (int last = BATCH, kept = BATCH; last + kept > 2 * UNCOVERED * BATCH; ) {
        last = kept;
        kept = placement.propose(from, to);
        progress.accept((double) band / bands);
      }
    }
    return AlignedBank.of(placement.templates);
  }

  /**
   * Returns how many were kept. Most are refused by the bank as it stood, which all cores can do at
   * once.
   */
  private int propose(double fromChirpMass, double toChirpMass) {
    double span = toChirpMass / fromChirpMass;
    List<AlignedTemplate> uncovered =
        Arrays.stream(seeds.longs(BATCH).toArray())
            .parallel()
            .mapToObj(SplittableRandom::new)
            .map(rng -> region.draw(fromChirpMass * Math.pow(span, rng.nextDouble()), rng))
            .filter(proposal -> !index.covers(proposal) && proposal.fault(0).isEmpty())
            .toList();
    int before = templates.size();
    for (AlignedTemplate proposal : uncovered) {
      if (!index.covers(proposal)) {
        index.add(proposal);
        templates.add(proposal);
      }
    }
    if (templates.size() > Bank.MAX_TEMPLATES) {
      throw new BadInputException(
          "bank: the region needs more than the limit of "
              + Bank.MAX_TEMPLATES
              + " templates; narrow it or lower the minimal match");
    }
    return templates.size() - before;
  }
}
