package org.chirpstream.waveform;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * An aligned-spin model as strain, faded in and out like a {@link TargetWaveform}. Its end time is
 * the merger.
 */
final class AlignedWaveform implements Waveform {
  private static final double LONGEST_SECONDS = 1000;

  /** The fade spreads the start by less than this. */
  private static final double LEAD_IN_SECONDS = 2;

  private static final int SNR_STEPS = 16_384;

  private final Binary binary;
  private final Chirp chirp;
  private final double startHz;

  AlignedWaveform(Binary binary, Approximant model) {
    this.binary = binary;
    double spin1z = binary.spin1().getZ();
    double spin2z = binary.spin2().getZ();
    chirp = model.of(new AlignedBinary(binary.mass1(), binary.mass2(), spin1z, spin2z));
    startHz = TargetWaveform.START_OVER_REFERENCE * binary.referenceHz();
    if (chirp.endHz() <= binary.referenceHz() || chirp.secondsFrom(startHz) > LONGEST_SECONDS) {
      throw new BadInputException(
          Text.format(
              "%s of %.2f + %.2f solar masses must end above %s Hz, and last at most %.0f s from"
                  + " there",
              model.label(),
              binary.mass1(),
              binary.mass2(),
              binary.referenceHz(),
              LONGEST_SECONDS));
    }
  }

  @Override
  public long durationNanos() {
    return Gps.nanos(Math.max(0, chirp.secondsFrom(startHz)) + LEAD_IN_SECONDS);
  }

  @Override
  public Signal project(AntennaPattern pattern, long endNanos, int sampleRateHz) {
    long firstSecond = Math.floorDiv(endNanos - durationNanos(), Gps.SECOND);
    double mergerSeconds = Gps.seconds(endNanos - firstSecond * Gps.SECOND);
    int samples = (int) ((mergerSeconds + Gps.seconds(TAIL_NANOS)) * sampleRateHz);
    double[] spectrum = new double[2 * Integer.highestOneBit(samples)];
    double stepHz = (double) sampleRateHz / spectrum.length;
    Complex response = response(pattern);
    double turn = response.getArgument() + 2 * binary.phase();
    double size = response.abs() * sampleRateHz;
    for (int k = (int) (startHz / stepHz) + 1; 2 * k < spectrum.length; k++) {
      Tone tone = Tone.of(k * stepHz);
      double amplitude = size * faded(tone, sampleRateHz);
      double phase = turn - chirp.phase(tone) - 2 * Math.PI * tone.hz() * mergerSeconds;
      spectrum[2 * k] = amplitude * Math.cos(phase);
      spectrum[2 * k + 1] = amplitude * Math.sin(phase);
    }
    new DoubleFFT_1D(spectrum.length).realInverse(spectrum, true);
    // Nothing may lie outside the duration and the tail.
    int skipped = (int) Math.ceil((mergerSeconds - Gps.seconds(durationNanos())) * sampleRateHz);
    return new Signal(
        firstSecond * sampleRateHz + skipped,
        sampleRateHz,
        Arrays.copyOfRange(spectrum, skipped, samples));
  }

  /** Straight from the spectrum, since minutes of strain are slow to make. */
  @Override
  public double optimalSnr(
      AntennaPattern pattern, long endNanos, int sampleRateHz, NoiseCurve noise, double lowHz) {
    double logStep = Math.log(Math.min(chirp.endHz(), sampleRateHz / 2.0) / lowHz) / SNR_STEPS;
    double sum = 0;
    for (int step = 0; step < SNR_STEPS; step++) {
      Tone tone = Tone.of(lowHz * Math.exp((step + 0.5) * logStep));
      sum += Math.pow(faded(tone, sampleRateHz), 2) / noise.psd(tone.hz()) * tone.hz() * logStep;
    }
    return response(pattern).abs() * Math.sqrt(4 * sum);
  }

  private double faded(Tone tone, int sampleRateHz) {
    return chirp.amplitude(tone)
        * Ramp.at(tone.hz(), startHz, TargetWaveform.FULL_OVER_REFERENCE * binary.referenceHz())
        * Ramp.at(
            tone.hz(), sampleRateHz / 2.0, TargetWaveform.FADE_OVER_NYQUIST * sampleRateHz / 2);
  }

  private Complex response(AntennaPattern pattern) {
    return pattern.response(Math.cos(binary.inclination()));
  }
}
