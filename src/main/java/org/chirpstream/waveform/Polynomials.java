package org.chirpstream.waveform;

/** Horner's rule without an object for each polynomial, since a bank makes millions. */
public final class Polynomials {
  private Polynomials() {}

  /** The coefficients come by rising power. */
  public static double at(double x, double... coefficients) {
    double sum = 0;
    for (int power = coefficients.length - 1; power >= 0; power--) {
      sum = sum * x + coefficients[power];
    }
    return sum;
  }
}
