package org.chirpstream.aligned.bank;

import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/**
 * The start of a chirp, with time zero where it reaches its end. Above that its amplitude goes on
 * and its phase stands still, so that the ratio of two such chirps is a short filter; whoever
 * filters with it must stop at the end.
 */
final class TruncatedChirp implements Chirp {
  private final Chirp whole;
  private final Tone end;
  private final double leadSeconds;

  TruncatedChirp(Chirp whole, double endHz) {
    this.whole = whole;
    end = Tone.of(endHz);
    leadSeconds = whole.secondsFrom(end);
  }

  @Override
  public double amplitude(Tone tone) {
    return whole.amplitude(tone);
  }

  @Override
  public double phase(Tone tone) {
    Tone within = tone.hz() < end.hz() ? tone : end;
    return whole.phase(within) + 2 * Math.PI * within.hz() * leadSeconds;
  }

  @Override
  public double secondsFrom(Tone tone) {
    return tone.hz() < end.hz() ? whole.secondsFrom(tone) - leadSeconds : 0;
  }

  @Override
  public double endHz() {
    return end.hz();
  }
}
