package org.chirpstream.data.simulation;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.astro.Segment;
import org.chirpstream.waveform.Ramp;
import org.chirpstream.waveform.Signal;

/**
 * A noise transient at {@code gpsNanos}. The envelope of a kind with a Q lasts τ = Q/(√2 π f).
 *
 * @param snr optimal, in the detector's noise at that time
 */
public record Glitch(
    Detector detector,
    long gpsNanos,
    Kind kind,
    double frequencyHz,
    double q,
    double snr,
    Form form) {
  /** What only some kinds have; the rest is 0. docs/reference/scenarios.md has the formulas. */
  public record Form(double gamma, double phase, double bend, double seconds, double modulationHz) {
    static final Form NONE = new Form(0, 0, 0, 0, 0);
  }

  /** The envelope is down to 2e-16 here, so that even a huge glitch has no edge. */
  private static final double HALF_WIDTH_IN_TAU = 6;

  private static final int BURST_TONES = 24;

  /** Where a reversed chirp ends. */
  static final double LOWEST_CHIRP_HZ = 25;

  /** The shapes, each with its usual frequency and Q. */
  public enum Kind {
    /** A sine under a Gaussian, as is the next. */
    BLIP(100, 250, 2, 3),
    SINE_GAUSSIAN(80, 400, 8, 30),
    /** A sine that starts within a cycle and dies away exponentially. */
    RINGDOWN(40, 300, 2, 20),
    /** Noise of an octave's width under a Gaussian. */
    NOISE_BURST(40, 300, 3, 60),
    /** A tone that falls to the frequency and rises again, under a Gaussian. */
    WHISTLE(40, 200, 20, 100),
    /** A Gaussian in the logarithm of the frequency, like real blips, tomtes and koi fish. */
    LOG_NORMAL(12, 180, 0, 0),
    /** Light scattered from a swinging surface: arches that rise to the frequency. */
    SCATTERING(24, 45, 0, 0),
    /** An inspiral played backwards, from the frequency down. */
    REVERSED_CHIRP(60, 300, 0, 0);

    final Range usualHz;
    final Range usualQ;

    Kind(double lowHz, double highHz, double lowQ, double highQ) {
      usualHz = new Range(lowHz, highHz);
      usualQ = new Range(lowQ, highQ);
    }

    /** The name in scenarios and lists. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  Segment span() {
    if (q == 0) {
      long half =
          Gps.nanos((kind == Kind.LOG_NORMAL ? LogNormalGlitch.SECONDS : form.seconds()) / 2);
      return new Segment(gpsNanos - half, gpsNanos + half);
    }
    long halfWidth = Gps.nanos(HALF_WIDTH_IN_TAU * tauSeconds());
    return new Segment(
        gpsNanos - halfWidth,
        gpsNanos + halfWidth * (kind == Kind.RINGDOWN ? (long) HALF_WIDTH_IN_TAU : 1));
  }

  Signal signal(int sampleRateHz, NoiseCurve noise, double lowHz) {
    Signal shape = Signal.sample(span(), sampleRateHz, gpsNanos, shape(sampleRateHz));
    // A log-normal glitch often peaks below the band, where no detector would show it.
    return shape.times(
        snr
            / shape.optimalSnr(
                noise, kind == Kind.LOG_NORMAL ? lowHz : Math.min(lowHz, frequencyHz)));
  }

  private DoubleUnaryOperator shape(int sampleRateHz) {
    double tau = tauSeconds();
    DoubleUnaryOperator gaussian = t -> Math.exp(-t * t / (tau * tau));
    double omega = 2 * Math.PI * frequencyHz;
    return switch (kind) {
      case BLIP, SINE_GAUSSIAN -> t -> Math.sin(omega * t) * gaussian.applyAsDouble(t);
      case RINGDOWN ->
          t -> Math.sin(omega * t) * Math.exp(-t / tau) * Ramp.at(t * frequencyHz, 0, 1);
      case WHISTLE ->
          t -> Math.sin(omega * (t + Math.pow(t, 3) / (3 * tau * tau))) * gaussian.applyAsDouble(t);
      case LOG_NORMAL -> LogNormalGlitch.shape(this, sampleRateHz);
      case SCATTERING -> arches();
      case REVERSED_CHIRP -> reversedChirp();
      case NOISE_BURST -> {
        double[] draws = new SplittableRandom(gpsNanos).doubles(2 * BURST_TONES).toArray();
        yield t -> gaussian.applyAsDouble(t) * tones(draws, t);
      }
    };
  }

  private DoubleUnaryOperator arches() {
    double[] phases = new SplittableRandom(gpsNanos).doubles(2, 0, 2 * Math.PI).toArray();
    double hz = form.modulationHz();
    return t ->
        Math.sin(frequencyHz / hz * Math.sin(2 * Math.PI * hz * t + phases[0]) + phases[1])
            * Math.pow(Math.cos(Math.PI * t / form.seconds()), 2);
  }

  /** At leading order the frequency goes as the time from the merger to the power -3/8. */
  private DoubleUnaryOperator reversedChirp() {
    double seconds = form.seconds();
    double tau = seconds / (Math.pow(frequencyHz / LOWEST_CHIRP_HZ, 8.0 / 3) - 1);
    return t -> {
      double age = 1 + Math.max(0, t + seconds / 2) / tau;
      return Math.sin(2 * Math.PI * frequencyHz * tau * 1.6 * (Math.pow(age, 5.0 / 8) - 1))
          * Math.pow(age, -0.25)
          * Ramp.at((t + seconds / 2) * frequencyHz, 0, 1)
          * Ramp.at(t / seconds, 0.5, 0.3);
    };
  }

  /** Each tone has two uniform draws: for its frequency within the octave, and for its phase. */
  private double tones(double[] draws, double t) {
    return IntStream.range(0, BURST_TONES)
        .mapToDouble(i -> frequencyHz * Math.pow(2, draws[2 * i] - 0.5) * t + draws[2 * i + 1])
        .map(cycles -> Math.sin(2 * Math.PI * cycles))
        .reduce(0, Double::sum);
  }

  private double tauSeconds() {
    return q / (Math.sqrt(2) * Math.PI * frequencyHz);
  }
}
