package org.chirpstream.data.simulation;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.astro.Segment;
import org.chirpstream.data.simulation.Instrument.Drift;
import org.chirpstream.data.simulation.Instrument.Line;
import org.chirpstream.strain.StrainFrame;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a scenario's {@code detectors}. */
final class InstrumentReader {
  private static final Logger LOG = LoggerFactory.getLogger(InstrumentReader.class);

  /** A noise file may have unusable rows only outside this band. */
  private static final double BAND_LOW_HZ = 30;

  private static final double BAND_HIGH_HZ = 400;
  private static final int MAX_REPEATS = 10_000;
  private static final int MAX_LINES = 1000;

  private InstrumentReader() {}

  static Map<Detector, Instrument> readAll(Fields root, Path folder, Segment span, Seed seed) {
    List<String> names = new ArrayList<>();
    boolean isList = root.value("detectors").isArray();
    if (isList) {
      root.value("detectors")
          .forEach(name -> names.add(name.isTextual() ? name.asText() : name.toString()));
    } else if (root.value("detectors").isObject()) {
      names.addAll(root.mapping("detectors").keys());
    }
    if (names.isEmpty()) {
      throw root.refuse("detectors", "expected a list such as [H1, L1], or settings by detector");
    }
    Map<Detector, Instrument> instruments = new EnumMap<>(Detector.class);
    for (String name : names) {
      Detector detector = root.at("detectors", () -> Detector.parse(name));
      Fields fields =
          isList ? root.mapping(detector.name()) : root.mapping("detectors").mapping(name);
      if (instruments.put(
              detector, read(fields, detector, folder, span, seed.child(detector.name())))
          != null) {
        throw root.refuse("detectors", detector + " is given twice");
      }
    }
    return instruments;
  }

  private static Instrument read(
      Fields fields, Detector detector, Path folder, Segment span, Seed seed) {
    fields.allowOnly(
        "sample_rate",
        "noise",
        "asd_file",
        "psd_file",
        "scale",
        "drift",
        "lines",
        "lock_losses",
        "storms",
        "breathing");
    int rateHz =
        (int) fields.wholeOr(2048, "sample_rate", StrainFrame.MIN_RATE_HZ, StrainFrame.MAX_RATE_HZ);
    if (Integer.bitCount(rateHz) != 1) {
      throw fields.refuse("sample_rate", "expected a power of two, got " + rateHz);
    }
    NoiseCurve noise = noise(fields, folder, detector, rateHz);
    return new Instrument(
        detector,
        span,
        rateHz,
        noise,
        fields.has("drift") ? drift(fields.mapping("drift")) : Drift.NONE,
        lines(fields, noise, rateHz, seed.child("lines").random()),
        fields.list("lock_losses").stream().flatMap(entry -> stretches(entry, span)).toList(),
        fields.list("storms").stream().flatMap(storm -> stretches(storm, span)).toList(),
        Breathing.readAll(fields, rateHz, seed.child("breathing").random()),
        seed.child("samples"));
  }

  private static NoiseCurve noise(Fields fields, Path folder, Detector detector, int rateHz) {
    fields.allowAtMostOneOf("noise", "asd_file", "psd_file");
    double scale = fields.numberOr(1, "scale", 1e-6, 1e6);
    String key = Stream.of("asd_file", "psd_file").filter(fields::has).findFirst().orElse("noise");
    String name = fields.has(key) ? fields.text(key) : "initial-ligo";
    var request =
        new NoiseCurves.Request(
            key.equals("asd_file"), BAND_LOW_HZ, BAND_HIGH_HZ, List.of(detector));
    Supplier<NoiseCurve> curve =
        key.equals("noise")
            ? () -> NoiseCurves.named(name.toLowerCase(Locale.ROOT))
            : () -> NoiseCurves.read(folder.resolve(name), request, LOG::warn);
    try {
      return fields.at(key, () -> new BoundedCurve(curve.get(), scale, rateHz));
    } catch (InvalidPathException e) {
      throw fields.refuse(key, "not a file name: " + e.getReason());
    }
  }

  private static Drift drift(Fields fields) {
    fields.allowOnly("period", "level", "tilt");
    return new Drift(
        fields.number("period", 32, 1e8),
        fields.numberOr(0, "level", 0, 0.9),
        fields.numberOr(0, "tilt", 0, 1));
  }

  private static List<Line> lines(
      Fields fields, NoiseCurve noise, int rateHz, SplittableRandom random) {
    List<Line> lines = new ArrayList<>();
    for (Fields entry : fields.list("lines")) {
      entry.allowOnly("frequency", "height", "harmonics");
      double fundamentalHz = entry.number("frequency", 1, rateHz / 2.0 - 1);
      double height = entry.number("height", 0, 1e4);
      long harmonics = entry.wholeOr(1, "harmonics", 1, MAX_LINES);
      for (int n = 1; n <= harmonics && n * fundamentalHz < rateHz / 2.0; n++) {
        double amplitude = height / n * Math.sqrt(2 * noise.psd(n * fundamentalHz));
        lines.add(new Line(n * fundamentalHz, amplitude, Range.FULL_TURN.uniform(random)));
      }
      if (lines.size() > MAX_LINES) {
        throw fields.refuse("lines", "more than the limit of " + MAX_LINES + ", with harmonics");
      }
    }
    return lines;
  }

  private static Stream<Segment> stretches(Fields entry, Segment span) {
    entry.allowOnly("time", "duration", "every");
    long seconds = span.durationNanos() / Gps.SECOND;
    long firstNanos = span.startNanos() + entry.whole("time", 0, seconds - 1) * Gps.SECOND;
    long durationNanos = entry.whole("duration", 1, 1_000_000_000) * Gps.SECOND;
    long everyNanos =
        entry.wholeOr(seconds, "every", Math.max(1, seconds / MAX_REPEATS), 1_000_000_000)
            * Gps.SECOND;
    return LongStream.iterate(firstNanos, span::contains, start -> start + everyNanos)
        .mapToObj(start -> new Segment(start, Math.min(span.endNanos(), start + durationNanos)));
  }
}
