package org.chirpstream.bcv2.filter;

/**
 * Orthonormalises the amplitudes 1, cos βu and sin βu, in that order, under the noise weights.
 *
 * <p>Add the bins up to a cut-off, then {@link #solve}: the orthonormal amplitudes are a, b + c cos
 * and d + e cos + f sin. One that is lost in rounding, as both later ones are at β = 0, is zero.
 */
final class AmplitudeBasis {
  private final double negligible;
  private double sum;
  private double sumCos;
  private double sumSin;
  private double sumCosCos;
  private double sumCosSin;

  /** Takes the share of its squared norm below which a new direction is dropped. */
  AmplitudeBasis(double negligible) {
    this.negligible = negligible;
  }

  void clear() {
    sum = 0;
    sumCos = 0;
    sumSin = 0;
    sumCosCos = 0;
    sumCosSin = 0;
  }

  void add(double weight, double cos, double sin) {
    sum += weight;
    sumCos += weight * cos;
    sumSin += weight * sin;
    sumCosCos += weight * cos * cos;
    sumCosSin += weight * cos * sin;
  }

  /** Writes a…f by Cholesky's method. */
  void solve(double[] coefficients) {
    double a = sum > 0 ? 1 / Math.sqrt(sum) : 0;
    double cosOnFirst = a * sumCos;
    double sinOnFirst = a * sumSin;
    double c = inverseNorm(sumCosCos - cosOnFirst * cosOnFirst);
    double b = -c * cosOnFirst * a;
    double sinOnSecond = c * (sumCosSin - cosOnFirst * sinOnFirst);
    double f = inverseNorm(sum - sumCosCos - sinOnFirst * sinOnFirst - sinOnSecond * sinOnSecond);
    coefficients[0] = a;
    coefficients[1] = b;
    coefficients[2] = c;
    coefficients[3] = -f * (sinOnFirst * a + sinOnSecond * b);
    coefficients[4] = -f * sinOnSecond * c;
    coefficients[5] = f;
  }

  private double inverseNorm(double squaredNorm) {
    return squaredNorm > negligible * sum ? 1 / Math.sqrt(squaredNorm) : 0;
  }
}
