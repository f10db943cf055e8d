package org.chirpstream.aligned.placement;

import java.util.Arrays;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.Tone;

/**
 * Reduces waveforms to a few dozen frequencies. Two neighbours' phases differ smoothly, so those
 * are enough for their match, at a thousandth of the cost of a transform.
 */
final class Sketcher {
  static final int NODES = 36;
  private static final int SINE_STEPS = 1024;
  private static final float[] SINES = new float[SINE_STEPS];

  static {
    for (int step = 0; step < SINE_STEPS; step++) {
      SINES[step] = (float) Math.sin(2 * Math.PI * (step + 0.5) / SINE_STEPS);
    }
  }

  /**
   * @param amplitudes whitened, with squares that sum to 1
   */
  record Sketch(AlignedTemplate template, float[] amplitudes, float[] phases) {}

  private final Tone[] tones = new Tone[NODES];
  private final float[] hundredsOfHz = new float[NODES];
  private final double[] edgesHz = new double[NODES + 1];
  private final double[] bandOverNoise = new double[NODES];

  Sketcher(NoiseCurve noise, double lowHz) {
    Arrays.setAll(
        edgesHz, k -> lowHz * Math.pow(AlignedTemplate.HIGHEST_HZ / lowHz, (double) k / NODES));
    for (int k = 0; k < NODES; k++) {
      tones[k] = Tone.of(Math.sqrt(edgesHz[k] * edgesHz[k + 1]));
      hundredsOfHz[k] = (float) (tones[k].hz() / 100);
      double stepHz = (edgesHz[k + 1] - edgesHz[k]) / 64;
      for (int step = 0; step < 64; step++) {
        bandOverNoise[k] += stepHz / noise.psd(edgesHz[k] + (step + 0.5) * stepHz);
      }
    }
  }

  double hz(int node) {
    return tones[node].hz();
  }

  /** A node's share of a long inspiral's squared SNR, up to a factor. */
  double inspiralWeight(int node) {
    return bandOverNoise[node] * Math.pow(hz(node), -7.0 / 3);
  }

  Sketch of(AlignedTemplate template) {
    Chirp chirp = template.chirp();
    double[] sizes = new double[NODES];
    float[] phases = new float[NODES];
    double total = 0;
    for (int k = 0; k < NODES; k++) {
      double inBand =
          Math.max(
              0, Math.min(1, (edgesHz[k + 1] - template.lowHz()) / (edgesHz[k + 1] - edgesHz[k])));
      sizes[k] = chirp.amplitude(tones[k]) * Math.sqrt(inBand * bandOverNoise[k]);
      phases[k] = (float) chirp.phase(tones[k]);
      total += sizes[k] * sizes[k];
    }
    float[] amplitudes = new float[NODES];
    double scale = 1 / Math.sqrt(total);
    for (int k = 0; k < NODES; k++) {
      amplitudes[k] = (float) (sizes[k] * scale);
    }
    return new Sketch(template, amplitudes, phases);
  }

  /**
   * The overlap at a time shift found by least squares, and then improved with less weight on the
   * nodes that have slipped. The best shift can only give more. Gives up below {@code hopeless}.
   */
  float match(Sketch one, Sketch other, float hopeless) {
    float sum = 0;
    float sumF = 0;
    float sumFf = 0;
    float sumP = 0;
    float sumFp = 0;
    float middle = one.phases[NODES / 3] - other.phases[NODES / 3];
    for (int k = 0; k < NODES; k++) {
      float weight = one.amplitudes[k] * other.amplitudes[k];
      float apart = one.phases[k] - other.phases[k] - middle;
      sum += weight;
      sumF += weight * hundredsOfHz[k];
      sumFf += weight * hundredsOfHz[k] * hundredsOfHz[k];
      sumP += weight * apart;
      sumFp += weight * hundredsOfHz[k] * apart;
    }
    if (sum < hopeless) {
      return 0;
    }
    float slope = (sum * sumFp - sumF * sumP) / (sum * sumFf - sumF * sumF);
    return climb(one, other, middle + (sumP - slope * sumF) / sum, slope, hopeless);
  }

  /** Newton's method on the phase and slope that are taken out. */
  private float climb(
      Sketch one, Sketch other, float firstPhase, float firstSlope, float hopeless) {
    float phase = firstPhase;
    float slope = firstSlope;
    float best = 0;
    for (int round = 0; round < 3; round++) {
      float cos = 0;
      float sin = 0;
      float cosF = 0;
      float cosFf = 0;
      float sinF = 0;
      for (int k = 0; k < NODES; k++) {
        float weight = one.amplitudes[k] * other.amplitudes[k];
        float f = hundredsOfHz[k];
        float apart = one.phases[k] - other.phases[k] - phase - slope * f;
        int step = (int) (apart * (float) (SINE_STEPS / (2 * Math.PI)) + 1024 * SINE_STEPS);
        float along = weight * SINES[(step + SINE_STEPS / 4) & (SINE_STEPS - 1)];
        float across = weight * SINES[step & (SINE_STEPS - 1)];
        cos += along;
        sin += across;
        cosF += along * f;
        cosFf += along * f * f;
        sinF += across * f;
      }
      float reached = (float) Math.sqrt(cos * cos + sin * sin);
      float curvature = cos * cosFf - cosF * cosF;
      if (reached < best + 5e-4f || 1 - reached > 5 * (1 - hopeless) || curvature <= 0) {
        return Math.max(best, reached);
      }
      best = reached;
      float turn = (cos * sinF - cosF * sin) / curvature;
      slope += turn;
      phase += (sin - turn * cosF) / cos;
    }
    return best;
  }
}
