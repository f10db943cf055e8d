package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Adaptive multiple importance sampling of masses and spins (Cornuet et al. 2012). Each round draws
 * from Gaussians that were fitted to all rounds before, with the likelihood tempered for as long as
 * it leaves too few samples.
 */
final class Sampler {
  /** Fewer effective samples are not worth publishing. */
  static final double LEAST_SAMPLES = 100;

  private static final double ENOUGH_SAMPLES = 400;
  private static final int FIRST_ROUND = 2000;
  private static final int ROUND = 800;
  private static final int MOST_ROUNDS = 30;
  private static final int ROUNDS_TO_FIND = 5;
  private static final int LEAST_UNTEMPERED_ROUNDS = 3;
  private static final int MOST_COMPONENTS = 10;
  private static final int POOL_BINARIES = 12;

  /** Each likelihood is summed over enough of the pool to be worth about so many members. */
  private static final double EFFECTIVE_MEMBERS = 4;

  private static final int LEAST_MEMBERS = 16;
  private static final int MOST_MEMBERS = 192;

  /** A binary this far below the posterior's mean log likelihood needs only a rough one. */
  private static final double NEGLIGIBLE = 10;

  /** The first round's offsets from the sheets, and how often each harmonic's is taken. */
  private static final double[] FIRST_WIDTHS = {1.5, 4};

  private static final double[] HARMONIC_SHARES = {0.55, 0.3, 0.15};

  /** A binary that was tried. */
  static final class Point {
    final Intrinsic intrinsic;
    final ExtrinsicPool.Marginal marginal;
    private final Degeneracy.Place place;
    private final double logPrior;
    private double logFirstDensity;

    /** How many draws of all rounds were expected per unit of the coordinates here. */
    private double draws;

    Point(
        Intrinsic intrinsic,
        ExtrinsicPool.Marginal marginal,
        Degeneracy.Place place,
        double logPrior) {
      this.intrinsic = intrinsic;
      this.marginal = marginal;
      this.place = place;
      this.logPrior = logPrior - place.logJacobian();
    }
  }

  private record Round(ToDoubleFunction<Point> density, int draws) {}

  private final RelativeBinning binning;
  private final List<Observation> observations;
  private final Prior prior;
  private final double mostLogRatio;
  private final List<Degeneracy> sheets;
  private final SplittableRandom random;
  private final ExtrinsicPool pool;
  private final List<Point> points = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();
  private double[] weights = new double[0];
  private double power;
  private double likelihoodPower = 1;

  private int untempered;
  private int members = LEAST_MEMBERS;
  private double logFloor = Double.NEGATIVE_INFINITY;

  Sampler(
      RelativeBinning binning,
      PhaseMatch match,
      List<Observation> observations,
      double chirpMass,
      SplittableRandom random) {
    this.binning = binning;
    this.observations = observations;
    this.random = random;
    prior = Prior.near(chirpMass);
    mostLogRatio = prior.mostLogRatio(chirpMass);
    sheets =
        IntStream.range(0, PhaseMatch.HARMONICS)
            .mapToObj(k -> new Degeneracy(match, k, mostLogRatio))
            .toList();
    pool = new ExtrinsicPool(observations, random);
  }

  /**
   * Returns how many effective samples it has, or 0 if it never reached the whole likelihood. It
   * must find a waveform of some SNR.
   */
  double run(Intrinsic start, double leastSnr) throws Estimator.Failure, InterruptedException {
    for (int pass = 0; pass < 3; pass++) {
      pool.renew(List.of(likelihoodOf(start)), 0);
    }
    draw(FIRST_ROUND, this::drawFromSheets, this::densityOfSheets);

    while (temper() && rounds.size() < MOST_ROUNDS) {
      untempered += power == 1 ? 1 : 0;

      if (power == 1
          && untempered >= LEAST_UNTEMPERED_ROUNDS
          && Weights.effectiveCount(weights) >= ENOUGH_SAMPLES) {
        break;
      }
      if (rounds.size() == ROUNDS_TO_FIND
          && points.stream().allMatch(point -> point.marginal.term().snr() < leastSnr)) {
        throw new Estimator.Failure("no one source explains the SNRs in all detectors");
      }
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      followThePosterior();
      GaussianMixture proposal = fitProposal();
      draw(
          ROUND,
          () -> sheets.get(0).at(proposal.draw(random)),
          point -> proposal.density(point.place.coordinates()));
    }

    return power == 1 ? Weights.effectiveCount(weights) : 0;
  }

  /** Equally weighted, and with repeats. */
  List<Point> resample(int count) {
    return Arrays.stream(Weights.resample(weights, count, random)).mapToObj(points::get).toList();
  }

  /** So many samples of the extrinsic parameters, which are far cheaper than new binaries. */
  List<ExtrinsicPool.Candidate> sampleExtrinsic(int count) {
    return pool.sample(likelihoods(4 * POOL_BINARIES), count);
  }

  private List<CoherentLikelihood> likelihoods(int count) {
    return resample(count).stream().map(point -> likelihoodOf(point.intrinsic)).toList();
  }

  private CoherentLikelihood likelihoodOf(Intrinsic point) {
    return new CoherentLikelihood(binning.of(point), observations);
  }

  private void draw(int count, Supplier<Intrinsic> proposal, ToDoubleFunction<Point> density) {
    int before = points.size();
    int draws = 0;
    for (; points.size() < before + count && draws < 50 * count; draws++) {
      Intrinsic drawn = proposal.get();
      double logPrior = prior.logDensity(drawn);
      if (logPrior > Double.NEGATIVE_INFINITY) {
        Point point =
            new Point(
                drawn,
                pool.marginal(likelihoodOf(drawn), members, logFloor),
                sheets.get(0).placeOf(drawn),
                logPrior);
        rounds.forEach(
            round -> point.draws += round.draws() * round.density().applyAsDouble(point));
        point.logFirstDensity = Math.log(densityOfSheets(point) + 1e-30);
        points.add(point);
      }
    }
    Round round = new Round(density, draws);
    points.forEach(point -> point.draws += round.draws() * density.applyAsDouble(point));
    rounds.add(round);
  }

  /**
   * Goes as far from the first proposal towards the posterior as leaves enough samples, if any step
   * does.
   */
  private boolean temper() {
    double[] logs = new double[points.size()];
    double[] logDraws = points.stream().mapToDouble(point -> Math.log(point.draws)).toArray();
    for (power = 1; power > 1e-3 && logs.length > 0; power *= 0.8) {
      Arrays.setAll(
          logs,
          i -> {
            Point point = points.get(i);
            double log =
                (1 - power) * point.logFirstDensity
                    + power * (point.logPrior + likelihoodPower * point.marginal.logLikelihood())
                    - logDraws[i];
            return Double.isFinite(log) ? log : Double.NEGATIVE_INFINITY;
          });
      weights = Weights.fromLogs(logs);
      if (Weights.effectiveCount(weights) >= (rounds.size() == 1 ? 0.6 : 1) * LEAST_SAMPLES) {
        return true;
      }
    }
    return false;
  }

  private void followThePosterior() {
    List<Point> typical = resample(100);
    double share =
        typical.stream()
            .mapToDouble(point -> point.marginal.effectiveShare())
            .average()
            .orElseThrow();
    members =
        (int) Math.max(LEAST_MEMBERS, Math.min(MOST_MEMBERS, power * EFFECTIVE_MEMBERS / share));
    logFloor =
        typical.stream()
                .mapToDouble(point -> point.marginal.logLikelihood())
                .average()
                .orElseThrow()
            - NEGLIGIBLE / likelihoodPower;
    List<CoherentLikelihood> binaries = likelihoods(POOL_BINARIES);
    pool.renew(binaries, 60 * power);
    if (untempered < LEAST_UNTEMPERED_ROUNDS) {
      likelihoodPower =
          ModelError.likelihoodPower(
              typical.stream()
                  .mapToDouble(point -> point.marginal.term().snr())
                  .average()
                  .orElseThrow(),
              binaries.stream()
                  .mapToDouble(one -> one.overlaps().lesserShare())
                  .average()
                  .orElseThrow());
    }
  }

  private GaussianMixture fitProposal() {
    double effective = Weights.effectiveCount(weights);
    int[] drawn = Weights.resample(weights, (int) Math.min(1500, 5 * effective), random);
    double[] worths = new double[drawn.length];
    Arrays.fill(worths, effective / drawn.length);
    return GaussianMixture.fit(
        Arrays.stream(drawn)
            .mapToObj(i -> points.get(i).place.coordinates())
            .toArray(double[][]::new),
        worths,
        (int) Math.min(MOST_COMPONENTS, 3 + effective / 30),
        random);
  }

  private Intrinsic drawFromSheets() {

    double width = FIRST_WIDTHS[random.nextInt(FIRST_WIDTHS.length)];
    return sheets
        .get(Weights.resample(HARMONIC_SHARES, 1, random)[0])
        .at(
            new double[] {
              width * Normal.draw(random),
              width * Normal.draw(random),
              random.nextDouble(mostLogRatio),
              random.nextDouble() + random.nextDouble(-1, 0),
              random.nextDouble()
            });
  }

  private double densityOfSheets(Point point) {
    double sum = 0;
    for (int k = 0; k < sheets.size() && point.intrinsic.logRatio() < mostLogRatio; k++) {
      Degeneracy.Place own = sheets.get(k).placeOf(point.intrinsic);
      for (double width : FIRST_WIDTHS) {
        sum +=
            HARMONIC_SHARES[k]
                / FIRST_WIDTHS.length
                * Math.exp(
                    Normal.logDensity(own.coordinates()[0], width)
                        + Normal.logDensity(own.coordinates()[1], width)
                        + own.logJacobian()
                        - point.place.logJacobian());
      }
    }

    return sum * (1 - Math.abs(point.intrinsic.spin2z())) / mostLogRatio;
  }
}
