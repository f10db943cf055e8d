package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.util.MathArrays;

/**
 * A pool of directions, times and orientations that suit the posterior so far, over which each
 * binary's likelihood is summed. Candidates come from a histogram on each axis, which adapts as in
 * VEGAS (Lepage 1978).
 */
final class ExtrinsicPool {
  private static final int BINS = 128;
  private static final double EVEN_SHARE = 0.08;
  private static final int MEMBERS = 2048;
  private static final int BATCH = 4000;
  private static final int MOST_BATCHES = 12;

  /**
   * The pool follows the likelihood to this power, so that it also serves binaries unlike those it
   * was made for.
   */
  private static final double POWER = 0.55;

  private static final double HISTOGRAM_SAMPLES = 300;

  /**
   * A likelihood summed over the pool.
   *
   * @param where with {@code term}, one member drawn by its share
   * @param mergerSeconds for that member, in the loudest detector
   * @param effectiveShare of the members that were tried
   */
  record Marginal(
      double logLikelihood,
      Extrinsic where,
      CoherentLikelihood.Term term,
      double mergerSeconds,
      double effectiveShare) {}

  /** Tried with one of the binaries, with its prior over the density of its draw. */
  record Candidate(Extrinsic where, int binary, CoherentLikelihood.Term term, double logWeight) {}

  private final List<Observation> observations;
  private final Rotation baseline;
  private final SplittableRandom random;
  private final double[][] below = new double[Extrinsic.DIMENSIONS][BINS + 1];
  private final Extrinsic[] members = new Extrinsic[MEMBERS];
  private final double[] logWeights = new double[MEMBERS];

  ExtrinsicPool(List<Observation> observations, SplittableRandom random) {
    this.observations = observations;
    this.random = random;
    baseline = Extrinsic.baselineOf(observations);
    Stream.of(below).forEach(axis -> Arrays.setAll(axis, bin -> (double) bin / BINS));
  }

  /** Draws it anew for these binaries, from enough candidates to be worth so many samples. */
  void renew(List<CoherentLikelihood> binaries, double effective) {
    List<Candidate> candidates = candidates(binaries, effective);
    double[] chances = chances(candidates, binaries.size(), POWER);
    int[] drawn = Weights.resample(chances, MEMBERS, random);
    for (int member = 0; member < MEMBERS; member++) {
      Candidate candidate = candidates.get(drawn[member]);
      members[member] = candidate.where();
      logWeights[member] =
          candidate.logWeight() - Math.log(candidates.size() * chances[drawn[member]]);
    }
    double power = POWER;
    while (Weights.effectiveCount(chances) < HISTOGRAM_SAMPLES && power > 0.05) {
      power *= 0.6;
      chances = chances(candidates, binaries.size(), power);
    }
    adapt(candidates, chances);
  }

  /** Equally weighted samples of these binaries' posteriors. */
  List<Candidate> sample(List<CoherentLikelihood> binaries, int count) {
    List<Candidate> candidates = candidates(binaries, count);
    return Arrays.stream(Weights.resample(chances(candidates, binaries.size(), 1), count, random))
        .mapToObj(candidates::get)
        .toList();
  }

  /** Over so many members, unless a quarter of them show it to be below a floor. */
  Marginal marginal(CoherentLikelihood binary, int count, double logFloor) {
    int member = random.nextInt(MEMBERS);
    int stride = 2 * random.nextInt(MEMBERS / 2) + 1;
    double top = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    int drawn = member;
    CoherentLikelihood.Term drawnTerm = CoherentLikelihood.Term.NONE;
    int tried = 0;
    for (;
        tried < count && (tried != count / 4 || top + Math.log(sum / tried) > logFloor);
        tried++) {
      member = (member + stride) % MEMBERS;
      CoherentLikelihood.Term term = binary.at(members[member], random);
      double log = term.logLikelihood() + logWeights[member];
      if (log > top) {
        double shrink = Math.exp(top - log);
        sum *= shrink;
        squares *= shrink * shrink;
        top = log;
      }
      double share = log > top - 20 ? Math.exp(log - top) : 0;
      sum += share;
      squares += share * share;
      if (share > sum * random.nextDouble()) {
        drawn = member;
        drawnTerm = term;
      }
    }
    double mergerSeconds =
        binary.overlaps().peakSeconds()
            + members[drawn].seconds()[0]
            - binary.overlaps().leadSeconds();
    return new Marginal(
        top + Math.log(sum / tried),
        members[drawn],
        drawnTerm,
        mergerSeconds,
        sum > 0 ? sum * sum / squares / tried : 0);
  }

  private List<Candidate> candidates(List<CoherentLikelihood> binaries, double effective) {
    List<Candidate> candidates = new ArrayList<>();
    int wanted = BATCH;
    while (candidates.size() < wanted) {
      double[] cube = new double[Extrinsic.DIMENSIONS];
      double density = 1;
      for (int axis = 0; axis < cube.length; axis++) {
        int found = Arrays.binarySearch(below[axis], random.nextDouble());
        int bin = Math.min(BINS - 1, found < 0 ? -found - 2 : found);
        cube[axis] = (bin + random.nextDouble()) / BINS;
        density *= BINS * (below[axis][bin + 1] - below[axis][bin]);
      }
      Extrinsic where = Extrinsic.at(cube, baseline, observations);
      int binary = candidates.size() % binaries.size();
      candidates.add(
          new Candidate(where, binary, binaries.get(binary).at(where, random), -Math.log(density)));
      if (candidates.size() == BATCH) {
        double worth = Weights.effectiveCount(chances(candidates, binaries.size(), 1));
        wanted = (int) (BATCH * Math.min(MOST_BATCHES, effective / Math.max(1, worth)));
      }
    }
    return candidates;
  }

  /** By the likelihood to a power, with an equal share for each binary. */
  private static double[] chances(List<Candidate> candidates, int binaries, double power) {
    double[] chances = new double[candidates.size()];
    for (int binary = 0; binary < binaries; binary++) {
      double[] logs = new double[(chances.length - binary + binaries - 1) / binaries];
      for (int at = 0; at < logs.length; at++) {
        Candidate one = candidates.get(binary + at * binaries);
        logs[at] = power * one.term().logLikelihood() + one.logWeight();
      }
      double[] own = Weights.fromLogs(logs);
      for (int at = 0; at < own.length; at++) {
        chances[binary + at * binaries] = own[at] + Double.MIN_NORMAL;
      }
    }
    return MathArrays.normalizeArray(chances, 1);
  }

  private void adapt(List<Candidate> candidates, double[] chances) {
    for (int axis = 0; axis < below.length; axis++) {
      double[] counts = new double[BINS];
      for (int at = 0; at < chances.length; at++) {
        int bin = (int) (candidates.get(at).where().cube()[axis] * BINS);
        counts[Math.max(0, bin - 1)] += chances[at] / 4;
        counts[Math.min(BINS - 1, bin)] += chances[at] / 2;
        counts[Math.min(BINS - 1, bin + 1)] += chances[at] / 4;
      }
      double[] before = below[axis].clone();
      for (int bin = 0; bin < BINS; bin++) {
        double share = EVEN_SHARE / BINS + (1 - EVEN_SHARE) * counts[bin];
        // Some memory steadies the histogram, and keeps a mode that one round missed.
        below[axis][bin + 1] =
            below[axis][bin] + 0.75 * share + 0.25 * (before[bin + 1] - before[bin]);
      }
    }
  }
}
