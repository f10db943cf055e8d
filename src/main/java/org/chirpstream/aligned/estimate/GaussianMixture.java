package org.chirpstream.aligned.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Gaussians fitted to weighted points by expectation-maximisation, as a proposal with wide tails.
 * Commons Math's fit takes no weights.
 */
final class GaussianMixture {
  private static final int ITERATIONS = 8;

  /** Each covariance is drawn towards their mean, as if by so many points. */
  private static final double SHRINKAGE = 5;

  /** The widths of the proposal over those that were fitted, and their shares. */
  private static final double[] WIDTHS = {1.15, 2.2};

  private static final double[] WIDTH_SHARES = {0.85, 0.15};

  /** With the lower Cholesky factor of its covariance. */
  private record Component(double share, double[] mean, double[][] root, double peak) {
    static Component of(double share, double[] mean, double[][] covariance) {
      double[][] root =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance), 1e-6, 0)
              .getL()
              .getData();
      double peak = share;
      for (int axis = 0; axis < mean.length; axis++) {
        peak /= root[axis][axis] * Math.sqrt(2 * Math.PI);
      }
      return new Component(share, mean, root, peak);
    }

    double squaredDistance(double[] point, double[] work) {
      double sum = 0;
      for (int axis = 0; axis < work.length; axis++) {
        double left = point[axis] - mean[axis];
        for (int other = 0; other < axis; other++) {
          left -= root[axis][other] * work[other];
        }
        work[axis] = left / root[axis][axis];
        sum += work[axis] * work[axis];
      }
      return sum;
    }
  }

  private final List<Component> components;
  private final double[] work;
  private final double[] factors = new double[WIDTHS.length];

  private GaussianMixture(List<Component> components) {
    this.components = components;
    work = new double[components.get(0).mean().length];
    Arrays.setAll(factors, at -> WIDTH_SHARES[at] / Math.pow(WIDTHS[at], work.length));
  }

  /** Each point's weight says how many independent points it is worth. */
  static GaussianMixture fit(
      double[][] points, double[] weights, int count, RandomGenerator random) {
    Component whole = maximise(points, new double[][] {weights}).get(0);
    double[][] shares = seed(points, weights, whole, count, random);
    List<Component> components = maximise(points, shares);
    double[] work = new double[points[0].length];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      shares = new double[components.size()][points.length];
      for (int i = 0; i < points.length; i++) {
        double total = 0;
        for (int c = 0; c < shares.length; c++) {
          shares[c][i] =
              components.get(c).peak()
                  * Math.exp(
                      -Math.min(200, components.get(c).squaredDistance(points[i], work) / 2));
          total += shares[c][i];
        }
        for (double[] own : shares) {
          own[i] *= weights[i] / total;
        }
      }
      components = maximise(points, shares);
    }
    return new GaussianMixture(components);
  }

  double[] draw(RandomGenerator random) {
    int c = 0;
    for (double left = random.nextDouble() - components.get(0).share();
        left > 0 && c < components.size() - 1;
        left -= components.get(c).share()) {
      c++;
    }
    double width = WIDTHS[random.nextDouble() < WIDTH_SHARES[0] ? 0 : 1];
    double[] point = components.get(c).mean().clone();
    for (int axis = 0; axis < point.length; axis++) {
      double step = width * Normal.draw(random);
      for (int other = axis; other < point.length; other++) {
        point[other] += components.get(c).root()[other][axis] * step;
      }
    }
    return point;
  }

  double density(double[] point) {
    double sum = 0;
    for (Component component : components) {
      double square = component.squaredDistance(point, work);
      for (int at = 0; at < WIDTHS.length; at++) {
        double exponent = square / (2 * WIDTHS[at] * WIDTHS[at]);
        sum += exponent < 30 ? component.peak() * factors[at] * Math.exp(-exponent) : 0;
      }
    }
    return sum;
  }

  /** Gives each point to the nearest of some that are drawn far apart, as k-means++ does. */
  private static double[][] seed(
      double[][] points, double[] weights, Component whole, int count, RandomGenerator random) {
    double[] nearest = new double[points.length];
    Arrays.fill(nearest, 1e9);
    int[] owners = new int[points.length];
    double[] work = new double[points[0].length];
    for (int c = 0; c < count; c++) {
      double[] chances = MathArrays.normalizeArray(MathArrays.ebeMultiply(weights, nearest), 1);
      Component centre =
          new Component(1, points[Weights.resample(chances, 1, random)[0]], whole.root(), 1);
      for (int i = 0; i < points.length; i++) {
        double square = centre.squaredDistance(points[i], work) + 1e-9;
        owners[i] = square < nearest[i] ? c : owners[i];
        nearest[i] = Math.min(square, nearest[i]);
      }
    }
    double[][] shares = new double[count][points.length];
    for (int i = 0; i < points.length; i++) {
      shares[owners[i]][i] = weights[i];
    }
    return shares;
  }

  private static List<Component> maximise(double[][] points, double[][] allShares) {
    double[][] shares =
        Stream.of(allShares).filter(own -> StatUtils.sum(own) > 1e-3).toArray(double[][]::new);
    int size = points[0].length;
    double[][] means = new double[shares.length][size];
    double[][][] scatters = new double[shares.length][size][size];
    double[][] pooled = new double[size][size];
    double[] counts = Stream.of(shares).mapToDouble(StatUtils::sum).toArray();
    double all = StatUtils.sum(counts);
    for (int c = 0; c < shares.length; c++) {
      for (int i = 0; i < points.length; i++) {
        for (int axis = 0; axis < size; axis++) {
          means[c][axis] += shares[c][i] * points[i][axis] / counts[c];
        }
      }
      for (int i = 0; i < points.length; i++) {
        for (int axis = 0; shares[c][i] > 1e-6 && axis < size; axis++) {
          for (int other = 0; other <= axis; other++) {
            double term =
                shares[c][i]
                    * (points[i][axis] - means[c][axis])
                    * (points[i][other] - means[c][other]);
            scatters[c][axis][other] += term;
            pooled[axis][other] += term / all;
          }
        }
      }
    }
    List<Component> components = new ArrayList<>();
    for (int c = 0; c < shares.length; c++) {
      double[][] covariance = new double[size][size];
      for (int axis = 0; axis < size; axis++) {
        for (int other = 0; other <= axis; other++) {
          covariance[axis][other] =
              (scatters[c][axis][other] + SHRINKAGE * pooled[axis][other])
                  / (counts[c] + SHRINKAGE - 1);
          covariance[other][axis] = covariance[axis][other];
        }
        covariance[axis][axis] += 1e-8;
      }
      components.add(Component.of(counts[c] / all, means[c], covariance));
    }
    return components;
  }
}
