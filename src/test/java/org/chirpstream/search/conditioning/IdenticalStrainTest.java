package org.chirpstream.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.astro.Detector;
import org.junit.jupiter.api.Test;

class IdenticalStrainTest {
  private static StrideReport report(double[] white) {
    float[] sample = new float[white.length];
    IntStream.range(0, white.length).forEach(n -> sample[n] = (float) white[n]);
    return StrideReport.plain(Detector.H1, 0, 1, TimeUse.ANALYSED).withSample(sample);
  }

  private static double[] noise(Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(128).toArray();
  }

  @Property(tries = 200, seed = "1")
  void aCopyIsKnownButNotASignalThatBothSeeHoweverLoud(@ForAll long seed) {
    Random random = new Random(seed);
    double[] signal = MathArrays.scale(Math.pow(10, 3 * random.nextDouble() - 1), noise(random));
    double[] one = MathArrays.ebeAdd(signal, noise(random));
    assertThat(IdenticalStrain.isCopy(report(one), report(MathArrays.scale(-1, one)))).isTrue();
    assertThat(
            IdenticalStrain.isCopy(report(one), report(MathArrays.ebeAdd(signal, noise(random)))))
        .isFalse();
  }

  @Test
  void twoGatesAreNoCopy() {
    assertThat(IdenticalStrain.isCopy(report(new double[128]), report(new double[128]))).isFalse();
  }
}
