package org.chirpstream.bcv2.filter;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.chirpstream.astro.Gps;
import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * Finds the peaks of one template per lane: first on the coarse samples under a lowered threshold,
 * then between them by interpolating the carriers.
 */
final class PeakScanner {
  /** The least share of a peak's ρ² that its nearest sample shows. */
  private static final float SAMPLED_SHARE = 0.7f;

  /** A sample this near its louder neighbour may have a peak of its own beside it. */
  private static final float SHOULDER_SHARE = 0.85f;

  private static final int TAPS = 2 * Sampling.GUARD;
  private static final int STEPS = 4;
  private static final float[][] INTERPOLATORS = interpolators();

  private final Kernel kernel;
  private final int lanes;
  private final Sampling sampling;
  private final FilterSettings settings;
  private final boolean onePeakPerTemplate;
  private final boolean onePeakPerCell;
  private final int cellSamples;
  private final float[] squares;

  /**
   * Per cell of time, the loudest peak so far. A quieter one there is not even refined, which keeps
   * a loud signal cheap.
   */
  private final float[] cellSquares;

  private final long[] cellNanos;
  private final @Nullable Bcv2Template[] cellTemplates;
  private final float[] refined = new float[2 * STEPS + 1];
  private final float[] between = new float[6];
  private @Nullable RowGroup group;
  private float[] coefficients = new float[0];
  private int firstSample;

  PeakScanner(Kernel kernel, StrideLayout layout, Sampling sampling, FilterSettings settings) {
    this.kernel = kernel;
    this.sampling = sampling;
    this.settings = settings;
    lanes = kernel.lanes();
    onePeakPerTemplate = settings.templateWindowNanos() > layout.strideNanos();
    onePeakPerCell = !settings.templateStageMatters();
    // Within a cell every peak is inside the clustering window of every other.
    cellSamples =
        Math.max(1, (int) (Gps.seconds(settings.bankWindowNanos()) * sampling.rateHz() / 2));
    squares = Lanes.aligned((sampling.kept() + 1) * lanes);
    cellSquares =
        new float[(sampling.blocks() * sampling.hop() + Sampling.GUARD) / cellSamples + 1];
    cellNanos = new long[cellSquares.length];
    cellTemplates = new Bcv2Template[cellSquares.length];
  }

  void finishStride(List<Peak> peaks) {
    for (int cell = 0; cell < cellSquares.length; cell++) {
      if (cellSquares[cell] > 0) {
        Bcv2Template template = Objects.requireNonNull(cellTemplates[cell]);
        peaks.add(new Peak(template, cellNanos[cell], cellSquares[cell]));
        cellSquares[cell] = 0;
      }
    }
  }

  void startBlock(RowGroup blockGroup, float[] groupCoefficients, int blockFirstSample) {
    group = blockGroup;
    coefficients = groupCoefficients;
    firstSample = blockFirstSample;
  }

  void scan(
      RowGroup.Triple triple, float[] lower, float[] middle, float[] upper, List<Peak> peaks) {
    RowGroup rows = Objects.requireNonNull(group);
    int from = triple.betaIndex() * Kernel.COEFFICIENTS * lanes;
    float largest =
        kernel.squaredSnr(lower, middle, upper, sampling.kept(), coefficients, from, squares);
    double threshold =
        rows.betas()[triple.betaIndex()] == 0 ? settings.plainThreshold() : settings.threshold();
    float wanted = (float) (threshold * threshold);
    if (largest < SAMPLED_SHARE * wanted) {
      return;
    }
    for (int lane = 0; lane < rows.rows(); lane++) {
      float laneLargest = squares[ORIGIN + sampling.kept() * lanes + lane];
      float floor = SAMPLED_SHARE * (onePeakPerTemplate ? Math.max(wanted, laneLargest) : wanted);
      for (int n = nextPeak(lane, Sampling.GUARD, floor, laneLargest);
          n >= 0;
          n = nextPeak(lane, n + 1, floor, laneLargest)) {
        double offset = refine(lower, middle, upper, n, lane, from + lane);
        float square = refined[0];
        long nanos = Gps.nanos(sampling.seconds(firstSample + n + offset));
        int cell = (firstSample + n) / cellSamples;
        if (square >= wanted && !onePeakPerCell) {
          peaks.add(new Peak(rows.template(lane, triple), nanos, square));
        } else if (square >= wanted && square > cellSquares[cell]) {
          cellSquares[cell] = square;
          cellNanos[cell] = nanos;
          cellTemplates[cell] = rows.template(lane, triple);
        }
      }
    }
  }

  /** The next maximum or shoulder that could pass the floor and be the loudest near it, or -1. */
  private int nextPeak(int lane, int from, float floor, float laneLargest) {
    if (laneLargest < floor) {
      return -1;
    }
    for (int n = from; n < Sampling.GUARD + sampling.hop(); n++) {
      int at = ORIGIN + n * lanes + lane;
      float square = squares[at];
      if (square >= floor
          && square >= SAMPLED_SHARE * cellSquares[(firstSample + n) / cellSamples]
          && square >= SHOULDER_SHARE * Math.max(squares[at - lanes], squares[at + lanes])) {
        return n;
      }
    }
    return -1;
  }

  /**
   * Returns the peak's offset from sample n, and leaves its ρ², or 0 on a slope, in {@code
   * refined[0]}.
   */
  private double refine(float[] lower, float[] middle, float[] upper, int n, int lane, int from) {
    int best = STEPS;
    refined[0] = squares[ORIGIN + (n - 1) * lanes + lane];
    refined[STEPS] = squares[ORIGIN + n * lanes + lane];
    refined[2 * STEPS] = squares[ORIGIN + (n + 1) * lanes + lane];
    for (int step = 1; step < 2 * STEPS; step++) {
      if (step != STEPS) {
        int at = ORIGIN + (n + step / STEPS - TAPS / 2) * 2 * lanes + lane;
        float[] taps = INTERPOLATORS[step % STEPS];
        interpolate(lower, at, taps, 0);
        interpolate(middle, at, taps, 2);
        interpolate(upper, at, taps, 4);
        refined[step] =
            ScalarKernel.squaredSnrOf(
                between[0],
                between[1],
                between[2],
                between[3],
                between[4],
                between[5],
                coefficients,
                from,
                lanes);
        best = refined[step] > refined[best] ? step : best;
      }
    }
    float slope = (refined[best + 1] - refined[best - 1]) / 2;
    float curvature = 2 * refined[best] - refined[best + 1] - refined[best - 1];
    float shift = curvature > 0 ? slope / curvature : 0;
    boolean isPeak = refined[best] >= Math.max(refined[best - 1], refined[best + 1]);
    refined[0] = isPeak ? refined[best] + slope * shift / 2 : 0;
    return (best - STEPS + shift) / STEPS;
  }

  private void interpolate(float[] series, int at, float[] taps, int into) {
    float re = 0;
    float im = 0;
    for (int tap = 0; tap < TAPS; tap++) {
      re += taps[tap] * series[at + 2 * lanes * tap];
      im += taps[tap] * series[at + 2 * lanes * tap + lanes];
    }
    between[into] = re;
    between[into + 1] = im;
  }

  /**
   * Least-squares taps, for each step between the middle two, over the share of the rate that a
   * band fills.
   */
  private static float[][] interpolators() {
    Sinc sinc = new Sinc(true);
    double band = 1 / Sampling.OVERSAMPLING;
    RealMatrix correlation = new Array2DRowRealMatrix(TAPS, TAPS);
    for (int i = 0; i < TAPS * TAPS; i++) {
      correlation.setEntry(i / TAPS, i % TAPS, sinc.value(band * (i / TAPS - i % TAPS)));
    }
    RealMatrix inverse = MatrixUtils.inverse(correlation);
    float[][] taps = new float[STEPS][TAPS];
    for (int step = 0; step < STEPS; step++) {
      double position = TAPS / 2.0 - 1 + (double) step / STEPS;
      double[] wanted = new double[TAPS];
      Arrays.setAll(wanted, tap -> sinc.value(band * (tap - position)));
      double[] solved = inverse.operate(wanted);
      for (int tap = 0; tap < TAPS; tap++) {
        taps[step][tap] = (float) solved[tap];
      }
    }
    return taps;
  }
}
