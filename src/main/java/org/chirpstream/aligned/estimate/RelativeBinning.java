package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.aligned.filter.Parabola;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.LeadingOrder;
import org.chirpstream.waveform.Tone;

/** Gives any binary's {@link Overlaps}. For one thread. */
final class RelativeBinning {
  private static final int COUNT = Harmonics.COUNT;

  /** A harmonic, or an overlap of two modes, is left out below about this squared SNR. */
  private static final double NEGLIGIBLE = 0.1;

  /** So are the nodes at which two modes overlap by less than this share of a mode's weight. */
  private static final double NEGLIGIBLE_NODE = 2e-4;

  private final FrequencyNodes nodes;
  private final PhaseMatch match;
  private final List<Observation> observations;
  private final SummaryData data;
  private final double squaredSnr;
  private final double[] referencePhases;
  private final double[][] scales;
  private final float[][] re;
  private final float[][] im;
  private final float[] otherRe;
  private final float[] otherIm;

  /**
   * By two modes in rising order less one: where the second is among its nodes at each of the
   * first's.
   */
  private final Cubic[][][] meetings = new Cubic[Harmonics.MODES][Harmonics.MODES][];

  /** Likewise, the first and last node at which they overlap, and by what share at most. */
  private final int[][][] spans = new int[Harmonics.MODES][Harmonics.MODES][];

  private final double[][] shares = new double[Harmonics.MODES][Harmonics.MODES];

  RelativeBinning(
      AlignedTemplate template,
      PhaseMatch match,
      List<Observation> observations,
      double lowHz,
      double snr,
      double snrScale) {
    this.match = match;
    this.observations = observations;
    squaredSnr = Math.pow(snr * snrScale, 2);
    nodes = new FrequencyNodes(template);
    double amplitude = LeadingOrder.amplitudeAtOneMpc(template.source().chirpMass());
    data = new SummaryData(nodes, observations, lowHz, amplitude, snrScale);
    referencePhases =
        IntStream.range(0, nodes.count())
            .mapToDouble(node -> nodes.phase(nodes.tone(node).hz()))
            .toArray();
    scales = new double[nodes.count()][COUNT];
    for (int node = 0; node < nodes.count(); node++) {
      double hz = nodes.tone(node).hz();
      Arrays.setAll(scales[node], h -> Math.pow(Harmonics.n(h) * hz / 2, 7.0 / 6) / amplitude);
    }
    re = new float[COUNT][nodes.count() + 1];
    im = new float[COUNT][nodes.count() + 1];
    otherRe = new float[nodes.count()];
    otherIm = new float[nodes.count()];
    for (int mode = 0; mode < Harmonics.MODES; mode++) {
      for (int other = mode; other < Harmonics.MODES; other++) {
        meet(mode, other);
      }
    }
  }

  Overlaps of(Intrinsic point) {
    Harmonics binary = point.harmonics();
    double leadSeconds = match.leadSeconds(binary);
    int used = fill(binary, leadSeconds);
    double[] norms = new double[COUNT];
    for (int h = 0; h < COUNT; h++) {
      float[] weights = data.weights[0][modeOf(h)][modeOf(h)];
      for (int node = 0; node < used; node++) {
        norms[h] += weights[2 * node] * (re[h][node] * re[h][node] + im[h][node] * im[h][node]);
      }
    }
    double perNorm = squaredSnr / StatUtils.max(norms);
    int[] kept =
        IntStream.range(0, COUNT).filter(h -> h == 0 || norms[h] * perNorm > NEGLIGIBLE).toArray();
    float[][] real = new float[kept.length][data.real[0][0].length];
    float[][] imaginary = new float[kept.length][data.real[0][0].length];
    double precession = -squaredSnr;
    double higher = 0;
    for (int i = 0; i < kept.length; i++) {
      filter(kept[i], used, real[i], imaginary[i]);
      precession += Harmonics.n(kept[i]) == 2 ? norms[kept[i]] * perNorm : 0;
      higher += Harmonics.n(kept[i]) == 2 ? 0 : norms[kept[i]] * perNorm;
    }
    int[] pairs = pairs(kept, norms, perNorm);
    return new Overlaps(
        kept,
        real,
        imaginary,
        pairs,
        products(kept, pairs, used),
        peakSeconds(kept, real, imaginary, norms),
        leadSeconds,
        Math.sqrt(Math.max(0, precession)),
        Math.sqrt(higher),
        1 - StatUtils.max(norms) / StatUtils.sum(norms));
  }

  private void meet(int mode, int other) {
    float[] weights = data.weights[0][mode][other];
    float[] own = data.weights[0][1][1];
    double whole = IntStream.range(0, nodes.count()).mapToDouble(node -> own[2 * node]).sum();
    IntToDoubleFunction share =
        node -> Math.hypot(weights[2 * node], weights[2 * node + 1]) / whole;
    int[] met =
        IntStream.range(0, nodes.count())
            .filter(node -> mode == other || share.applyAsDouble(node) > NEGLIGIBLE_NODE)
            .toArray();
    spans[mode][other] = met.length == 0 ? new int[2] : new int[] {met[0], met[met.length - 1] + 1};
    shares[mode][other] = Arrays.stream(met).mapToDouble(share).sum();
    meetings[mode][other] =
        IntStream.range(0, nodes.count())
            .mapToObj(
                node ->
                    nodes.cubicAt(
                        Math.max(
                            nodes.tone(0).hz(), nodes.tone(node).hz() * (mode + 1) / (other + 1))))
            .toArray(Cubic[]::new);
  }

  /** Returns how many nodes lie below the waveform's end. */
  private int fill(Harmonics binary, double leadSeconds) {
    double[] values = new double[2 * COUNT];
    int used = 0;
    for (; used < nodes.count() && nodes.tone(used).hz() < binary.aligned().endHz(); used++) {
      Tone tone = nodes.tone(used);
      binary.at(tone, referencePhases[used] + 2 * Math.PI * tone.hz() * leadSeconds, values);
      for (int h = 0; h < COUNT; h++) {
        re[h][used] = (float) (values[2 * h] * scales[used][h]);
        im[h][used] = (float) (values[2 * h + 1] * scales[used][h]);
      }
    }
    for (int h = 0; h < COUNT; h++) {
      Arrays.fill(re[h], used, re[h].length, 0);
      Arrays.fill(im[h], used, im[h].length, 0);
    }
    return used;
  }

  /** Two nodes at a time, which halves the writes. */
  private void filter(int h, int used, float[] real, float[] imaginary) {
    float[][] dataRe = data.real[modeOf(h)];
    float[][] dataIm = data.imaginary[modeOf(h)];
    for (int node = 0; node < used; node += 2) {
      int next = Math.min(node + 1, nodes.count() - 1);
      add(
          real,
          re[h][node],
          dataRe[node],
          im[h][node],
          dataIm[node],
          re[h][node + 1],
          dataRe[next],
          im[h][node + 1],
          dataIm[next]);
      add(
          imaginary,
          re[h][node],
          dataIm[node],
          -im[h][node],
          dataRe[node],
          re[h][node + 1],
          dataIm[next],
          -im[h][node + 1],
          dataRe[next]);
    }
  }

  /** In a form that Java's compiler turns into SIMD. */
  private static void add(
      float[] sums,
      float a,
      float[] as,
      float b,
      float[] bs,
      float c,
      float[] cs,
      float d,
      float[] ds) {
    for (int t = 0; t < sums.length; t++) {
      sums[t] += (a * as[t] + b * bs[t]) + (c * cs[t] + d * ds[t]);
    }
  }

  /** Each pair has its lower mode first. */
  private int[] pairs(int[] kept, double[] norms, double perNorm) {
    int[] pairs = new int[kept.length * (kept.length + 1)];
    int count = 0;
    for (int second = 0; second < kept.length; second++) {
      for (int first = 0; first <= second; first++) {
        boolean rises = modeOf(kept[first]) <= modeOf(kept[second]);
        pairs[count] = rises ? first : second;
        pairs[count + 1] = rises ? second : first;
        int low = modeOf(kept[pairs[count]]);
        int high = modeOf(kept[pairs[count + 1]]);
        if (low == high
            || shares[low][high] * Math.sqrt(norms[kept[first]] * norms[kept[second]]) * perNorm
                > NEGLIGIBLE) {
          count += 2;
        }
      }
    }
    return Arrays.copyOf(pairs, count);
  }

  private double[] products(int[] kept, int[] pairs, int used) {
    int detectors = observations.size();
    double[] products = new double[pairs.length * detectors];
    for (int pair = 0; pair < pairs.length; pair += 2) {
      int first = kept[pairs[pair]];
      int second = kept[pairs[pair + 1]];
      int[] span = spans[modeOf(first)][modeOf(second)];
      int end = Math.min(used, span[1]);
      multiply(first, second, span[0], end);
      for (int d = 0; d < detectors; d++) {
        float[] weights = data.weights[d][modeOf(first)][modeOf(second)];
        float real = 0;
        float imaginary = 0;
        for (int node = span[0]; node < end; node++) {
          real += otherRe[node] * weights[2 * node] - otherIm[node] * weights[2 * node + 1];
          imaginary += otherRe[node] * weights[2 * node + 1] + otherIm[node] * weights[2 * node];
        }
        products[pair * detectors + 2 * d] = real;
        products[pair * detectors + 2 * d + 1] = imaginary;
      }
    }
    return products;
  }

  /** The first's conjugate times the second, at the first's frequencies. */
  private void multiply(int first, int second, int from, int to) {
    Cubic[] meeting = meetings[modeOf(first)][modeOf(second)];
    boolean isOneMode = modeOf(first) == modeOf(second);
    for (int node = from; node < to; node++) {
      float real = isOneMode ? re[second][node] : (float) meeting[node].read(re[second], 0);
      float imaginary = isOneMode ? im[second][node] : (float) meeting[node].read(im[second], 0);
      otherRe[node] = re[first][node] * real + im[first][node] * imaginary;
      otherIm[node] = re[first][node] * imaginary - im[first][node] * real;
    }
  }

  /** Of the squared SNRs of the (2, 2) mode's harmonics, each in as far as it could be heard. */
  private double peakSeconds(int[] kept, float[][] real, float[][] imaginary, double[] norms) {
    Observation loudest = observations.get(0);
    double faint = 4 * StatUtils.max(norms) / squaredSnr;
    double[] squares = new double[loudest.times()];
    int best = 1;
    for (int t = 0; t < squares.length; t++) {
      for (int i = 0; i < kept.length && Harmonics.n(kept[i]) == 2; i++) {
        squares[t] +=
            ((double) real[i][t] * real[i][t] + (double) imaginary[i][t] * imaginary[i][t])
                / (norms[kept[i]] + faint);
      }
      best = t > 1 && t < squares.length - 1 && squares[t] > squares[best] ? t : best;
    }
    return loudest.firstSeconds()
        + (best
                + Parabola.through(squares[best - 1], squares[best], squares[best + 1], 0.5)
                    .offset())
            * loudest.stepSeconds();
  }

  private static int modeOf(int harmonic) {
    return Harmonics.n(harmonic) - 1;
  }
}
