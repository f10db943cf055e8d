package org.chirpstream.waveform;

/** The 3.5 post-Newtonian phase Ψ of an aligned-spin inspiral, with black holes' quadrupoles. */
final class PostNewtonianPhase {
  private static final double PI = Math.PI;
  private static final double LOG_FACTOR = 6848.0 / 21;
  private static final double EULER = 0.5772156649015329;

  private final double massSeconds;
  private final Tone speedScale;
  private final double leading;
  private final double p2;
  private final double p3;
  private final double p4;
  private final double p5;
  private final double p6;
  private final double p7;

  /** IMRPhenomD was fitted without the term quadratic in spin at third order. */
  PostNewtonianPhase(AlignedBinary binary, boolean withThirdOrderSpinSquared) {
    double eta = binary.eta();
    massSeconds = binary.totalMassSeconds();
    speedScale = Tone.of(PI * massSeconds);
    leading = 3 / (128 * eta);
    p2 = 3715.0 / 756 + 55 * eta / 9;
    p3 = -16 * PI + binary.sumLinearInSpin(25, 38.0 / 3);
    p4 =
        Polynomials.at(eta, 15293365.0 / 508032, 27145.0 / 504, 3085.0 / 72)
            - 395.0 / 4 * binary.spinProduct()
            - binary.sumQuadraticInSpin(405.0 / 8);
    p5 =
        PI * (38645.0 / 756 - 65 * eta / 9)
            - binary.sumLinearInSpin(13915.0 / 84, 12490.0 / 81, 200.0 / 9, -170.0 / 9);
    double spinSquared =
        (32675.0 / 112 + 5575 * eta / 18) * binary.spinProduct()
            + binary.sumQuadraticInSpin(-1645.0 / 32, 1595.0 / 4, -3065.0 / 36);
    p6 =
        Polynomials.at(
                eta,
                11583231236531.0 / 4694215680.0
                    - 640 * PI * PI / 3
                    - LOG_FACTOR * (EULER + Math.log(4)),
                2255 * PI * PI / 12 - 15737765635.0 / 3048192,
                76055.0 / 1728,
                -127825.0 / 1296)
            + PI * binary.sumLinearInSpin(1490.0 / 3, 260)
            + (withThirdOrderSpinSquared ? spinSquared : 0);
    p7 =
        PI * Polynomials.at(eta, 77096675.0 / 254016, 378515.0 / 1512, -74045.0 / 756)
            - binary.sumLinearInSpin(
                170978035.0 / 48384,
                665501885.0 / 1524096,
                3538835.0 / 864,
                881915.0 / 3024,
                -8705.0 / 48,
                5345.0 / 72);
  }

  /** The orbital speed v in units of c. */
  double speed(Tone tone) {
    return speedScale.cubeRoot() * tone.cubeRoot();
  }

  double at(Tone tone) {
    double v = speed(tone);
    double log = (speedScale.log() + tone.log()) / 3;
    double fromP5 = p5 * (1 + 3 * log) + v * (p6 - LOG_FACTOR * log + v * p7);
    double series = 1 + v * v * (p2 + v * (p3 + v * (p4 + v * fromP5)));
    return leading * series / (v * v * v * v * v);
  }

  /** dΨ/du, where u is the frequency times the total mass. */
  double slope(Tone tone) {
    double v = speed(tone);
    double log = (speedScale.log() + tone.log()) / 3;
    double fromP5 = 3 * p5 + v * (p6 - LOG_FACTOR * (1 + log) + 2 * v * p7);
    double series = 5 + v * v * (3 * p2 + v * (2 * p3 + v * (p4 - v * fromP5)));
    return -leading * series / (3 * v * v * v * v * v * massSeconds * tone.hz());
  }
}
