package org.chirpstream.waveform;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.AntennaPattern;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Text;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A model that is given as a spectrum, as strain, faded in and out like a {@link TargetWaveform}.
 * Its end time is the merger.
 */
final class SpectralWaveform implements Waveform {
  private static final double LONGEST_SECONDS = 1000;

  /** The fade spreads the start by less than this. */
  private static final double LEAD_IN_SECONDS = 2;

  private static final int SNR_STEPS = 16_384;

  private final Binary binary;
  private final Chirp chirp;
  private final @Nullable Harmonics harmonics;
  private final double startHz;
  private final double earliestHz;

  SpectralWaveform(Binary binary, Approximant model) {
    this.binary = binary.hasHarmonics() ? binary.heavierFirst() : binary;
    Vector3D spin1 = this.binary.spin1();
    AlignedBinary aligned =
        new AlignedBinary(
            this.binary.mass1(), this.binary.mass2(), spin1.getZ(), this.binary.spin2().getZ());
    chirp = model.of(aligned);
    harmonics =
        binary.hasHarmonics()
            ? new Harmonics(aligned, Math.hypot(spin1.getX(), spin1.getY()))
            : null;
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

    earliestHz = harmonics == null ? startHz : Harmonics.earliestHz(chirp, startHz);
  }

  @Override
  public long durationNanos() {
    return Gps.nanos(Math.max(0, chirp.secondsFrom(earliestHz)) + LEAD_IN_SECONDS);
  }

  @Override
  public Signal project(AntennaPattern pattern, long endNanos, int sampleRateHz) {
    long firstSecond = Math.floorDiv(endNanos - durationNanos(), Gps.SECOND);
    double mergerSeconds = Gps.seconds(endNanos - firstSecond * Gps.SECOND);
    int samples = (int) ((mergerSeconds + Gps.seconds(TAIL_NANOS)) * sampleRateHz);
    double[] spectrum = new double[2 * Integer.highestOneBit(samples)];
    double stepHz = (double) sampleRateHz / spectrum.length;
    DoubleFunction<Complex> seen = faded(pattern, sampleRateHz);
    for (int k = (int) (startHz / stepHz) + 1; 2 * k < spectrum.length; k++) {
      Complex value =
          seen.apply(k * stepHz)
              .multiply(phasor(sampleRateHz, -2 * Math.PI * k * stepHz * mergerSeconds));
      spectrum[2 * k] = value.getReal();
      spectrum[2 * k + 1] = value.getImaginary();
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

    double endHz = harmonics == null ? chirp.endHz() : Harmonics.MODES * chirp.endHz() / 2;
    double logStep = Math.log(Math.min(endHz, sampleRateHz / 2.0) / lowHz) / SNR_STEPS;
    DoubleFunction<Complex> seen = faded(pattern, sampleRateHz);
    double sum = 0;
    for (int step = 0; step < SNR_STEPS; step++) {
      double hz = lowHz * Math.exp((step + 0.5) * logStep);
      Complex value = seen.apply(hz);
      sum +=
          (Math.pow(value.getReal(), 2) + Math.pow(value.getImaginary(), 2))
              / noise.psd(hz)
              * hz
              * logStep;
    }
    return Math.sqrt(4 * sum);
  }

  private DoubleFunction<Complex> faded(AntennaPattern pattern, int sampleRateHz) {
    DoubleFunction<Complex> whole = spectrum(pattern);
    return hz ->
        whole
            .apply(hz)
            .multiply(
                fadeIn(hz, startHz)
                    * Ramp.at(
                        hz,
                        sampleRateHz / 2.0,
                        TargetWaveform.FADE_OVER_NYQUIST * sampleRateHz / 2));
  }

  private DoubleFunction<Complex> spectrum(AntennaPattern pattern) {
    double cosInclination = Math.cos(binary.inclination());
    Harmonics all = harmonics;
    if (all == null) {
      Complex response = pattern.response(cosInclination).multiply(phasor(1, 2 * binary.phase()));
      return hz -> {
        Tone tone = Tone.of(hz);
        return response.multiply(phasor(chirp.amplitude(tone), -chirp.phase(tone)));
      };
    }
    double azimuth =
        Math.atan2(binary.spin1().getY(), binary.spin1().getX())
            - all.azimuth(Tone.of(binary.referenceHz()));
    Complex[] weights = Harmonics.weights(pattern, cosInclination, azimuth, binary.phase());
    return hz -> all.strain(hz, weights, modeHz -> modeHz == hz ? 1 : fadeIn(modeHz, earliestHz));
  }

  private static double fadeIn(double hz, double fromHz) {
    return Ramp.at(
        hz,
        fromHz,
        fromHz * TargetWaveform.FULL_OVER_REFERENCE / TargetWaveform.START_OVER_REFERENCE);
  }

  private static Complex phasor(double size, double angle) {
    return new Complex(size * Phasors.cos(angle), size * Phasors.sin(angle));
  }
}
