package org.chirpstream.aligned.coverage;

import java.util.Arrays;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/**
 * The match of two templates that are near each other, maximised over time and phase by a
 * transform.
 */
public final class ExactMatch {
  /** Enough for two chirps that are never more than 2 s apart. */
  private static final int BINS_PER_HZ = 4;

  /** Shifts are tried at 4096 Hz, which loses under 0.002. */
  private static final int LENGTH = 4096 * BINS_PER_HZ;

  private final Tone[] tones = new Tone[(int) AlignedTemplate.HIGHEST_HZ * BINS_PER_HZ];
  private final double[] gains = new double[tones.length];

  public ExactMatch(NoiseCurve noise) {
    Arrays.setAll(tones, k -> Tone.of((k + 0.5) / BINS_PER_HZ));
    Arrays.setAll(gains, k -> 1 / Math.sqrt(noise.psd(tones[k].hz())));
  }

  /** The signal counts from its own low frequency, so a template that starts later loses by it. */
  public double of(AlignedTemplate signal, AlignedTemplate template) {
    Chirp one = signal.chirp();
    Chirp other = template.chirp();
    double[] overlap = new double[2 * LENGTH];
    double signalNorm = 0;
    double templateNorm = 0;
    for (int k = 0; k < tones.length; k++) {
      double own = tones[k].hz() < signal.lowHz() ? 0 : one.amplitude(tones[k]) * gains[k];
      double others = tones[k].hz() < template.lowHz() ? 0 : other.amplitude(tones[k]) * gains[k];
      signalNorm += own * own;
      templateNorm += others * others;
      if (own * others != 0) {
        double apart = other.phase(tones[k]) - one.phase(tones[k]);
        overlap[2 * k] = own * others * Math.cos(apart);
        overlap[2 * k + 1] = own * others * Math.sin(apart);
      }
    }
    Fourier.plan(LENGTH).complexInverse(overlap, false);
    double most = 0;
    for (int at = 0; at < overlap.length; at += 2) {
      most = Math.max(most, overlap[at] * overlap[at] + overlap[at + 1] * overlap[at + 1]);
    }
    return Math.sqrt(most / signalNorm / templateNorm);
  }
}
