package org.chirpstream.search.lanes;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

/** The vector transform's twin in plain Java, with one lane. */
public class ScalarFft extends LaneFft {

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  void firstPass(
      float[] source,
      int from,
      int[] sources,
      float[] factors,
      float[] target,
      int start,
      int end) {
    for (int i = start; i < end; i++) {
      target[ORIGIN + 2 * i] = source[from + 2 * sources[i]];
      target[ORIGIN + 2 * i + 1] = source[from + 2 * sources[i] + 1];
      multiply(target, ORIGIN + 2 * i, factors, 2 * i);
    }
    for (int i = start; i < end; i += 4) {
      butterfly(target, ORIGIN + 2 * i, 2);
    }
  }

  @Override
  void radix4Pass(float[] data, int start, int end, int quarter, float[] twiddles) {
    for (int block = start; block < end; block += 4 * quarter) {
      for (int step = 0; step < quarter; step++) {
        int at = ORIGIN + 2 * (block + step);
        for (int power = 1; power <= 3; power++) {
          multiply(
              data, at + 2 * power * quarter, twiddles, 6 * (quarter + step) + 2 * (power - 1));
        }
        butterfly(data, at, 2 * quarter);
      }
    }
  }

  @Override
  void radix2Pass(float[] data, int half, float[] twiddles) {
    for (int step = 0; step < half; step++) {
      int low = ORIGIN + 2 * step;
      int high = low + 2 * half;
      multiply(data, high, twiddles, 2 * step);
      for (int part = 0; part < 2; part++) {
        float first = data[low + part];
        data[low + part] = first + data[high + part];
        data[high + part] = first - data[high + part];
      }
    }
  }

  private static void multiply(float[] data, int at, float[] factors, int factor) {
    float re = data[at];
    data[at] = re * factors[factor] - data[at + 1] * factors[factor + 1];
    data[at + 1] = re * factors[factor + 1] + data[at + 1] * factors[factor];
  }

  private static void butterfly(float[] data, int at, int apart) {
    float evenRe = data[at] + data[at + 2 * apart];
    float evenIm = data[at + 1] + data[at + 2 * apart + 1];
    float restRe = data[at] - data[at + 2 * apart];
    float restIm = data[at + 1] - data[at + 2 * apart + 1];
    float oddRe = data[at + apart] + data[at + 3 * apart];
    float oddIm = data[at + apart + 1] + data[at + 3 * apart + 1];
    float turnRe = data[at + apart] - data[at + 3 * apart];
    float turnIm = data[at + apart + 1] - data[at + 3 * apart + 1];
    data[at] = evenRe + oddRe;
    data[at + 1] = evenIm + oddIm;
    data[at + apart] = restRe - turnIm;
    data[at + apart + 1] = restIm + turnRe;
    data[at + 2 * apart] = evenRe - oddRe;
    data[at + 2 * apart + 1] = evenIm - oddIm;
    data[at + 3 * apart] = restRe + turnIm;
    data[at + 3 * apart + 1] = restIm - turnRe;
  }
}
