package org.chirpstream.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.simulation.PlannedInjection.Strength;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Binary;

/**
 * Reads one entry of a scenario's {@code injections}, and draws from the population it describes.
 */
final class InjectionReader {
  private static final Range POLE_TO_POLE = new Range(-Math.PI / 2, Math.PI / 2);

  /** Lets a right angle be typed as 1.571. */
  private static final double MAX_RIGHT_ANGLE = 1.571;

  private final String where;
  private final Range mass1;
  private final Range mass2;
  private final Function<SplittableRandom, Vector3D> spin1;
  private final Function<SplittableRandom, Vector3D> spin2;
  private final Range inclination;
  private final Range phase;
  private final Range rightAscension;
  private final Range declination;
  private final Range polarisation;
  private final Function<SplittableRandom, Strength> strength;

  private InjectionReader(Fields entry) {
    entry.allowOnly(
        "time",
        "every",
        "jitter",
        "per_hour",
        "count",
        "mass1",
        "mass2",
        "spin1",
        "spin2",
        "inclination",
        "phi_ref",
        "ra",
        "dec",
        "psi",
        "distance",
        "distance_uniform_in",
        "snr");
    where = entry.where();
    mass1 = entry.range("mass1", 1, 100);
    mass2 = entry.range("mass2", 1, 100);
    spin1 = spin(entry, "spin1");
    spin2 = spin(entry, "spin2");
    inclination = entry.rangeOr(new Range(0, Math.PI), "inclination", 0, 2 * MAX_RIGHT_ANGLE);
    declination = entry.rangeOr(POLE_TO_POLE, "dec", -MAX_RIGHT_ANGLE, MAX_RIGHT_ANGLE);
    phase = turn(entry, "phi_ref");
    rightAscension = turn(entry, "ra");
    polarisation = turn(entry, "psi");
    strength = strength(entry);
  }

  /** In time order. */
  static List<PlannedInjection> readAll(
      List<Fields> entries, double referenceHz, Segment span, Seed seed) {
    List<PlannedInjection> injections = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      InjectionReader population = new InjectionReader(entries.get(i));
      SplittableRandom random = seed.child(i).random();
      for (long time :
          Schedule.read(
              entries.get(i), span, seed.child(i), Scenario.MAX_INJECTIONS - injections.size())) {
        injections.add(population.draw(time, referenceHz, random));
      }
    }
    injections.sort(Comparator.comparingLong(planned -> planned.arrival().geocentreEndNanos()));
    return injections;
  }

  private PlannedInjection draw(long endNanos, double referenceHz, SplittableRandom random) {
    Binary binary =
        new Binary(
            mass1.uniform(random),
            mass2.uniform(random),
            spin1.apply(random),
            spin2.apply(random),
            inclination.uniformIn(Math::cos, Math::acos, random),
            phase.uniform(random),
            referenceHz);
    SkyPosition sky =
        new SkyPosition(
            rightAscension.uniform(random), declination.uniformIn(Math::sin, Math::asin, random));
    return new PlannedInjection(
        where,
        binary,
        new Arrival(sky, polarisation.uniform(random), endNanos),
        strength.apply(random));
  }

  private static Range turn(Fields entry, String key) {
    return entry.rangeOr(Range.FULL_TURN, key, -4 * MAX_RIGHT_ANGLE, 4 * MAX_RIGHT_ANGLE);
  }

  private static Function<SplittableRandom, Vector3D> spin(Fields entry, String key) {
    if (!entry.has(key) || !entry.value(key).isObject()) {
      Range magnitude = entry.rangeOr(Range.exactly(0), key, 0, 1);
      return random ->
          new Vector3D(
                  Range.FULL_TURN.uniform(random),
                  POLE_TO_POLE.uniformIn(Math::sin, Math::asin, random))
              .scalarMultiply(magnitude.uniform(random));
    }
    Fields parts = entry.mapping(key);
    parts.allowOnly("x", "y", "z");
    Vector3D spin =
        new Vector3D(
            parts.numberOr(0, "x", -1, 1),
            parts.numberOr(0, "y", -1, 1),
            parts.numberOr(0, "z", -1, 1));
    if (spin.getNorm() > 1 + 1e-9) {
      throw entry.refuse(key, "its length is " + spin.getNorm() + ", more than 1");
    }
    return random -> spin;
  }

  private static Function<SplittableRandom, Strength> strength(Fields entry) {
    entry.allowAtMostOneOf("snr", "distance");
    entry.allowAtMostOneOf("snr", "distance_uniform_in");
    if (entry.has("snr")) {
      Range snr = entry.range("snr", 0.1, 1e6);
      return random -> new PlannedInjection.SecondSnr(snr.uniform(random));
    }
    if (!entry.has("distance")) {
      throw entry.refuse("distance", "is required, unless snr is given");
    }
    Range mpc = entry.range("distance", 1e-3, 1e5);
    double power = entry.choice("distance_uniform_in", "log", "volume").equals("log") ? -1 : 2;
    return random -> new PlannedInjection.Distance(mpc.powerLaw(power, random));
  }
}
