package org.chirpstream.waveform;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * Inspiral, merger and ringdown: IMRPhenomD of Husa et al. and Khan et al. (Phys. Rev. D 93, 044006
 * and 044007), as LALSuite evaluates it. Below, u is the frequency times the total mass.
 */
final class PhenomD implements Chirp {
  private static final double INSPIRAL_END = 0.018;
  private static final double END = 0.2;
  private static final Tone ZERO_PHASE = Tone.of(20);

  private final double massSeconds;
  private final double massCubeRoot;
  private final double amplitudeFactor;
  private final PhenomDAmplitude shape;
  private final PostNewtonianPhase inspiral;
  private final double[] sigma;
  private final double[] beta;
  private final double[] alpha;
  private final double ringdownCentre;
  private final double damping;
  private final double mergerStart;
  private final Line middleJoin;
  private final Line mergerJoin;
  private final Line origin;

  private record Line(double atZero, double slope) {
    static Line through(double u, double value, double slope) {
      return new Line(value - slope * u, slope);
    }

    double at(double u) {
      return atZero + slope * u;
    }
  }

  PhenomD(AlignedBinary binary) {
    PhenomDFits fits = new PhenomDFits(binary);
    double eta = binary.eta();
    massSeconds = binary.totalMassSeconds();
    massCubeRoot = StrictMath.cbrt(massSeconds);
    amplitudeFactor = LeadingOrder.amplitudeAtOneMpc(binary.chirpMass());
    shape = new PhenomDAmplitude(binary, fits);
    inspiral = new PostNewtonianPhase(binary, false);
    sigma = overEta(fits, eta, "sigma1", "sigma2", "sigma3", "sigma4");
    beta = overEta(fits, eta, "beta1", "beta2", "beta3");
    alpha = overEta(fits, eta, "alpha1", "alpha2", "alpha3", "alpha4");
    ringdownCentre = fits.get("alpha5") * fits.ringing();
    damping = fits.damping();
    mergerStart = fits.ringing() / 2;

    Tone join = Tone.of(INSPIRAL_END / massSeconds);
    double step = inspiralPhase(join) - middlePhase(INSPIRAL_END);
    middleJoin = Line.through(INSPIRAL_END, step, inspiralSlope(join) - middleSlope(INSPIRAL_END));
    mergerJoin =
        Line.through(
            mergerStart,
            middlePhase(mergerStart) + middleJoin.at(mergerStart) - mergerPhase(mergerStart),
            middleSlope(mergerStart) + middleJoin.slope() - mergerSlope(mergerStart));
    // LALSuite leaves the join's slope out of this shift, so the peak is near time zero, not on it.
    origin =
        Line.through(
            massSeconds * ZERO_PHASE.hz(), joinedPhase(ZERO_PHASE), mergerSlope(shape.peak()));
  }

  @Override
  public double amplitude(Tone tone) {
    double u = massSeconds * tone.hz();
    double leading = amplitudeFactor / (tone.hz() * Math.sqrt(tone.cubeRoot()));
    return u > END ? 0 : leading * shape.at(u, inspiral.speed(tone));
  }

  @Override
  public double phase(Tone tone) {
    return joinedPhase(tone) - origin.at(massSeconds * tone.hz());
  }

  @Override
  public double secondsFrom(Tone tone) {
    double u = massSeconds * tone.hz();
    double slope =
        u < INSPIRAL_END
            ? inspiralSlope(tone)
            : u < mergerStart
                ? middleSlope(u) + middleJoin.slope()
                : mergerSlope(u) + mergerJoin.slope();
    return -massSeconds * (slope - origin.slope()) / (2 * Math.PI);
  }

  @Override
  public double endHz() {
    return END / massSeconds;
  }

  double ringdownHz() {
    return 2 * mergerStart / massSeconds;
  }

  private double joinedPhase(Tone tone) {
    double u = massSeconds * tone.hz();
    return u < INSPIRAL_END
        ? inspiralPhase(tone)
        : u < mergerStart ? middlePhase(u) + middleJoin.at(u) : mergerPhase(u) + mergerJoin.at(u);
  }

  private double inspiralPhase(Tone tone) {
    double root = massCubeRoot * tone.cubeRoot();
    double fitted =
        sigma[0] + root * (0.75 * sigma[1] + root * (0.6 * sigma[2] + root * 0.5 * sigma[3]));
    return inspiral.at(tone) + massSeconds * tone.hz() * fitted;
  }

  private double inspiralSlope(Tone tone) {
    return inspiral.slope(tone) + Polynomials.at(massCubeRoot * tone.cubeRoot(), sigma);
  }

  private double middlePhase(double u) {
    return beta[0] * u + beta[1] * Math.log(u) - beta[2] / (3 * u * u * u);
  }

  private double middleSlope(double u) {
    return beta[0] + beta[1] / u + beta[2] / (u * u * u * u);
  }

  private double mergerPhase(double u) {
    return alpha[0] * u
        - alpha[1] / u
        + 4.0 / 3 * alpha[2] * Math.sqrt(u * Math.sqrt(u))
        + alpha[3] * FastMath.atan((u - ringdownCentre) / damping);
  }

  private double mergerSlope(double u) {
    double off = u - ringdownCentre;
    return alpha[0]
        + alpha[1] / (u * u)
        + alpha[2] / Math.sqrt(Math.sqrt(u))
        + alpha[3] * damping / (damping * damping + off * off);
  }

  private static double[] overEta(PhenomDFits fits, double eta, String... names) {
    double[] values = new double[names.length];
    Arrays.setAll(values, i -> fits.get(names[i]) / eta);
    return values;
  }
}
