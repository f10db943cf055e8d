package org.chirpstream.aligned.filter;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.chirpstream.Simulated;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.search.conditioning.StrainSnapshot;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/** Whitened strain with one signal in it, and its SNR by one long transform in double precision. */
final class DirectSearch {
  static final int RATE_HZ = 2048;
  private static final Gains GAINS = Gains.of();

  final StrideLayout layout;
  private final int seconds;
  private final double[] white;

  private record Gains(double sigma, float[] scaled) {
    static Gains of() {
      double sigma =
          Math.sqrt(
              IntStream.range(160, 6400)
                  .mapToDouble(
                      k ->
                          Math.pow(k / 8.0, -7.0 / 3) * Math.pow(sensitivity(k / 8.0).abs(), 2) / 2)
                  .sum());
      float[] scaled = new float[8 * RATE_HZ];
      for (int k = 1; 2 * k < scaled.length; k++) {
        scaled[2 * k] = (float) (sensitivity(k / 8.0).getReal() / sigma);
        scaled[2 * k + 1] = (float) (sensitivity(k / 8.0).getImaginary() / sigma);
      }
      return new Gains(sigma, scaled);
    }
  }

  /** The signal merges {@code lateSeconds} after the middle of the last stride. */
  DirectSearch(AlignedTemplate signal, double snr, double lateSeconds, double noise, long seed) {
    seconds = Math.max(16, Fourier.powerOfTwoAtLeast(signal.secondsFrom(signal.lowHz()) + 12));
    layout = new StrideLayout(20, 800, 8, 3, 0.25, 0.125, seconds);
    white = whitened(signal);
    for (int k = 1; 2 * k < white.length; k++) {
      Complex value =
          new Complex(white[2 * k], white[2 * k + 1])
              .multiply(
                  new Complex(
                          0, 1 - 2 * Math.PI * k / seconds * (endSeconds() - 0.25 + lateSeconds))
                      .exp());
      white[2 * k] = value.getReal();
      white[2 * k + 1] = value.getImaginary();
    }
    Fourier.plan(white.length).realInverse(white, true);
    double scale = snr / Math.sqrt(Arrays.stream(white).map(x -> x * x).sum());
    Random random = new Random(seed);
    Arrays.setAll(
        white,
        n -> n < endSeconds() * RATE_HZ ? scale * white[n] + noise * random.nextGaussian() : 0);
  }

  /** Causal: a steep wall below 40 Hz, a notch at 60 Hz, and a fall above 500 Hz. */
  private static Complex sensitivity(double hz) {
    Complex s = new Complex(0, hz);
    Complex notch =
        s.multiply(s)
            .add(s.multiply(0.1))
            .add(3600)
            .divide(s.multiply(s).add(s.multiply(2)).add(3600));
    Complex rise = s.divide(s.add(25));
    Complex cubed = rise.multiply(rise).multiply(rise);
    Complex fall = s.divide(900).add(1);
    return cubed
        .multiply(cubed)
        .multiply(notch)
        .divide(fall.multiply(fall).multiply(fall))
        .multiply(2e23);
  }

  private int endSeconds() {
    return seconds - 4;
  }

  /** The data between these times before its end is lost. */
  void cut(double fromSeconds, double toSeconds) {
    Arrays.fill(
        white,
        (int) ((endSeconds() - fromSeconds) * RATE_HZ),
        (int) ((endSeconds() - toSeconds) * RATE_HZ),
        0);
  }

  OverwhitenedStrain strain() {
    OverwhitenedStrain strain = new OverwhitenedStrain(Detector.H1, layout, StrainSnapshot.EMPTY);
    for (int second = 0; second < endSeconds(); second += 4) {
      float[] samples = new float[4 * RATE_HZ];
      float[] weights = new float[64];
      for (int n = 0; n < samples.length; n++) {
        samples[n] = (float) white[second * RATE_HZ + n];
        weights[n / 128] = samples[n] == 0 ? 0 : 1;
      }
      strain.advance(
          Simulated.at(second + 4 - 0.125),
          new WhiteUpdate(RATE_HZ, samples, weights, 1, GAINS.sigma(), GAINS.scaled()));
    }
    return strain;
  }

  /** The complex SNR at a time, with the norm of the template over the data that there is. */
  Complex snr(AlignedTemplate template, long gpsNanos) {
    double[] inPhase = whitened(template);
    double[] quadrature = new double[inPhase.length];
    for (int k = 1; 2 * k < inPhase.length; k++) {
      Complex value =
          new Complex(inPhase[2 * k], inPhase[2 * k + 1])
              .multiply(
                  new Complex(
                          0,
                          -2
                              * Math.PI
                              * k
                              / seconds
                              * Gps.seconds(gpsNanos - Simulated.START_NANOS))
                      .exp());
      inPhase[2 * k] = value.getReal();
      inPhase[2 * k + 1] = value.getImaginary();
      quadrature[2 * k] = -value.getImaginary();
      quadrature[2 * k + 1] = value.getReal();
    }
    Fourier.plan(inPhase.length).realInverse(inPhase, true);
    Fourier.plan(inPhase.length).realInverse(quadrature, true);
    double re = 0;
    double im = 0;
    double squaredNorm = 0;
    for (int n = 0; n < white.length; n++) {
      re += white[n] * inPhase[n];
      im += white[n] * quadrature[n];
      squaredNorm +=
          white[n] == 0 ? 0 : (inPhase[n] * inPhase[n] + quadrature[n] * quadrature[n]) / 2;
    }
    return new Complex(re, im).divide(Math.sqrt(squaredNorm));
  }

  private double[] whitened(AlignedTemplate template) {
    Chirp chirp = template.chirp();
    double[] spectrum = new double[seconds * RATE_HZ];
    double end = template.cutoffHz() * seconds;
    for (int k = (int) Math.ceil(template.lowHz() * seconds); k < end; k++) {
      Tone tone = Tone.of((double) k / seconds);
      Complex value =
          new Complex(0, -chirp.phase(tone))
              .exp()
              .multiply(sensitivity(tone.hz()))
              .multiply(chirp.amplitude(tone));
      spectrum[2 * k] = value.getReal();
      spectrum[2 * k + 1] = value.getImaginary();
    }
    return spectrum;
  }
}
