package org.chirpstream.study.limit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chirpstream.search.background.SlidBackground;
import org.chirpstream.study.campaign.Outcome;
import org.chirpstream.study.campaign.Plan;
import org.jspecify.annotations.Nullable;

/** Sets limits at the loudest event of some data sets. */
public final class LoudestEventLimit {
  private static final int DRAWS = 2000;
  private static final int MASS_BINS = 6;

  /** C_L′ is taken across this share of the rank to each side, to have injections in between. */
  private static final double SLOPE_SPAN = 0.1;

  private final List<DataSet> sets;
  private final List<Double> hours;
  private final Universe universe;
  private final Errors errors;
  private final Plan.@Nullable Event loudest;
  private final double rank;

  /** The limit for the binaries whose total mass is in a range, before and after the errors. */
  public record Result(
      double fromMass, double toMass, int injections, Limit limit, RatePosterior marginalised) {}

  public LoudestEventLimit(List<DataSet> sets, Universe universe, Errors errors) {
    this.sets = sets;
    hours = sets.stream().map(DataSet::hours).toList();
    this.universe = universe;
    this.errors = errors;
    loudest =
        sets.stream()
            .flatMap(set -> set.events().stream())
            .max(Comparator.comparingDouble(Plan.Event::rank))
            .orElse(null);
    rank = loudest == null ? Double.NEGATIVE_INFINITY : loudest.rank();
  }

  /** Empty if no search had an event across sites outside the playground. */
  public Optional<Plan.Event> loudest() {
    return Optional.ofNullable(loudest);
  }

  /** The limit of {@link #overall}, without the cost of marginalising. */
  Limit beforeErrors() {
    return limit(sets.stream().map(set -> universe.reach(set.outcomes())).toList());
  }

  public Result overall() {
    return between(masses().getMin(), masses().getMax());
  }

  /** Empty when every binary has the same total mass. */
  public List<Result> byTotalMass() {
    double least = masses().getMin();
    double width = (masses().getMax() - least) / MASS_BINS;
    IntToDoubleFunction edge = i -> i == MASS_BINS ? masses().getMax() : least + i * width;
    return IntStream.range(0, width > 0 ? MASS_BINS : 0)
        .mapToObj(i -> between(edge.applyAsDouble(i), edge.applyAsDouble(i + 1)))
        .filter(result -> result.injections() > 0)
        .toList();
  }

  private Result between(double fromMass, double toMass) {
    Predicate<Outcome> inBin = one -> fromMass <= totalMass(one) && totalMass(one) <= toMass;
    List<Universe.Reach> reaches = new ArrayList<>();
    int injections = 0;
    for (DataSet set : sets) {
      List<Outcome> chosen = set.outcomes().stream().filter(inBin).toList();
      reaches.add(chosen.isEmpty() ? (above, draw) -> 0 : universe.reach(chosen));
      injections += chosen.size();
    }
    Limit limit = limit(reaches);
    double years = limit.hours() / RatePosterior.HOURS_PER_YEAR;
    SplittableRandom random = new SplittableRandom(0);
    double[] exposures =
        Stream.generate(() -> errors.draw(random))
            .limit(DRAWS)
            .mapToDouble(
                draw -> years * Limit.averageByTime(hours, luminosities(reaches, rank, draw)))
            .toArray();
    return new Result(
        fromMass, toMass, injections, limit, new RatePosterior(limit.lambda(), exposures));
  }

  private Limit limit(List<Universe.Reach> reaches) {
    List<Double> luminosities = luminosities(reaches, rank, Errors.Draw.NONE);
    var curves = sets.stream().flatMap(set -> set.background().curves().stream()).toList();
    NoiseOdds noise = NoiseOdds.at(rank, new SlidBackground(curves, List.of()));
    if (loudest == null) {
      // With no event to be a signal, the limit is Poisson's for none.
      double total = hours.stream().mapToDouble(Double::doubleValue).sum();
      double luminosity = Limit.averageByTime(hours, luminosities);
      return new Limit(total, luminosity, 0, new NoiseOdds(noise.probability(), 0), 0);
    }
    double span = SLOPE_SPAN * Math.max(1, Math.abs(rank));
    List<Double> slopes = new ArrayList<>();
    for (Universe.Reach reach : reaches) {
      double below = reach.luminosityL10(rank - span, Errors.Draw.NONE);
      slopes.add((below - reach.luminosityL10(rank + span, Errors.Draw.NONE)) / (2 * span));
    }
    return Limit.of(hours, luminosities, slopes, noise);
  }

  private static List<Double> luminosities(
      List<Universe.Reach> reaches, double rank, Errors.Draw draw) {
    return reaches.stream().map(reach -> reach.luminosityL10(rank, draw)).toList();
  }

  private DoubleSummaryStatistics masses() {
    return sets.stream()
        .flatMap(set -> set.outcomes().stream())
        .mapToDouble(LoudestEventLimit::totalMass)
        .summaryStatistics();
  }

  private static double totalMass(Outcome outcome) {
    return outcome.injection().binary().totalMass();
  }
}
