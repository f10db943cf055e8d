package org.chirpstream.data.simulation;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.chirpstream.astro.Gps;
import org.chirpstream.waveform.Ramp;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The spectrum exp(iφ − (γ/2) ln²(f/f₀)), which fits most short glitches (Bondarescu, Lundgren and
 * Macas, Phys. Rev. D 108, 122004). Real ones stray from it, so it can be bent at random.
 */
final class LogNormalGlitch {
  static final int SECONDS = 4;

  /** The spectrum fades in from here to twice this, so that the glitch stays short. */
  private static final double LOWEST_HZ = 5;

  private static final int BENDS = 3;

  private LogNormalGlitch() {}

  /** For times on the sample grid, in seconds from the glitch's own. */
  static DoubleUnaryOperator shape(Glitch glitch, int rateHz) {
    Glitch.Form form = glitch.form();
    SplittableRandom random = new SplittableRandom(glitch.gpsNanos());
    double[] angles = random.doubles(BENDS, 0, 2 * Math.PI).toArray();
    double[] sizes = DoubleStream.generate(new Gaussians(random)::next).limit(2 * BENDS).toArray();
    double pastSample = Gps.seconds(glitch.gpsNanos() % Gps.SECOND) * rateHz % 1;
    double[] series = new double[SECONDS * rateHz];
    for (int k = 1; 2 * k < series.length; k++) {
      double hz = (double) k / SECONDS;
      double log = Math.log(hz / glitch.frequencyHz());
      double logSize = -form.gamma() / 2 * log * log;
      double phase = form.phase() - 2 * Math.PI * hz * pastSample / rateHz;
      for (int n = 0; n < BENDS; n++) {
        double wave = form.bend() * Math.cos(2 * (n + 1) * log + angles[n]);
        logSize += sizes[2 * n] * wave;
        phase += sizes[2 * n + 1] * wave;
      }
      double size =
          Math.exp(logSize)
              * Ramp.at(hz, LOWEST_HZ, 2 * LOWEST_HZ)
              * Ramp.at(hz / rateHz, 0.5, 0.4);
      series[2 * k] = size * Math.cos(phase);
      series[2 * k + 1] = size * Math.sin(phase);
    }
    new DoubleFFT_1D(series.length).realInverse(series, true);
    return t ->
        series[Math.floorMod(Math.round(t * rateHz + pastSample), series.length)]
            * Ramp.at(Math.abs(t), SECONDS / 2.0, SECONDS / 4.0);
  }
}
