package org.chirpstream.aligned.filter;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Gets half a second of a series from frequencies of any spacing. Each is spread over the four
 * whole frequencies around it, which multiplies the series by a window that is all but zero beyond
 * 0.75 s. A transform of the whole frequencies then gives the series, once that window is divided
 * out. The kernel is that of Barnett, Magland and af Klinteberg (SIAM J. Sci. Comput. 41, C479),
 * good to about 1e-3.
 */
final class NonUniformFft {
  static final int WIDTH = 4;
  private static final double STEEPNESS = 2.3 * WIDTH;
  private static final Map<Integer, float[]> SHARES = new ConcurrentHashMap<>();

  private NonUniformFft() {}

  /** For each bin from one whole frequency m up to the next, its shares for m - 1 to m + 2. */
  static float[] shares(int binsPerHz) {
    return SHARES.computeIfAbsent(
        binsPerHz,
        bins -> {
          float[] shares = new float[WIDTH * bins];
          for (int at = 0; at < shares.length; at++) {
            int bin = at / WIDTH;
            shares[at] = (float) kernel((double) bin / bins + 1 - at % WIDTH);
          }
          return shares;
        });
  }

  /** The window at a time. */
  static double window(double seconds) {
    int steps = 256;
    return IntStream.range(0, steps)
            .mapToDouble(step -> (step + 0.5) * WIDTH / 2 / steps)
            .map(hz -> kernel(hz) * Math.cos(2 * Math.PI * hz * seconds))
            .sum()
        * WIDTH
        / steps;
  }

  private static double kernel(double hz) {
    return Math.exp(STEEPNESS * (Math.sqrt(Math.max(0, 1 - 4 * hz * hz / (WIDTH * WIDTH))) - 1));
  }
}
