package org.chirpstream.bcv2.coverage;

import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Binary;
import org.chirpstream.waveform.Signal;
import org.chirpstream.waveform.TargetWaveform;

/** A binary and the direction that it is seen from. */
record Target(Binary binary, Arrival arrival) {
  /** Any detector and time would serve, since directions are isotropic. */
  static final Detector DETECTOR = Detector.H1;

  private static final long END_NANOS = 1_000_000_000 * Gps.SECOND;

  /** High enough that the power lost above its Nyquist frequency is negligible. */
  private static final int RATE_HZ = 4096;

  /** Draws an isotropic orientation, sky position and polarisation. */
  static Target seenAtRandom(
      double mass1, double mass2, Vector3D spin1, Vector3D spin2, double lowHz, Random random) {
    double inclination = Math.acos(random.nextDouble(-1, 1));
    Binary binary = new Binary(mass1, mass2, spin1, spin2, inclination, angle(random), lowHz);
    SkyPosition sky = new SkyPosition(angle(random), Math.asin(random.nextDouble(-1, 1)));
    return new Target(binary, new Arrival(sky, angle(random), END_NANOS));
  }

  static double angle(Random random) {
    return random.nextDouble(2 * Math.PI);
  }

  /** The strain from 1 Mpc. */
  Signal signal() {
    return new TargetWaveform(binary).project(DETECTOR, arrival, RATE_HZ);
  }
}
