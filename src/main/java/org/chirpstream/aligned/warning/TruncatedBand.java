package org.chirpstream.aligned.warning;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/**
 * The band that a cut-off leaves, as a few frequencies with their shares of a signal's squared SNR.
 * Phases in it are compared as vectors.
 */
final class TruncatedBand {
  private static final int POINTS = 24;

  private final List<Tone> tones;
  private final RealVector roots;
  private final RealVector delay;
  private final double spreadHz;

  TruncatedBand(double lowHz, double cutHz, NoiseCurve noise) {
    tones =
        IntStream.range(0, POINTS)
            .mapToObj(i -> Tone.of(lowHz + (cutHz - lowHz) * (i + 0.5) / POINTS))
            .toList();
    roots =
        new ArrayRealVector(
                tones.stream()
                    .mapToDouble(
                        tone -> Math.sqrt(Math.pow(tone.hz(), -7.0 / 3) / noise.psd(tone.hz())))
                    .toArray())
            .unitVector();
    RealVector hz = weighted(Tone::hz);
    RealVector centred = hz.subtract(hz.projection(roots));
    spreadHz = centred.getNorm();
    delay = centred.unitVector();
  }

  /** The share of a light pair's squared SNR that lies below a cut-off. */
  static double shareBelow(double lowHz, double cutHz, NoiseCurve noise) {
    DoubleUnaryOperator below =
        topHz ->
            DoubleStream.iterate(lowHz + 0.25, hz -> hz < topHz, hz -> hz + 0.5)
                .map(hz -> Math.pow(hz, -7.0 / 3) / noise.psd(hz))
                .sum();
    return below.applyAsDouble(cutHz) / below.applyAsDouble(AlignedTemplate.HIGHEST_HZ);
  }

  /**
   * What no shift of time or phase can take out of a chirp. Half the squared distance between two
   * is their mismatch.
   */
  RealVector shape(Chirp chirp) {
    RealVector phase = weighted(chirp::phase);
    return phase.subtract(phase.projection(roots)).subtract(phase.projection(delay));
  }

  /** How much later than its time zero a chirp's phase, taken as a straight line, would put it. */
  double seconds(Chirp chirp) {
    return weighted(chirp::phase).dotProduct(delay) / (2 * Math.PI * spreadHz);
  }

  private RealVector weighted(ToDoubleFunction<Tone> value) {
    return new ArrayRealVector(tones.stream().mapToDouble(value).toArray()).ebeMultiply(roots);
  }
}
