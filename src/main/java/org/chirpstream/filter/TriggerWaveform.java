package org.chirpstream.filter;

import org.chirpstream.bank.Template;
import org.chirpstream.conditioning.Geometry;

/** The waveform that a trigger found, rebuilt from its template and α1…α6. */
public final class TriggerWaveform {
  private TriggerWaveform() {}

  /**
   * The whitened spectrum as (re, im) pairs over the band, with time zero at the trigger. Its norm
   * is the trigger's SNR.
   *
   * @param weights of the noise, as in {@link MatchedSpectrum}
   */
  public static double[] whitened(Trigger trigger, Geometry geometry, float[] weights) {
    Template template = trigger.template();
    Chirps chirps = new Chirps(geometry);
    int bins = geometry.binsUpTo(template.cutoffHz());
    double[][] amplitudes = WaveformFit.orthonormalAmplitudes(chirps, template, weights, bins);
    double[] spectrum = new double[2 * geometry.bins()];
    for (int k = 0; k < bins; k++) {
      double re = 0;
      double im = 0;
      for (int j = 0; j < 3; j++) {
        re += trigger.alpha()[j] * amplitudes[j][k];
        im += trigger.alpha()[3 + j] * amplitudes[j][k];
      }
      double size = trigger.snr() * Math.sqrt(weights[k]);
      double phase = chirps.phase(template.psi0(), template.psi3(), k);
      spectrum[2 * k] = size * (re * Math.cos(phase) + im * Math.sin(phase));
      spectrum[2 * k + 1] = size * (im * Math.cos(phase) - re * Math.sin(phase));
    }
    return spectrum;
  }
}
