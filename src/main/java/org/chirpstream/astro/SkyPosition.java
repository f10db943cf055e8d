package org.chirpstream.astro;

/** Where a source is, in equatorial coordinates and radians, and how a detector sees it. */
public record SkyPosition(double rightAscension, double declination) {
  /** How long after passing the Earth's centre a wave reaches the detector; often negative. */
  public long geocentreDelayNanos(Detector detector, long gpsNanos) {
    return Gps.nanos(Direction.of(this, gpsNanos).delaySeconds(detector));
  }

  /** The response to a wave whose axes are turned by the polarisation angle ψ, in radians. */
  public AntennaPattern antennaPattern(Detector detector, double polarisation, long gpsNanos) {
    return Direction.of(this, gpsNanos)
        .antennaPattern(detector, Math.cos(polarisation), Math.sin(polarisation));
  }
}
