package org.chirpstream.data.simulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Segment;

/** Reads a scenario's {@code glitches} and draws them. */
final class GlitchReader {
  private GlitchReader() {}

  /** In time order, without those that fall in a lock loss. */
  static List<Glitch> readAll(
      List<Fields> entries, Map<Detector, Instrument> instruments, Segment span, Seed seed) {
    List<Glitch> glitches = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Fields entry = entries.get(i);
      entry.allowOnly(
          "detector",
          "kind",
          "time",
          "every",
          "jitter",
          "per_hour",
          "count",
          "frequency",
          "q",
          "snr");
      for (Instrument instrument : affected(entry, instruments)) {
        Seed own = seed.child(i).child(instrument.detector().name());
        List<Long> times = Schedule.read(entry, span, own, Scenario.MAX_GLITCHES - glitches.size());
        glitches.addAll(draw(entry, instrument, times, own.random()));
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

  private static List<Glitch> draw(
      Fields entry, Instrument instrument, List<Long> times, SplittableRandom random) {
    String[] kinds = Stream.of(Glitch.Kind.values()).map(Glitch.Kind::label).toArray(String[]::new);
    Glitch.Kind kind = Glitch.Kind.valueOf(entry.choice("kind", kinds).toUpperCase(Locale.ROOT));
    Range frequencyHz =
        entry.rangeOr(kind.usualHz, "frequency", 10, 0.4 * instrument.sampleRateHz());
    Range q = entry.rangeOr(kind.usualQ, "q", 1, 200);
    Range snr = entry.range("snr", 0.1, 1e6);
    List<Glitch> glitches = new ArrayList<>();
    for (long time : times) {
      double hz = frequencyHz.powerLaw(-1, random);
      Glitch glitch =
          new Glitch(
              instrument.detector(), time, kind, hz, q.uniform(random), snr.powerLaw(-2, random));
      if (instrument.isLockedAt(time)) {
        glitches.add(glitch);
      }
    }
    return glitches;
  }
}
