package org.chirpstream.astro;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.util.MathUtils;

/** A unit vector towards a source, on axes that are fixed to the Earth. */
public record Direction(double x, double y, double z) {
  public static Direction of(SkyPosition where, long gpsNanos) {
    double longitude = where.rightAscension() - Gps.siderealAngle(gpsNanos);
    double across = Math.cos(where.declination());
    return new Direction(
        across * Math.cos(longitude), across * Math.sin(longitude), Math.sin(where.declination()));
  }

  /** From one detector to another, which must be at another site. */
  public static Vector3D baseline(Detector from, Detector to) {
    return Site.of(to).vertexMetres.subtract(Site.of(from).vertexMetres);
  }

  public SkyPosition position(long gpsNanos) {
    return new SkyPosition(
        MathUtils.normalizeAngle(Math.atan2(y, x) + Gps.siderealAngle(gpsNanos), Math.PI),
        Math.atan2(z, Math.hypot(x, y)));
  }

  /** How long after passing the Earth's centre a wave reaches the detector; often negative. */
  public double delaySeconds(Detector detector) {
    Vector3D vertex = Site.of(detector).vertexMetres;
    return -(x * vertex.getX() + y * vertex.getY() + z * vertex.getZ()) / Constants.SPEED_OF_LIGHT;
  }

  /**
   * The response to a wave whose axes are turned by the polarisation angle ψ, given by its cosine
   * and sine.
   */
  public AntennaPattern antennaPattern(Detector detector, double cosPsi, double sinPsi) {
    double across = Math.sqrt(x * x + y * y);
    double westX = across > 0 ? y / across : 0;
    double westY = across > 0 ? -x / across : -1;
    double northX = westY * z;
    double northY = -westX * z;
    Vector3D first =
        new Vector3D(
            cosPsi * westX + sinPsi * northX, cosPsi * westY + sinPsi * northY, sinPsi * across);
    Vector3D second =
        new Vector3D(
            cosPsi * northX - sinPsi * westX, cosPsi * northY - sinPsi * westY, cosPsi * across);
    Site site = Site.of(detector);
    return new AntennaPattern(
        site.response(first, first) - site.response(second, second),
        2 * site.response(first, second));
  }
}
