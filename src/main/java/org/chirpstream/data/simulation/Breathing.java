package org.chirpstream.data.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.waveform.Ramp;

/**
 * A random swell of the noise's amplitude in one band: a sum of slow sinusoids.
 *
 * @param level its RMS, as a share of the amplitude
 */
record Breathing(Range bandHz, double level, double stormLevel, double[] ratesHz, double[] phases) {
  private static final int TONES = 12;
  private static final int MOST = 8;

  /** A storm takes this long to rise and to die down, so that it starts with no click. */
  private static final double RAMP_SECONDS = 2;

  static List<Breathing> readAll(Fields detector, int rateHz, SplittableRandom random) {
    List<Fields> entries = detector.list("breathing");
    if (entries.size() > MOST) {
      throw detector.refuse("breathing", "more than the limit of " + MOST);
    }
    return entries.stream().map(entry -> read(entry, rateHz, random)).toList();
  }

  private static Breathing read(Fields entry, int rateHz, SplittableRandom random) {
    entry.allowOnly("band", "period", "level", "storm_level");
    Range seconds = entry.range("period", 1, 1e7);
    double level = entry.number("level", 0, 0.5);
    return new Breathing(
        entry.rangeOr(new Range(0, Double.POSITIVE_INFINITY), "band", 0, rateHz / 2.0),
        level,
        entry.numberOr(level, "storm_level", 0, 0.5),
        DoubleStream.generate(() -> 1 / seconds.powerLaw(-1, random)).limit(TONES).toArray(),
        random.doubles(TONES, 0, 2 * Math.PI).toArray());
  }

  boolean isEverywhere() {
    return Double.isInfinite(bandHz.high());
  }

  /** Adds the swell of {@code inBand}, which is the band's part of the samples. */
  void addTo(double[] samples, double[] inBand, long startNanos, Instrument instrument) {
    int perSlot = instrument.sampleRateHz() / StrainFrame.SLOTS_PER_SECOND;
    double to = swell(startNanos, instrument);
    for (int slot = 0; slot * perSlot < samples.length; slot++) {
      double from = to;
      to = swell(startNanos + (slot + 1) * StrainFrame.SLOT_NANOS, instrument);
      for (int n = 0; n < perSlot; n++) {
        samples[slot * perSlot + n] +=
            (from + (to - from) * n / perSlot) * inBand[slot * perSlot + n];
      }
    }
  }

  private double swell(long gpsNanos, Instrument instrument) {
    double seconds = Gps.seconds(gpsNanos - instrument.span().startNanos());
    double sum = 0;
    for (int tone = 0; tone < TONES; tone++) {
      sum += Math.sin(2 * Math.PI * ratesHz[tone] * seconds + phases[tone]);
    }
    double storminess = 0;
    for (Segment storm : instrument.storms()) {
      if (storm.contains(gpsNanos)) {
        storminess =
            Math.max(
                storminess,
                Ramp.at(
                    Gps.seconds(
                        Math.min(gpsNanos - storm.startNanos(), storm.endNanos() - gpsNanos)),
                    0,
                    RAMP_SECONDS));
      }
    }
    return (level + storminess * (stormLevel - level)) * sum * Math.sqrt(2.0 / TONES);
  }
}
