package org.chirpstream.data.simulation;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;

/** Reads a scenario's {@code glitches} and draws them. */
final class GlitchReader {
  private static final List<String> KEYS =
      List.of(
          "detector",
          "kind",
          "time",
          "every",
          "jitter",
          "per_hour",
          "count",
          "during",
          "frequency",
          "snr",
          "snr_power");

  private GlitchReader() {}

  /** In time order, without those that fall in a lock loss. */
  static List<Glitch> readAll(
      List<Fields> entries,
      Map<Detector, Instrument> instruments,
      Segment span,
      Seed seed,
      Path folder) {
    List<Glitch> glitches = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Fields entry = entries.get(i);
      entry.allowOnly(
          Stream.concat(KEYS.stream(), keysOf(kindOf(entry)).stream()).toArray(String[]::new));
      for (Instrument instrument : affected(entry, instruments)) {
        Seed own = seed.child(i).child(instrument.detector().name());
        List<Long> times = Schedule.read(entry, span, own, Scenario.MAX_GLITCHES - glitches.size());
        glitches.addAll(draw(entry, instrument, times, own.random(), folder));
      }
    }
    return glitches.stream().sorted(Comparator.comparingLong(Glitch::gpsNanos)).toList();
  }

  private static Collection<Instrument> affected(
      Fields entry, Map<Detector, Instrument> instruments) {
    if (!entry.has("detector")) {
      return instruments.values();
    }
    String name = entry.text("detector");
    Instrument instrument = instruments.get(entry.at("detector", () -> Detector.parse(name)));
    if (instrument == null) {
      throw entry.refuse("detector", name + " is not among the scenario's detectors");
    }
    return List.of(instrument);
  }

  private static Glitch.Kind kindOf(Fields entry) {
    String[] kinds = Stream.of(Glitch.Kind.values()).map(Glitch.Kind::label).toArray(String[]::new);
    return Glitch.Kind.valueOf(entry.choice("kind", kinds).toUpperCase(Locale.ROOT));
  }

  private static List<String> keysOf(Glitch.Kind kind) {
    return switch (kind) {
      case LOG_NORMAL -> List.of("gamma", "bend", "fits", "class");
      case SCATTERING -> List.of("duration", "modulation");
      case REVERSED_CHIRP -> List.of("duration");
      default -> List.of("q");
    };
  }

  private static List<Glitch> draw(
      Fields entry, Instrument instrument, List<Long> times, SplittableRandom random, Path folder) {
    boolean needsStorm = entry.choice("during", "all", "storms").equals("storms");
    if (needsStorm && instrument.storms().isEmpty()) {
      throw entry.refuse("during", instrument.detector() + " has no storms");
    }
    LongFunction<Glitch> glitchAt =
        entry.has("fits")
            ? fitted(entry, instrument.detector(), random, folder)
            : drawn(entry, instrument, random);
    return times.stream()
        .map(glitchAt::apply)
        .filter(glitch -> instrument.isLockedAt(glitch.gpsNanos()))
        .filter(glitch -> !needsStorm || instrument.isStormyAt(glitch.gpsNanos()))
        .toList();
  }

  private static LongFunction<Glitch> drawn(
      Fields entry, Instrument instrument, SplittableRandom random) {
    if (entry.has("class")) {
      throw entry.refuse("class", "needs fits");
    }
    Glitch.Kind kind = kindOf(entry);
    Range frequencyHz =
        entry.rangeOr(
            kind.usualHz,
            "frequency",
            kind == Glitch.Kind.REVERSED_CHIRP ? Glitch.LOWEST_CHIRP_HZ + 5 : 10,
            0.4 * instrument.sampleRateHz());
    Range q = entry.rangeOr(kind.usualQ, "q", 1, 200);
    DoubleSupplier snr = snr(entry, random);
    Supplier<Glitch.Form> form = form(entry, kind, random);
    return time ->
        new Glitch(
            instrument.detector(),
            time,
            kind,
            frequencyHz.powerLaw(-1, random),
            q.uniform(random),
            snr.getAsDouble(),
            form.get());
  }

  private static Supplier<Glitch.Form> form(
      Fields entry, Glitch.Kind kind, SplittableRandom random) {
    Range gamma =
        entry.rangeOr(new Range(0.3, 6), "gamma", GlitchFit.LEAST_GAMMA, GlitchFit.MOST_GAMMA);
    double bend = entry.numberOr(0, "bend", 0, 1);
    Range seconds =
        entry.rangeOr(
            kind == Glitch.Kind.SCATTERING ? new Range(8, 24) : new Range(0.2, 2),
            "duration",
            0.1,
            64);
    Range modulationHz = entry.rangeOr(new Range(0.12, 0.2), "modulation", 0.01, 10);
    return () ->
        switch (kind) {
          case LOG_NORMAL ->
              new Glitch.Form(
                  gamma.powerLaw(-1, random), Range.FULL_TURN.uniform(random), bend, 0, 0);
          case SCATTERING ->
              new Glitch.Form(0, 0, 0, seconds.uniform(random), modulationHz.uniform(random));
          case REVERSED_CHIRP -> new Glitch.Form(0, 0, 0, seconds.uniform(random), 0);
          default -> Glitch.Form.NONE;
        };
  }

  /** Each keeps the SNR of its row, unless the entry has one. */
  private static LongFunction<Glitch> fitted(
      Fields entry, Detector detector, SplittableRandom random, Path folder) {
    entry.allowAtMostOneOf("fits", "frequency", "gamma");
    String name = entry.text("fits");
    String kind = entry.has("class") ? entry.text("class") : "";
    List<GlitchFit> fits;
    try {
      fits = entry.at("fits", () -> GlitchFit.readAll(folder.resolve(name), detector, kind));
    } catch (InvalidPathException e) {
      throw entry.refuse("fits", "not a file name: " + e.getReason());
    }
    double bend = entry.numberOr(0, "bend", 0, 1);
    DoubleSupplier snr = entry.has("snr") ? snr(entry, random) : null;
    return time -> {
      GlitchFit fit = fits.get(random.nextInt(fits.size()));
      return new Glitch(
          detector,
          time,
          Glitch.Kind.LOG_NORMAL,
          fit.frequencyHz(),
          0,
          snr == null ? fit.snr() : snr.getAsDouble(),
          new Glitch.Form(fit.gamma(), fit.phase(), bend, 0, 0));
    };
  }

  private static DoubleSupplier snr(Fields entry, SplittableRandom random) {
    Range snr = entry.range("snr", 0.1, 1e6);
    double power = entry.numberOr(-2, "snr_power", -10, 10);
    return () -> snr.powerLaw(power, random);
  }
}
