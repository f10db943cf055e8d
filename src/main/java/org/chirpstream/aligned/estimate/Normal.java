package org.chirpstream.aligned.estimate;

import java.util.random.RandomGenerator;
import org.chirpstream.waveform.Phasors;

/** Normal variates by Box and Muller's method. Java's own differ between its releases. */
final class Normal {
  private Normal() {}

  static double draw(RandomGenerator random) {
    return Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
        * Phasors.cos(2 * Math.PI * random.nextDouble());
  }

  static double logDensity(double value, double width) {
    return -value * value / (2 * width * width) - Math.log(width * Math.sqrt(2 * Math.PI));
  }
}
