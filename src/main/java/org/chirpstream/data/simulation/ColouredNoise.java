package org.chirpstream.data.simulation;

import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Gaussian noise whose spectrum may change slowly. Independent blocks are drawn in the frequency
 * domain and overlapped by half under a window, whose squares sum to one. Each block has its own
 * seed, so a stretch does not depend on what was made before it.
 */
final class ColouredNoise {
  static final int HOP_SECONDS = 4;

  private final Instrument instrument;
  private final Range bandHz;
  private final int hopLength;
  private final double[] window;
  private final DoubleFFT_1D fft;
  private long latestIndex = -1;
  private double[] latest = new double[0];

  ColouredNoise(Instrument instrument) {
    this(instrument, new Range(0, Double.POSITIVE_INFINITY));
  }

  /** The part of that same noise that lies in a band. */
  ColouredNoise(Instrument instrument, Range bandHz) {
    this.bandHz = bandHz;
    this.instrument = instrument;
    hopLength = HOP_SECONDS * instrument.sampleRateHz();
    window = new double[2 * hopLength];
    // The kink at a sine's ends turns the seismic wall into a faint click at 30 Hz, once a hop.
    // Noise too loud at 30 Hz to show the click keeps the sine, so that old seeds give old strain.
    boolean clicksWouldShow = instrument.noise().psd(30) < 1e3 * instrument.noise().psd(150);
    for (int i = 0; i < window.length; i++) {
      double sine = Math.sin(Math.PI * (i + 0.5) / (2 * hopLength));
      window[i] = clicksWouldShow ? Math.sin(Math.PI / 2 * sine * sine) : sine;
    }
    fft = new DoubleFFT_1D(window.length);
  }

  /** The samples between two whole seconds after the scenario's start, both within one hop. */
  double[] between(long fromSecond, long toSecond) {
    long hop = fromSecond / HOP_SECONDS;
    double[] fading = block(hop);
    double[] rising = block(hop + 1);
    int offset = (int) (fromSecond % HOP_SECONDS) * instrument.sampleRateHz();
    double[] samples = new double[(int) (toSecond - fromSecond) * instrument.sampleRateHz()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = fading[hopLength + offset + i] + rising[offset + i];
    }
    return samples;
  }

  /** The windowed block centred on the start of a hop. */
  private double[] block(long index) {
    if (index == latestIndex) {
      return latest;
    }
    NoiseCurve curve =
        instrument.noiseAt(instrument.span().startNanos() + index * HOP_SECONDS * Gps.SECOND);
    Gaussians random = new Gaussians(instrument.seed().child(index).random());
    double[] block = new double[window.length];
    double stepHz = 1.0 / (2 * HOP_SECONDS);
    for (int k = 1; k < hopLength && k * stepHz <= bandHz.high(); k++) {
      double deviation =
          k * stepHz < bandHz.low()
              ? 0
              : Math.sqrt(curve.psd(k * stepHz) / (4 * stepHz)) * instrument.sampleRateHz();
      block[2 * k] = deviation * random.next();
      block[2 * k + 1] = deviation * random.next();
    }
    fft.realInverse(block, true);
    for (int i = 0; i < block.length; i++) {
      block[i] *= window[i];
    }
    latestIndex = index;
    latest = block;
    return block;
  }
}
