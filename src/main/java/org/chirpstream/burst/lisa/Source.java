package org.chirpstream.burst.lisa;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.Constants;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Lines;
import org.chirpstream.input.Numbers;
import org.chirpstream.plot.Figures;

/**
 * A binary that LISA sees. Masses are redshifted, in solar masses; angles are ecliptic, in radians.
 *
 * @param name as it was typed
 * @param values every key of its kind; docs/guides/lisa.md lists them
 */
public record Source(String name, Kind kind, Map<String, Double> values) implements Serializable {

  /** Which equations move the orbit. */
  public enum Kind {
    WHITE_DWARFS,
    BLACK_HOLES,
    EMRI
  }

  private record Key(double min, double max) {}

  private static final Map<String, Key> KEYS =
      Map.ofEntries(
          Map.entry("distance", new Key(1e-6, 1e6)),
          Map.entry("weight", new Key(1e-9, 1e9)),
          Map.entry("mass1", new Key(0.01, 1e8)),
          Map.entry("mass2", new Key(0.01, 1e8)),
          Map.entry("frequency", new Key(1e-5, 0.05)),
          Map.entry("end", new Key(1e6, 1e9)),
          Map.entry("spin", new Key(0, 1)),
          Map.entry("eccentricity", new Key(0, 0.8)),
          Map.entry("tilt", new Key(0, 3.1416)),
          Map.entry("theta", new Key(0, 3.1416)),
          Map.entry("phi", new Key(-6.2832, 6.2832)),
          Map.entry("axis_theta", new Key(0, 3.1416)),
          Map.entry("axis_phi", new Key(-6.2832, 6.2832)));

  private static final double WEEK_SECONDS = 7 * 86_400;
  private static final double MOST_EMRI_MASS_RATIO = 1e-2;

  private static final Map<String, Double> WHITE_DWARFS =
      Map.of("distance", 0.017, "mass1", 0.5, "mass2", 0.13, "frequency", 6.22e-3);
  private static final Map<String, Double> BLACK_HOLES =
      Map.of(
          "distance",
          27_000.0,
          "mass1",
          4.125e6,
          "mass2",
          4.125e6,
          "end",
          Mission.SECONDS - 3 * WEEK_SECONDS);

  /** Reads a name and changes to it, as in "A,distance=1800,weight=2". */
  public static Source parse(String text) {
    String[] parts = text.split(",", -1);
    Source preset = preset(parts[0].strip());
    Map<String, Double> values = new TreeMap<>(preset.values());
    Set<String> given = new HashSet<>();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      String key = pair[0].strip().toLowerCase(Locale.ROOT);
      if (pair.length < 2 || !values.containsKey(key) || !given.add(key)) {
        throw new BadInputException(
            "expected KEY=VALUE, each key once, got %s; %s takes %s"
                .formatted(
                    Lines.quoted(parts[i]), preset.name(), String.join(", ", values.keySet())));
      }
      double value = Numbers.parse(pair[1].strip(), key);
      Key range = Objects.requireNonNull(KEYS.get(key));
      if (!(value >= range.min() && value <= range.max())) {
        String allowed = Figures.of(range.min(), 5) + " to " + Figures.of(range.max(), 5);
        throw new BadInputException(
            key + " must be from " + allowed + ", not " + Lines.quoted(pair[1]));
      }
      values.put(key, value);
    }
    Source source = new Source(text.replaceAll("\\s", ""), preset.kind(), values);
    if (source.kind() == Kind.EMRI
        && source.get("mass2") > MOST_EMRI_MASS_RATIO * source.get("mass1")) {
      throw new BadInputException("an extreme mass ratio needs mass2 below 1% of mass1");
    }
    Orbit.of(source);
    return source;
  }

  /** Its share in a tuning for several sources. */
  public double weight() {
    return get("weight");
  }

  double get(String key) {
    return Objects.requireNonNull(values.get(key));
  }

  double massSeconds(String key) {
    return get(key) * Constants.SOLAR_MASS_SECONDS;
  }

  Vector3D direction() {
    return new Vector3D(get("phi"), Math.PI / 2 - get("theta"));
  }

  /** Of the large hole's spin in an EMRI, and otherwise of the orbit. */
  Vector3D axis() {
    return new Vector3D(get("axis_phi"), Math.PI / 2 - get("axis_theta"));
  }

  /** The thesis's sources, at distances where it found them most of the time. */
  private static Source preset(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "a" -> emri(name, 0.4);
      case "k" -> emri(name, 0);
      case "n" -> emri(name, 0.7);
      case "white-dwarfs" -> placed(name, Kind.WHITE_DWARFS, WHITE_DWARFS);
      case "black-holes" -> placed(name, Kind.BLACK_HOLES, BLACK_HOLES);
      default ->
          throw new BadInputException(
              "unknown source "
                  + Lines.quoted(name)
                  + "; choose from A, K, N, white-dwarfs and black-holes");
    };
  }

  private static Source emri(String name, double eccentricity) {
    Map<String, Double> own =
        new TreeMap<>(Map.of("distance", 2000.0, "mass1", 1e6, "mass2", 10.0));
    own.putAll(Map.of("spin", 0.8, "tilt", Math.PI / 4, "eccentricity", eccentricity));
    own.put("end", Mission.SECONDS + WEEK_SECONDS);
    return placed(name, Kind.EMRI, own);
  }

  private static Source placed(String name, Kind kind, Map<String, Double> own) {
    Map<String, Double> values = new TreeMap<>(own);
    values.put("weight", 1.0);
    values.putAll(Map.of("theta", Math.acos(0.5), "phi", 1.0));
    values.putAll(Map.of("axis_theta", Math.acos(-0.5), "axis_phi", 4.0));
    return new Source(name, kind, values);
  }
}
