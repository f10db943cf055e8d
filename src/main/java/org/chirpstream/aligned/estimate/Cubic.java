package org.chirpstream.aligned.estimate;

/** The four points, from {@code first} on, and the weights of Lagrange's cubic through them. */
record Cubic(int first, double w0, double w1, double w2, double w3) {
  /** At a place among so many even points. */
  static Cubic at(double place, int points) {
    int first = Math.max(0, Math.min(points - 4, (int) place - 1));
    double a = place - first;
    double b = a - 1;
    double c = a - 2;
    double d = a - 3;
    return new Cubic(first, -b * c * d / 6, a * c * d / 2, -a * b * d / 2, a * b * c / 6);
  }

  double weight(int point) {
    return point == 0 ? w0 : point == 1 ? w1 : point == 2 ? w2 : w3;
  }

  double read(float[] values, int offset) {
    int at = offset + first;
    return w0 * values[at] + w1 * values[at + 1] + w2 * values[at + 2] + w3 * values[at + 3];
  }
}
