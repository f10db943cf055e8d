package org.chirpstream.data.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.Segment;
import org.chirpstream.astro.SkyPosition;
import org.chirpstream.data.simulation.PlannedInjection.Strength;
import org.chirpstream.waveform.Approximant;
import org.chirpstream.waveform.Arrival;
import org.chirpstream.waveform.Binary;

/** Binaries to draw from: one entry of a scenario's {@code injections}, or a campaign's file. */
public final class Population {
  private static final List<String> KEYS =
      List.of(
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
          "waveform");
  private static final List<String> SCENARIO_KEYS =
      List.of("time", "every", "jitter", "per_hour", "count", "snr", "network_snr", "least_snr");
  private static final double LIGHTEST = 1;
  private static final double HEAVIEST = 100;
  private static final double HEAVIEST_ALIGNED = 500;
  private static final String PRECESSING = "precessing";
  private static final String HARMONICS = "harmonics";

  private static final Range POLE_TO_POLE = new Range(-Math.PI / 2, Math.PI / 2);

  /** Lets a right angle be typed as 1.571. */
  private static final double MAX_RIGHT_ANGLE = 1.571;

  private final Fields entry;
  private final String waveform;
  private final ToDoubleFunction<SplittableRandom> mass1;
  private final ToDoubleFunction<SplittableRandom> mass2;
  private final Function<SplittableRandom, Vector3D> spin1;
  private final Function<SplittableRandom, Vector3D> spin2;
  private final Range inclination;
  private final Range phase;
  private final Range rightAscension;
  private final Range declination;
  private final Range polarisation;
  private final Function<SplittableRandom, Strength> strength;

  private Population(Fields entry) {

    this.entry = entry;
    waveform = entry.choice("waveform", PRECESSING, "aligned", "taylorf2", "imrphenomd", HARMONICS);
    boolean precessing = waveform.equals(PRECESSING);
    mass1 = mass(entry, "mass1", precessing ? HEAVIEST : HEAVIEST_ALIGNED);
    mass2 = mass(entry, "mass2", precessing ? HEAVIEST : HEAVIEST_ALIGNED);
    boolean isTilted = precessing || waveform.equals(HARMONICS);
    spin1 = isTilted ? spin(entry, "spin1") : alignedSpin(entry, "spin1");
    spin2 = isTilted ? spin(entry, "spin2") : alignedSpin(entry, "spin2");
    inclination = entry.rangeOr(new Range(0, Math.PI), "inclination", 0, 2 * MAX_RIGHT_ANGLE);
    declination = entry.rangeOr(POLE_TO_POLE, "dec", -MAX_RIGHT_ANGLE, MAX_RIGHT_ANGLE);
    phase = turn(entry, "phi_ref");
    rightAscension = turn(entry, "ra");
    polarisation = turn(entry, "psi");
    strength = strength(entry);
  }

  /** Reads a file of one population, which errors will call {@code name}. */
  public static Population parse(String yaml, String name) {
    Fields entry = Fields.parse(yaml, name, "population", KEYS);
    Range mpc = distances(entry);
    if (mpc.low() == mpc.high()) {
      throw entry.refuse("distance", "a volume needs a range of distances, as [low, high]");
    }
    return new Population(entry);
  }

  /** One binary at its distance, with no SNRs yet. */
  public Injection draw(int id, long endNanos, double referenceHz, SplittableRandom random) {
    return draw(endNanos, referenceHz, random).unmeasured(id);
  }

  /** The volume that one draw at this distance stands for: 4πD² over the density of draws. */
  public double volumeMpc3(double distanceMpc) {
    double density = distances(entry).powerLawDensity(distancePower(entry), distanceMpc);
    return 4 * Math.PI * distanceMpc * distanceMpc / density;
  }

  public String distances() {
    return entry.value("distance")
        + " Mpc, uniform in "
        + entry.choice("distance_uniform_in", "log", "volume");
  }

  /** What is drawn but for the distance, as text that is equal for equal populations. */
  public String kind() {
    return KEYS.stream()
        .filter(key -> entry.has(key) && !key.startsWith("distance"))
        .map(key -> key + ": " + entry.value(key))
        .collect(Collectors.joining(", "));
  }

  /** In time order. */
  static List<PlannedInjection> readAll(
      List<Fields> entries, double referenceHz, Segment span, Seed seed) {
    List<PlannedInjection> injections = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      entries
          .get(i)
          .allowOnly(Stream.concat(SCENARIO_KEYS.stream(), KEYS.stream()).toArray(String[]::new));
      Population population = new Population(entries.get(i));
      SplittableRandom random = seed.child(i).random();
      for (long time :
          Schedule.read(
              entries.get(i), span, seed.child(i), Scenario.MAX_INJECTIONS - injections.size())) {
        PlannedInjection drawn = population.draw(time, referenceHz, random);
        injections.add(population.withLeastSnr(drawn, seed.child(i).child(injections.size())));
      }
    }
    injections.sort(Comparator.comparingLong(planned -> planned.arrival().geocentreEndNanos()));
    return injections;
  }

  private PlannedInjection withLeastSnr(PlannedInjection first, Seed seed) {
    if (!entry.has("least_snr")) {
      return first;
    }
    long endNanos = first.arrival().geocentreEndNanos();
    Supplier<Stream<PlannedInjection>> redraws =
        () -> {
          SplittableRandom random = seed.random();
          return Stream.generate(() -> draw(endNanos, first.binary().referenceHz(), random));
        };
    double mpc = ((PlannedInjection.Distance) first.strength()).mpc();
    var strength = new PlannedInjection.AboveSnr(mpc, entry.number("least_snr", 0.1, 1e6), redraws);
    return new PlannedInjection(first.where(), first.binary(), first.arrival(), strength);
  }

  private PlannedInjection draw(long endNanos, double referenceHz, SplittableRandom random) {
    double first = mass1.applyAsDouble(random);
    double second = mass2.applyAsDouble(random);
    Binary binary =
        new Binary(
            first,
            second,
            spin1.apply(random),
            spin2.apply(random),
            inclination.uniformIn(Math::cos, Math::acos, random),
            phase.uniform(random),
            referenceHz,
            switch (waveform) {
              case PRECESSING -> null;
              case HARMONICS -> Approximant.IMR_PHENOM_D;
              default -> Approximant.named(waveform).orElse(Approximant.suiting(first + second));
            },
            waveform.equals(HARMONICS));
    SkyPosition sky =
        new SkyPosition(
            rightAscension.uniform(random), declination.uniformIn(Math::sin, Math::asin, random));
    Arrival arrival = new Arrival(sky, polarisation.uniform(random), endNanos);
    return new PlannedInjection(entry.where(), binary, arrival, strength.apply(random));
  }

  /** Uniform in a range, or Gaussian and cut off where the waveform's masses end. */
  private static ToDoubleFunction<SplittableRandom> mass(
      Fields entry, String key, double heaviest) {
    if (!entry.value(key).isObject()) {
      return entry.range(key, LIGHTEST, heaviest)::uniform;
    }
    Fields gaussian = entry.mapping(key);
    gaussian.allowOnly("mean", "sigma");
    double mean = gaussian.number("mean", LIGHTEST, heaviest);
    double sigma = gaussian.number("sigma", 0, heaviest);
    return random ->
        DoubleStream.generate(() -> mean + sigma * new Gaussians(random).next())
            .filter(mass -> mass >= LIGHTEST && mass <= heaviest)
            .findFirst()
            .orElseThrow();
  }

  /** Along the orbit's axis, and negative against it. */
  private static Function<SplittableRandom, Vector3D> alignedSpin(Fields entry, String key) {
    Range along = entry.rangeOr(Range.exactly(0), key, -1, 1);
    return random -> new Vector3D(0, 0, along.uniform(random));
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
            Stream.of("x", "y", "z").mapToDouble(axis -> parts.numberOr(0, axis, -1, 1)).toArray());
    if (spin.getNorm() > 1 + 1e-9) {
      throw entry.refuse(key, "its length is " + spin.getNorm() + ", more than 1");
    }
    return random -> spin;
  }

  private static Function<SplittableRandom, Strength> strength(Fields entry) {
    entry.allowAtMostOneOf("snr", "distance");
    entry.allowAtMostOneOf("snr", "distance_uniform_in");
    entry.allowAtMostOneOf("snr", "least_snr");
    for (String other : List.of("snr", "distance", "distance_uniform_in", "least_snr")) {
      entry.allowAtMostOneOf("network_snr", other);
    }
    if (entry.has("snr")) {
      Range snr = entry.range("snr", 0.1, 1e6);
      return random -> new PlannedInjection.SecondSnr(snr.uniform(random));
    }
    if (entry.has("network_snr")) {
      Range snr = entry.range("network_snr", 0.1, 1e6);
      return random -> new PlannedInjection.NetworkSnr(snr.uniform(random));
    }
    if (!entry.has("distance")) {
      throw entry.refuse("distance", "is required, unless snr is given");
    }
    Range mpc = distances(entry);
    double power = distancePower(entry);
    return random -> new PlannedInjection.Distance(mpc.powerLaw(power, random));
  }

  private static Range distances(Fields entry) {
    return entry.range("distance", 1e-3, 1e5);
  }

  private static double distancePower(Fields entry) {
    return entry.choice("distance_uniform_in", "log", "volume").equals("log") ? -1 : 2;
  }
}
