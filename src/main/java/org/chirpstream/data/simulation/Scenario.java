package org.chirpstream.data.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.Lines;
import org.chirpstream.input.TextFiles;

/**
 * A checked scenario file, with its random choices made. docs/reference/scenarios.md lists the
 * keys.
 */
public final class Scenario {
  static final int MAX_INJECTIONS = 100_000;
  static final int MAX_GLITCHES = 1_000_000;
  private static final long MAX_SECONDS = 10_000_000;
  private static final long START_IN_S3 = 752_000_000;

  private static final long LATEST_START = 3_000_000_000L;
  private static final List<String> KEYS =
      List.of("start", "duration", "seed", "low_frequency", "detectors", "glitches", "injections");

  private final Segment span;
  private final double lowFrequencyHz;
  private final Map<Detector, Instrument> instruments;
  private final List<Glitch> glitches;
  private final List<PlannedInjection> injections;

  private Scenario(Fields root, Path folder) {

    long start = startSecond(root);
    span =
        new Segment(
            start * Gps.SECOND, (start + root.whole("duration", 1, MAX_SECONDS)) * Gps.SECOND);
    lowFrequencyHz = root.numberOr(70, "low_frequency", 10, 200);
    Seed seed = new Seed(root.wholeOr(0, "seed", 0, 1_000_000_000_000_000L));
    instruments = InstrumentReader.readAll(root, folder, span, seed.child("noise"));
    glitches =
        GlitchReader.readAll(
            root.list("glitches"), instruments, span, seed.child("glitches"), folder);
    injections =
        Population.readAll(root.list("injections"), lowFrequencyHz, span, seed.child("injections"));
  }

  /** Reads a file. Noise files that it names are found beside it. */
  public static Scenario read(Path file) {
    return parse(TextFiles.read(file), file.toString(), file.resolveSibling(""));
  }

  /** Reads text that errors will call {@code name}. Noise files are found in the working folder. */
  public static Scenario parse(String yaml, String name) {
    return parse(yaml, name, Path.of(""));
  }

  private static Scenario parse(String yaml, String name, Path folder) {
    return new Scenario(Fields.parse(yaml, name, "scenario", KEYS), folder);
  }

  private static long startSecond(Fields root) {
    if (!root.has("start") || !root.value("start").isTextual()) {
      return root.wholeOr(START_IN_S3, "start", 0, LATEST_START);
    }
    String text = root.text("start");
    long nanos = root.at("start", () -> Gps.parse(text));
    if (nanos % Gps.SECOND != 0 || nanos / Gps.SECOND > LATEST_START) {
      throw root.refuse(
          "start",
          "expected a whole second up to GPS " + LATEST_START + ", got " + Lines.quoted(text));
    }
    return nanos / Gps.SECOND;
  }

  public Segment span() {
    return span;
  }

  /** Optimal SNRs count from here, and binaries' spins and angles hold here. */
  public double lowFrequencyHz() {
    return lowFrequencyHz;
  }

  public List<Detector> detectors() {
    return List.copyOf(instruments.keySet());
  }

  public int sampleRateHz(Detector detector) {
    return instrument(detector).sampleRateHz();
  }

  /** A detector's noise at one moment, without its lines. */
  public NoiseCurve noise(Detector detector, long gpsNanos) {
    return instrument(detector).noiseAt(gpsNanos);
  }

  public int injectionCount() {
    return injections.size();
  }

  Instrument instrument(Detector detector) {
    return Objects.requireNonNull(instruments.get(detector), detector + " is not in the scenario");
  }

  List<Glitch> glitches() {
    return glitches;
  }

  List<PlannedInjection> plannedInjections() {
    return injections;
  }
}
