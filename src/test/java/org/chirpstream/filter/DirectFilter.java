package org.chirpstream.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.chirpstream.bank.Template;
import org.chirpstream.conditioning.Fourier;
import org.chirpstream.conditioning.Geometry;
import org.chirpstream.conditioning.MatchedSpectrum;

/**
 * The tests' oracle: each template as the thesis prints it, in double precision. Its amplitudes are
 * orthonormalised by Gram-Schmidt and each is filtered by a long JTransforms transform.
 */
public final class DirectFilter {
  public static final int RATE_HZ = 8192;

  private DirectFilter() {}

  /** ρ² from the stride's start to its end, {@link #RATE_HZ} values a second. */
  public static double[] squaredSnr(
      Geometry geometry, MatchedSpectrum spectrum, Template template) {
    int length = RATE_HZ * geometry.bufferSeconds();
    double[] squares = new double[(int) (RATE_HZ * geometry.strideSeconds())];
    for (double[] amplitude : amplitudes(geometry, spectrum.weights(), template)) {
      double[] series = new double[2 * length];
      for (int k = 0; k < amplitude.length; k++) {
        double phase = phase(template, geometry.frequencyHz(k));
        double re = spectrum.data()[2 * k];
        double im = spectrum.data()[2 * k + 1];
        series[2 * (geometry.firstBin() + k)] =
            amplitude[k] * (re * Math.cos(phase) - im * Math.sin(phase));
        series[2 * (geometry.firstBin() + k) + 1] =
            amplitude[k] * (re * Math.sin(phase) + im * Math.cos(phase));
      }
      Fourier.plan(length).complexInverse(series, false);
      for (int n = 0; n < squares.length; n++) {
        squares[n] += series[2 * n] * series[2 * n] + series[2 * n + 1] * series[2 * n + 1];
      }
    }
    return squares;
  }

  /** Adds a member of a template's family, with these α and this SNR, to a spectrum. */
  static void inject(
      Geometry geometry,
      MatchedSpectrum spectrum,
      Template template,
      double[] alpha,
      double snr,
      double seconds) {
    List<double[]> amplitudes = amplitudes(geometry, spectrum.weights(), template);
    for (int j = 0; j < amplitudes.size(); j++) {
      for (int k = 0; k < amplitudes.get(j).length; k++) {
        double frequencyHz = geometry.frequencyHz(k);
        double phase = -phase(template, frequencyHz) - 2 * Math.PI * frequencyHz * seconds;
        double size = snr * spectrum.weights()[k] * amplitudes.get(j)[k];
        spectrum.data()[2 * k] +=
            (float) (size * (alpha[j] * Math.cos(phase) - alpha[3 + j] * Math.sin(phase)));
        spectrum.data()[2 * k + 1] +=
            (float) (size * (alpha[j] * Math.sin(phase) + alpha[3 + j] * Math.cos(phase)));
      }
    }
  }

  private static double phase(Template template, double frequencyHz) {
    return template.psi0() * Math.pow(frequencyHz, -5.0 / 3)
        + template.psi3() * Math.pow(frequencyHz, -2.0 / 3);
  }

  private static List<double[]> amplitudes(Geometry geometry, float[] weights, Template template) {
    List<DoubleUnaryOperator> shapes =
        template.isModulated() ? List.of(angle -> 1, Math::cos, Math::sin) : List.of(angle -> 1);
    List<double[]> basis = new ArrayList<>();
    for (DoubleUnaryOperator shape : shapes) {
      double[] next = new double[geometry.binsUpTo(template.cutoffHz())];
      Arrays.setAll(
          next,
          k -> shape.applyAsDouble(template.beta() * Math.pow(geometry.frequencyHz(k), -2.0 / 3)));
      for (double[] earlier : basis) {
        double overlap = inner(weights, next, earlier);
        Arrays.setAll(next, k -> next[k] - overlap * earlier[k]);
      }
      double norm = Math.sqrt(inner(weights, next, next));
      Arrays.setAll(next, k -> next[k] / norm);
      basis.add(next);
    }
    return basis;
  }

  private static double inner(float[] weights, double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(k -> weights[k] * one[k] * other[k]).sum();
  }
}
