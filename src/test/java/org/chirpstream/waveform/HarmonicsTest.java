package org.chirpstream.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathArrays;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.junit.jupiter.api.Test;

class HarmonicsTest {
  private static final AntennaPattern PATTERN = new AntennaPattern(0.6, 0.5);
  private static final NoiseCurve NOISE = NoiseCurves.named("o3");

  /** The values are those of an independent NumPy version. */
  @Test
  void itGivesTheCheckValues() {
    AlignedBinary binary = new AlignedBinary(30, 8, 0.3, 0);
    Precession precession = new Precession(binary, 0.5, new PhenomD(binary));
    assertThat(precession.alpha(24)).isCloseTo(26.292, within(1e-3));
    assertThat(precession.epsilon(24)).isCloseTo(24.974, within(1e-3));
    assertThat(precession.cosBeta(24)).isCloseTo(0.9111, within(1e-4));
    Complex strain =
        new Harmonics(binary, 0.5).strain(100, Harmonics.weights(PATTERN, 0.4, 1, 2), hz -> 1);
    assertThat(strain.getReal()).isCloseTo(-6.680e-22, within(1e-25));
    assertThat(strain.getImaginary()).isCloseTo(4.162e-22, within(1e-25));
  }

  @Test
  void faceOnAndWithoutPrecessionItIsImrPhenomD() {
    Function<Boolean, Signal> made =
        hasHarmonics ->
            Waveform.of(
                    new Binary(
                        9,
                        30,
                        Vector3D.ZERO,
                        new Vector3D(0, 0, 0.4),
                        0,
                        0.7,
                        20,
                        Approximant.IMR_PHENOM_D,
                        hasHarmonics))
                .project(PATTERN, 100 * Gps.SECOND, 2048);
    double[] plain = new double[8 * 2048];
    double[] full = new double[plain.length];
    made.apply(false).addTo(plain, 93 * Gps.SECOND);
    made.apply(true).addTo(full, 93 * Gps.SECOND);
    assertThat(MathArrays.distance(plain, full) / MathArrays.safeNorm(plain)).isLessThan(0.01);
  }

  @Test
  void anInjectionsSamplesHaveItsStatedSnr() {
    Random random = new Random(1);
    for (int n = 0; n < 5; n++) {
      Waveform waveform =
          Waveform.of(
              new Binary(
                  random.nextDouble(20, 150),
                  random.nextDouble(5, 20),
                  new Vector3D(0.6, 0.3, random.nextDouble(-0.5, 0.5)),
                  Vector3D.ZERO,
                  random.nextDouble(Math.PI),
                  random.nextDouble(6),
                  20,
                  Approximant.IMR_PHENOM_D,
                  true));
      assertThat(waveform.project(PATTERN, 100 * Gps.SECOND, 2048).optimalSnr(NOISE, 20))
          .isCloseTo(
              waveform.optimalSnr(PATTERN, 100 * Gps.SECOND, 2048, NOISE, 20), withinPercentage(1));
    }
  }

  /**
   * LALSuite's IMRPhenomXAS less its IMRPhenomD, from 40 to 80 Hz and from there to 120 Hz, differ
   * by this.
   */
  @Test
  void atAHighMassRatioItFollowsImrPhenomXas() {
    Harmonics harmonics = new Harmonics(new AlignedBinary(30, 1.4, 0.5, 0), 0);
    DoubleUnaryOperator correction =
        hz -> harmonics.phase(Tone.of(hz)) - harmonics.aligned().phase(Tone.of(hz));
    assertThat(
            correction.applyAsDouble(40)
                - 2 * correction.applyAsDouble(80)
                + correction.applyAsDouble(120))
        .isCloseTo(-0.717, within(0.08));
  }

  @Test
  void theTableOfSinesAgreesWithJava() {
    for (double angle : new Random(1).doubles(1000, -1e5, 1e5).toArray()) {
      assertThat(Phasors.cos(angle)).isCloseTo(Math.cos(angle), within(1e-9));
      assertThat(Phasors.sin(angle)).isCloseTo(Math.sin(angle), within(1e-9));
    }
  }
}
