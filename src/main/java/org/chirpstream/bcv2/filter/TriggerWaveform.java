package org.chirpstream.bcv2.filter;

import org.chirpstream.bcv2.bank.Bcv2Template;
import org.chirpstream.search.conditioning.MatchedSpectrum;
import org.chirpstream.search.conditioning.StrideLayout;
import org.chirpstream.search.template.Trigger;

/** The waveform that a trigger found, rebuilt from its template and α1…α6. */
public final class TriggerWaveform {
  private TriggerWaveform() {}

  /**
   * The whitened spectrum as (re, im) pairs over the band, with time zero at the trigger. Its norm
   * is the trigger's SNR.
   *
   * @param weights of the noise, as in {@link MatchedSpectrum}
   */
  public static double[] whitened(Trigger trigger, StrideLayout layout, float[] weights) {
    Bcv2Template template = Bcv2Template.of(trigger);
    Chirps chirps = new Chirps(layout);
    int bins = layout.binsUpTo(template.cutoffHz());
    double[][] amplitudes = WaveformFit.orthonormalAmplitudes(chirps, template, weights, bins);
    double[] spectrum = new double[2 * layout.bins()];
    for (int k = 0; k < bins; k++) {
      double re = 0;
      double im = 0;
      for (int j = 0; j < 3; j++) {
        re += trigger.fit()[j] * amplitudes[j][k];
        im += trigger.fit()[3 + j] * amplitudes[j][k];
      }
      double size = trigger.snr() * Math.sqrt(weights[k]);
      double phase = chirps.phase(template.psi0(), template.psi3(), k);
      spectrum[2 * k] = size * (re * Math.cos(phase) + im * Math.sin(phase));
      spectrum[2 * k + 1] = size * (im * Math.cos(phase) - re * Math.sin(phase));
    }
    return spectrum;
  }
}
