package org.chirpstream.astro;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Where a source is, in equatorial coordinates and radians, and how a detector sees it. */
public record SkyPosition(double rightAscension, double declination) {
  /** How long after passing the Earth's centre a wave reaches the detector; often negative. */
  public long geocentreDelayNanos(Detector detector, long gpsNanos) {
    double metres = -Site.of(detector).vertexMetres.dotProduct(towardsSource(gpsNanos));
    return Gps.nanos(metres / Constants.SPEED_OF_LIGHT);
  }

  /** The response to a wave whose axes are turned by the polarisation angle ψ, in radians. */
  public AntennaPattern antennaPattern(Detector detector, double polarisation, long gpsNanos) {
    double longitude = longitude(gpsNanos);
    Vector3D west = new Vector3D(Math.sin(longitude), -Math.cos(longitude), 0);
    Vector3D north = west.crossProduct(towardsSource(gpsNanos));
    Vector3D x = new Vector3D(Math.cos(polarisation), west, Math.sin(polarisation), north);
    Vector3D y = new Vector3D(-Math.sin(polarisation), west, Math.cos(polarisation), north);
    Site site = Site.of(detector);
    return new AntennaPattern(site.response(x, x) - site.response(y, y), 2 * site.response(x, y));
  }

  private Vector3D towardsSource(long gpsNanos) {
    return new Vector3D(longitude(gpsNanos), declination);
  }

  /** The east longitude at which the source is overhead. */
  private double longitude(long gpsNanos) {
    return rightAscension - Gps.siderealAngle(gpsNanos);
  }
}
