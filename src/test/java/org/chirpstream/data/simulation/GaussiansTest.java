package org.chirpstream.data.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class GaussiansTest {
  /** The sum is that of JDK 17's own variates, from a seed at which JDK 25's part from them. */
  @Test
  void theVariatesAreTheSameOnEveryJdk() {
    Gaussians random = new Gaussians(new SplittableRandom(4));
    assertThat(DoubleStream.generate(random::next).limit(2_000_000).reduce(0, Double::sum))
        .isEqualTo(-2431.237040646236);
  }
}
