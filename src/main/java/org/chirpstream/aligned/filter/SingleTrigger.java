package org.chirpstream.aligned.filter;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.template.Trigger;

/**
 * One detector's trigger, with what the ranking statistic needs to know of it.
 *
 * @param bandwidthHz the spread of the frequencies in its SNR, which sets how often noise peaks
 * @param sensitivity relative: the detector's sensitivity to the template just then, over that of
 *     the reference noise
 * @param snr corrected for the drift of the noise, as are the grade, the sensitivity and the tests.
 *     The trigger keeps its plain SNR
 * @param noiseState its detector's at that time; see {@code NoiseStates}
 */
public record SingleTrigger(
    Trigger trigger,
    @JsonProperty("shape") SignalConsistency grade,
    double bandwidthHz,
    @JsonProperty("gain") double sensitivity,
    double snr,
    GlitchTests tests,
    int noiseState) {
  /** Gaussian noise seldom gives a primary trigger this loud. */
  public static final double LOUD_SNR = 7.5;

  /** A glitch that fits a template well fits some sine-Gaussian nearly as well. */
  private static final double CLEAR_CHIRP_EXCESS = 20;

  /** A signal would have to match its template by under 0.75 to leave this much power in the χ². */
  private static final double MOST_MISSED_SHARE = 0.8;

  public Detector detector() {
    return trigger.detector();
  }

  public double chirpExcess() {
    return tests.chirpExcess();
  }

  public SingleTrigger inNoiseState(int state) {
    return new SingleTrigger(trigger, grade, bandwidthHz, sensitivity, snr, tests, state);
  }

  /** Whether it is loud, and unlike the glitches that pass for a signal. */
  public boolean isClearChirp() {
    return snr() > LOUD_SNR && grade.isPlausible() && chirpExcess() > CLEAR_CHIRP_EXCESS;
  }

  /**
   * Whether most of the power lies off its template's track, as when a loud signal only crosses it.
   */
  public boolean isOffTrack() {
    Double chisq = trigger.chisqReduced();
    return chisq != null
        && !grade.isPlausible()
        && (chisq - 1) * trigger.chisqDof() > MOST_MISSED_SHARE * trigger.snr() * trigger.snr();
  }

  /** Without its SNR series, which is most of its size. */
  public SingleTrigger brief() {
    Trigger own = trigger;
    return new SingleTrigger(
        new Trigger(
            own.detector(),
            own.gpsNanos(),
            own.snr(),
            own.template(),
            own.fit(),
            own.chisqReduced(),
            own.chisqDof(),
            own.sigma(),
            new float[0]),
        grade,
        bandwidthHz,
        sensitivity,
        snr,
        tests,
        noiseState);
  }
}
