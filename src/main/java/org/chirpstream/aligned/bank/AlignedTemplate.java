package org.chirpstream.aligned.bank;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.chirpstream.astro.Gps;
import org.chirpstream.input.Numbers;
import org.chirpstream.search.template.Family;
import org.chirpstream.search.template.Template;
import org.chirpstream.waveform.AlignedBinary;
import org.chirpstream.waveform.Approximant;
import org.chirpstream.waveform.Chirp;

/**
 * A binary with aligned spins, filtered from its own low frequency.
 *
 * @param cutHz where an early warning's template ends, and has its time zero; 0 for a full-length
 *     one
 */
public record AlignedTemplate(
    double mass1,
    double mass2,
    double spin1z,
    double spin2z,
    double lowHz,
    Approximant model,
    double cutHz)
    implements Template {
  /** About 1% of a neutron-star pair's squared SNR lies higher. */
  public static final double HIGHEST_HZ = 800;

  public static final double LONGEST_SECONDS = 512;
  private static final double LOWEST_HZ = 10;
  private static final double LIGHTEST = 0.1;
  private static final double HEAVIEST = 1000;

  /** A template must reach this far above its low frequency. */
  private static final double LEAST_BAND = 1.25;

  public AlignedTemplate(
      double mass1, double mass2, double spin1z, double spin2z, double lowHz, Approximant model) {
    this(mass1, mass2, spin1z, spin2z, lowHz, model, 0);
  }

  /** 0 gives the full-length template. */
  public AlignedTemplate truncatedAt(double hz) {
    return new AlignedTemplate(mass1, mass2, spin1z, spin2z, lowHz, model, hz);
  }

  @Override
  public boolean isTruncated() {
    return cutHz > 0;
  }

  public Chirp chirp() {
    return isTruncated() ? new TruncatedChirp(model.of(source()), cutHz) : model.of(source());
  }

  @Override
  public Family family() {
    return AlignedFamily.INSTANCE;
  }

  @Override
  public double[] values() {
    double[] values = {mass1, mass2, spin1z, spin2z, lowHz, model.ordinal(), cutHz};
    return isTruncated() ? values : Arrays.copyOf(values, values.length - 1);
  }

  @Override
  public double cutoffHz() {
    return Math.min(HIGHEST_HZ, chirp().endHz());
  }

  @Override
  public double secondsFrom(double frequencyHz) {
    return chirp().secondsFrom(frequencyHz);
  }

  @Override
  public AlignedBinary source() {
    return new AlignedBinary(mass1, mass2, spin1z, spin2z);
  }

  @Override
  public Optional<String> fault(double lowFrequencyHz) {
    return outside("mass1", mass1, LIGHTEST, HEAVIEST)
        .or(() -> outside("mass2", mass2, LIGHTEST, HEAVIEST))
        .or(() -> outside("spin1z", spin1z, -1, 1))
        .or(() -> outside("spin2z", spin2z, -1, 1))
        .or(() -> outside("f_lower", lowHz, Math.max(LOWEST_HZ, lowFrequencyHz), 200))
        .or(this::waveformFault);
  }

  private Optional<String> waveformFault() {
    Chirp chirp = chirp();
    if (chirp.endHz() < LEAST_BAND * lowHz) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "its %s ends at %.1f Hz, too near its start at %s Hz",
              model.label(),
              chirp.endHz(),
              lowHz));
    }
    double seconds = chirp.secondsFrom(lowHz);
    return seconds <= LONGEST_SECONDS
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "it lasts %.0f s from %s Hz, over the limit of %.0f s",
                seconds,
                lowHz,
                LONGEST_SECONDS));
  }

  private static Optional<String> outside(String name, double value, double min, double max) {
    return value >= min && value <= max
        ? Optional.empty()
        : Optional.of(
            name
                + " must be from "
                + Numbers.plain(min)
                + " to "
                + Numbers.plain(max)
                + ", not "
                + value);
  }

  @Override
  public long leadNanos() {
    return isTruncated() ? Gps.nanos(truncatedAt(0).secondsFrom(cutHz)) : 0;
  }
}
