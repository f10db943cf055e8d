package org.chirpstream.burst.lisa;

import org.chirpstream.input.BadInputException;

/**
 * White dwarfs: a circle whose frequency creeps up at the rate that their waves take energy away.
 */
final class SteadyOrbit implements Orbit {
  /** Beyond this share of change in the mission, a constant rate of change will not do. */
  private static final double MOST_CHANGE = 0.01;

  private final double firstHz;
  private final double hzPerSecond;

  SteadyOrbit(Source source) {
    firstHz = source.get("frequency") / 2;
    double mass1 = source.massSeconds("mass1");
    double mass2 = source.massSeconds("mass2");
    double speedTerm = Math.pow(2 * Math.PI * firstHz, 8.0 / 3);
    hzPerSecond = 96.0 / 5 * mass1 * mass2 / Math.cbrt(mass1 + mass2) * speedTerm * firstHz;
    if (hzPerSecond * Mission.SECONDS > MOST_CHANGE * firstHz) {
      throw new BadInputException(
          "its frequency would rise by over 1% in the mission; use black-holes for that");
    }
  }

  @Override
  public Elements at(double seconds) {
    double anomaly = 2 * Math.PI * seconds * (firstHz + hzPerSecond * seconds / 2);
    return new Elements(anomaly, firstHz + hzPerSecond * seconds, 0, 0, 0);
  }

  @Override
  public double endSeconds() {
    return Double.POSITIVE_INFINITY;
  }
}
