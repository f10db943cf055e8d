package org.chirpstream.waveform;

import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Wigner's d^l_mn of an angle, for l up to 4. */
final class Wigner {
  private static final int POWERS = 9;

  private final double[] factors;
  private final int[] sinePowers;
  private final int degree;

  Wigner(int l, int m, int n) {
    int first = Math.max(0, n - m);
    factors = new double[Math.min(l + n, l - m) - first + 1];
    sinePowers = new int[factors.length];
    degree = 2 * l;
    double root = Math.sqrt(factorials(l + m, l - m, l + n, l - n));
    for (int term = 0, j = first; term < factors.length; term++, j++) {
      factors[term] =
          Math.pow(-1, m - n + j) * root / factorials(l + n - j, j, m - n + j, l - m - j);
      sinePowers[term] = m - n + 2 * j;
    }
  }

  /** Powers of the cosine of half the angle that has this cosine. Its negative gives the sine's. */
  static double[] halfAnglePowers(double cosine) {
    double[] powers = new double[POWERS];
    double half = Math.sqrt(Math.max(0, (1 + cosine) / 2));
    powers[0] = 1;
    for (int power = 1; power < POWERS; power++) {
      powers[power] = powers[power - 1] * half;
    }
    return powers;
  }

  /** Takes two of {@link #halfAnglePowers}. Swapping them gives it at π less the angle. */
  double at(double[] cosines, double[] sines) {
    double sum = 0;
    for (int term = 0; term < factors.length; term++) {
      sum += factors[term] * cosines[degree - sinePowers[term]] * sines[sinePowers[term]];
    }
    return sum;
  }

  private static double factorials(int... numbers) {
    return Arrays.stream(numbers)
        .mapToDouble(CombinatoricsUtils::factorial)
        .reduce(1, (a, b) -> a * b);
  }
}
