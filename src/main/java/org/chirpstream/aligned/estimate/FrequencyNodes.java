package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Constants;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Tone;

/**
 * The frequencies of the (2, 2) mode at which waveforms are computed, and the template's phase that
 * is taken out of them. A precessing orbit turns at a steady rate in 1/f, so the nodes crowd at the
 * low end.
 */
final class FrequencyNodes {
  private static final double PER_LOG = 14;
  private static final double PER_RADIAN = 1.6;
  private static final double MOST_FOR_PRECESSION = 130;

  /** Of a waveform's end, the frequency times the total mass. */
  private static final double END = 0.2;

  private final Chirp reference;
  private final double firstHz;
  private final double lastHz;
  private final double perSecond;
  private final double stretch;
  private final Tone[] tones;

  FrequencyNodes(AlignedTemplate template) {
    reference = template.chirp();
    double twinsSeconds =
        template.source().chirpMass() * Math.pow(4, 0.6) * Constants.SOLAR_MASS_SECONDS;
    firstHz = Harmonics.earliestHz(reference, template.lowHz());
    // The template may be half as heavy again as the signal.
    lastHz = Math.min(AlignedTemplate.HIGHEST_HZ, Math.max(4 * firstHz, 1.5 * END / twinsSeconds));
    double radians = 0.18 / (Math.PI * twinsSeconds * firstHz);
    perSecond = firstHz * Math.min(MOST_FOR_PRECESSION, PER_RADIAN * radians);
    tones = new Tone[(int) rawPlace(lastHz) + 2];
    stretch = (tones.length - 1) / rawPlace(lastHz);
    Arrays.setAll(
        tones,
        node -> {
          double hz = firstHz;
          while (node - placeOf(hz) > 1e-9) {
            hz += (node - placeOf(hz)) * stepHz(hz);
          }
          return Tone.of(hz);
        });
  }

  int count() {
    return tones.length;
  }

  Tone tone(int node) {
    return tones[node];
  }

  boolean holds(double hz) {
    return hz >= firstHz && hz <= lastHz;
  }

  Cubic cubicAt(double hz) {
    return Cubic.at(placeOf(hz), tones.length);
  }

  /** Between the nodes near a frequency. */
  double stepHz(double hz) {
    return 1 / (stretch * (perSecond / (hz * hz) + PER_LOG / hz));
  }

  /** The template's, which goes on in a straight line past its end. */
  double phase(double hz) {
    double inside = Math.min(hz, reference.endHz());
    return reference.phase(Tone.of(inside))
        - (hz > inside ? 2 * Math.PI * secondsFrom(hz) * (hz - inside) : 0);
  }

  double secondsFrom(double hz) {
    return reference.secondsFrom(Math.min(hz, reference.endHz()));
  }

  private double placeOf(double hz) {
    return stretch * rawPlace(hz);
  }

  private double rawPlace(double hz) {
    return perSecond * (1 / firstHz - 1 / hz) + PER_LOG * Math.log(hz / firstHz);
  }
}
