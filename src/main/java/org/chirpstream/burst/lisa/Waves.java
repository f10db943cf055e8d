package org.chirpstream.burst.lisa;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathUtils;
import org.chirpstream.astro.Constants;
import org.chirpstream.waveform.Ramp;

/**
 * A source's strain in LISA's channels: the quadrupole waves of its Kepler ellipse. Solving
 * Kepler's equation at each sample gives all of the harmonics at once.
 *
 * <p>The orbit's elements and the antenna change slowly, so they are found once a block, and joined
 * by straight lines.
 */
final class Waves {
  private static final int BLOCK_SAMPLES = 32;

  /** The signal fades in and out, since a sudden edge would be a burst of its own. */
  private static final double FADE_RADIANS = 2 * Math.PI;

  private final Source source;
  private final Orbit orbit;
  private final double tilt;
  private final double firstAnomaly;
  private final double lastAnomaly;

  /**
   * The slow quantities at one sample.
   *
   * @param weights by channel, of the wave tensor's xx, xy and yy parts, with x along the orbit's
   *     line of nodes
   */
  private record Knot(Orbit.Elements elements, double[][] weights) {}

  Waves(Source source) {
    this.source = source;
    orbit = Orbit.of(source);
    tilt = source.values().getOrDefault("tilt", 0.0);
    firstAnomaly = knot(0).elements().meanAnomaly();
    lastAnomaly = knot(Mission.SAMPLES).elements().meanAnomaly();
  }

  /**
   * By channel. The first sample and the count are multiples of 32; outside the mission the strain
   * is 0.
   */
  double[][] strain(int firstSample, int count) {
    double[][] strain = new double[Mission.CHANNELS][count];
    int first = Math.max(0, firstSample);
    int end = Math.min(Mission.SAMPLES, firstSample + count);
    Knot after = knot(first);
    for (int block = first; block < end; block += BLOCK_SAMPLES) {
      Knot before = after;
      after = knot(block + BLOCK_SAMPLES);
      for (int i = 0; i < BLOCK_SAMPLES; i++) {
        put(before, after, (double) i / BLOCK_SAMPLES, strain, block + i - firstSample);
      }
    }
    return strain;
  }

  private void put(Knot before, Knot after, double share, double[][] strain, int index) {
    Orbit.Elements from = before.elements();
    Orbit.Elements to = after.elements();
    double mean = between(from.meanAnomaly(), to.meanAnomaly(), share);
    double e = between(from.eccentricity(), to.eccentricity(), share);
    double anomaly = eccentricAnomaly(mean, e);
    double cos = FastMath.cos(anomaly);
    double sin = FastMath.sin(anomaly);
    double minor = Math.sqrt(1 - e * e);
    double radius = 1 - e * cos;
    // v ⊗ v - (M / r) n ⊗ n in units of M / a, with the pericentre along p.
    double pp = (sin * sin - (cos - e) * (cos - e) / radius) / (radius * radius);
    double pq = -minor * sin * (cos + (cos - e) / radius) / (radius * radius);
    double qq = minor * minor * (cos * cos - sin * sin / radius) / (radius * radius);
    double turn = 2 * between(from.pericentre(), to.pericentre(), share);
    double turnCos = FastMath.cos(turn);
    double turnSin = FastMath.sin(turn);
    double trace = (pp + qq) / 2;
    double stretch = (pp - qq) / 2 * turnCos - pq * turnSin;
    double shear = (pp - qq) / 2 * turnSin + pq * turnCos;
    double fade =
        Ramp.at(mean - firstAnomaly, 0, FADE_RADIANS)
            * Ramp.at(lastAnomaly - mean, 0, FADE_RADIANS);
    for (int channel = 0; channel < Mission.CHANNELS; channel++) {
      double[] early = before.weights()[channel];
      double[] late = after.weights()[channel];
      strain[channel][index] =
          fade
              * (between(early[0], late[0], share) * (trace + stretch)
                  + 2 * between(early[1], late[1], share) * shear
                  + between(early[2], late[2], share) * (trace - stretch));
    }
  }

  private Knot knot(int sample) {
    double seconds = sample * Mission.SAMPLE_SECONDS;
    Constellation lisa = new Constellation(seconds, source.direction());
    Orbit.Elements elements = orbit.at(Math.min(orbit.endSeconds(), seconds - lisa.delaySeconds()));
    Vector3D axis = source.axis();
    Vector3D origin = axis.orthogonal();
    double node = elements.node();
    Vector3D x = new Vector3D(Math.cos(node), origin, Math.sin(node), axis.crossProduct(origin));
    Vector3D y = new Vector3D(Math.cos(tilt), axis.crossProduct(x), Math.sin(tilt), axis);
    double mass1 = source.massSeconds("mass1");
    double mass2 = source.massSeconds("mass2");
    double speedSquared = Math.pow(2 * Math.PI * (mass1 + mass2) * elements.hz(), 2.0 / 3);
    double distanceSeconds =
        source.get("distance") * Constants.MEGAPARSEC_METRES / Constants.SPEED_OF_LIGHT;
    double amplitude = 4 * mass1 * mass2 / (mass1 + mass2) / distanceSeconds * speedSquared;
    double[][] weights = new double[Mission.CHANNELS][3];
    for (int channel = 0; channel < Mission.CHANNELS; channel++) {
      weights[channel][0] = amplitude * lisa.response(channel, x, x);
      weights[channel][1] = amplitude * lisa.response(channel, x, y);
      weights[channel][2] = amplitude * lisa.response(channel, y, y);
    }
    return new Knot(elements, weights);
  }

  /** By Newton's method, from a start that converges for every eccentricity. */
  static double eccentricAnomaly(double meanAnomaly, double e) {
    double mean = MathUtils.normalizeAngle(meanAnomaly, 0);
    double anomaly = mean + 0.85 * e * Math.signum(mean);
    for (double step = e; Math.abs(step) > 1e-5; anomaly -= step) {
      step = (anomaly - e * FastMath.sin(anomaly) - mean) / (1 - e * FastMath.cos(anomaly));
    }
    return anomaly;
  }

  private static double between(double from, double to, double share) {
    return from + share * (to - from);
  }
}
