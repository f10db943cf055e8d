package org.chirpstream.aligned.estimate;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Direction;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Phasors;

/**
 * A direction, time, polarisation and inclination.
 *
 * @param cube where it lies in the unit cube, over which the prior is even
 * @param seconds each detector's time, from a waveform's peak in the loudest
 * @param weights each harmonic's factor as (re, im), detector by detector
 */
record Extrinsic(
    double[] cube,
    Direction direction,
    double polarisation,
    double cosTheta,
    double[] seconds,
    double[] weights) {
  static final int DIMENSIONS = 5;

  /** The loudest detector's time lies within so many of its steps of a waveform's peak. */
  private static final int TIME_STEPS = 6;

  /**
   * The first two coordinates are the cosine of the angle from the baseline of the two loudest
   * sites, which their delay fixes, and the angle about it.
   */
  static Extrinsic at(double[] cube, Rotation fromBaseline, List<Observation> observations) {
    double along = 2 * cube[0] - 1;
    double across = Math.sqrt(1 - along * along);
    double[] towards = {
      across * Phasors.cos(2 * Math.PI * cube[1]),
      across * Phasors.sin(2 * Math.PI * cube[1]),
      along
    };
    fromBaseline.applyTo(towards, towards);
    Direction direction = new Direction(towards[0], towards[1], towards[2]);
    double polarisation = Math.PI * cube[2];
    double cosTheta = 2 * cube[3] - 1;
    Observation loudest = observations.get(0);
    double geocentre =
        (2 * cube[4] - 1) * TIME_STEPS * loudest.stepSeconds()
            - direction.delaySeconds(loudest.detector());
    double[] pairs = Harmonics.polarisations(cosTheta);
    double[] seconds = new double[observations.size()];
    double[] weights = new double[pairs.length * seconds.length];
    for (int d = 0; d < seconds.length; d++) {
      Detector detector = observations.get(d).detector();
      seconds[d] = geocentre + direction.delaySeconds(detector);
      AntennaPattern pattern =
          direction.antennaPattern(detector, Phasors.cos(polarisation), Phasors.sin(polarisation));
      for (int at = 0; at < pairs.length; at += 2) {
        weights[d * pairs.length + at] = pattern.plus() * pairs[at];
        weights[d * pairs.length + at + 1] = -pattern.cross() * pairs[at + 1];
      }
    }
    return new Extrinsic(cube, direction, polarisation, cosTheta, seconds, weights);
  }

  /** Turns the z axis to the baseline. One site has none, and needs none. */
  static Rotation baselineOf(List<Observation> observations) {
    Detector loudest = observations.get(0).detector();
    return observations.stream()
        .map(Observation::detector)
        .filter(other -> !other.sharesSiteWith(loudest))
        .findFirst()
        .map(other -> new Rotation(Vector3D.PLUS_K, Direction.baseline(loudest, other)))
        .orElse(Rotation.IDENTITY);
  }
}
