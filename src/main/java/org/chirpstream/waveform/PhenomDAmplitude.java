package org.chirpstream.waveform;

/**
 * IMRPhenomD's amplitude over the leading-order one, against u, the frequency times the total mass.
 */
final class PhenomDAmplitude {
  private static final double PI = Math.PI;
  private static final double INSPIRAL_END = 0.014;

  private final double[] inspiral;
  private final double[] bridge;
  private final double ringing;
  private final double width;
  private final double height;
  private final double decay;
  private final double peak;

  PhenomDAmplitude(AlignedBinary binary, PhenomDFits fits) {
    inspiral = inspiralSeries(binary, fits);
    ringing = fits.ringing();
    width = fits.get("gamma3") * fits.damping();
    height = fits.get("gamma1");
    decay = fits.get("gamma2");
    peak = Math.abs(ringing - width * (1 - Math.sqrt(Math.max(0, 1 - decay * decay))) / decay);
    bridge = bridge(fits.get("a_mid"));
  }

  /** Where the merger's amplitude is greatest. */
  double peak() {
    return peak;
  }

  /** Takes v = (πu)^(1/3) as well. */
  double at(double u, double v) {
    if (u < INSPIRAL_END) {
      return Polynomials.at(v, inspiral);
    }
    return u < peak
        ? Polynomials.at((2 * u - peak - INSPIRAL_END) / (peak - INSPIRAL_END), bridge)
        : ringdown(u);
  }

  private double ringdown(double u) {
    double off = u - ringing;
    return height * width * Math.exp(-decay * off / width) / (off * off + width * width);
  }

  /** The quartic on -1 to 1 that meets both sides in value and slope, and has the fitted middle. */
  private double[] bridge(double middle) {
    double half = (peak - INSPIRAL_END) / 2;
    double v = StrictMath.cbrt(PI * INSPIRAL_END);
    double left = Polynomials.at(v, inspiral);
    double leftSlope = 0;
    for (int power = inspiral.length - 1; power >= 0; power--) {
      leftSlope = leftSlope * v + power * inspiral[power] * half / (3 * INSPIRAL_END);
    }
    double off = peak - ringing;
    double right = ringdown(peak);
    double rightSlope = -half * right * (decay / width + 2 * off / (off * off + width * width));
    double even = (right + left) / 2 - middle;
    double odd = (right - left) / 2;
    double fourth = (rightSlope - leftSlope) / 4 - even;
    double third = (rightSlope + leftSlope) / 4 - odd / 2;
    return new double[] {middle, odd - third, even - fourth, third, fourth};
  }

  /** In powers of v. */
  private static double[] inspiralSeries(AlignedBinary binary, PhenomDFits fits) {
    double eta = binary.eta();
    return new double[] {
      1,
      0,
      -323.0 / 224 + 451 * eta / 168,
      binary.sumLinearInSpin(59.0 / 24, 11.0 / 12),
      Polynomials.at(eta, -27312085.0 / 8128512, -1975055.0 / 338688, 105271.0 / 24192)
          - 47.0 / 16 * binary.spinProduct()
          - binary.sumQuadraticInSpin(81.0 / 32),
      85 * PI / 64 * (4 * eta - 1)
          + binary.sumLinearInSpin(
              104551.0 / 16128, 78257.0 / 8064, 10487.0 / 4032, -2227.0 / 2016),
      Polynomials.at(
              eta,
              -177520268561.0 / 8583708672.0,
              545384828789.0 / 5007163392.0 - 205 * PI * PI / 48,
              -3248849057.0 / 178827264,
              34473079.0 / 6386688)
          + PI * binary.sumLinearInSpin(17.0 / 12, 7.0 / 6)
          + (1136951.0 / 32256 - 150581 * eta / 8064) * binary.spinProduct()
          + binary.sumQuadraticInSpin(228323.0 / 21504, -33083.0 / 16128, 265483.0 / 16128),
      fits.get("rho1") / Math.pow(PI, 7.0 / 3),
      fits.get("rho2") / Math.pow(PI, 8.0 / 3),
      fits.get("rho3") / Math.pow(PI, 3)
    };
  }
}
