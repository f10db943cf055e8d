package org.chirpstream.aligned.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.search.conditioning.Fourier;
import org.chirpstream.waveform.Harmonics;
import org.chirpstream.waveform.Phasors;

/**
 * The strain and the PSD, summed once against the template's phase and shared out among the nodes
 * (relative binning: Zackay, Dai and Venumadhav, arXiv 1806.08792). A waveform's inner products are
 * then sums over the nodes.
 */
final class SummaryData {
  private static final int MODES = Harmonics.MODES;

  /**
   * Frequency bins are first summed in cells, over which the times and the nodes' weights hardly
   * change.
   */
  private static final double WIDEST_CELL_HZ = 0.5;

  private static final int CELLS_PER_NODE = 6;

  /** For the overwhitening filter, and for waveforms that are longer than the template. */
  private static final double SPARE_SECONDS = 4;

  private static final double LENGTH_FACTOR = 1.15;

  /** The data as (re, im), by mode less one, node and time. */
  final float[][][] real;

  final float[][][] imaginary;

  /**
   * One over the PSD as (re, im), by detector, two modes in rising order less one, and the first
   * mode's node.
   */
  final float[][][][] weights;

  private final FrequencyNodes nodes;
  private final List<Observation> observations;

  /**
   * @param amplitude waveforms are given over this times f^(-7/6)
   * @param snrScale makes the noise this much louder or quieter than it is
   */
  SummaryData(
      FrequencyNodes nodes,
      List<Observation> observations,
      double lowHz,
      double amplitude,
      double snrScale) {
    this.nodes = nodes;
    this.observations = observations;
    int times = observations.stream().mapToInt(Observation::times).sum();
    real = new float[MODES][nodes.count()][times];
    imaginary = new float[MODES][nodes.count()][times];
    weights = new float[observations.size()][MODES][MODES][2 * nodes.count()];
    double ageSeconds =
        observations.stream().mapToDouble(one -> Math.abs(one.zeroSeconds())).max().orElseThrow();
    int seconds =
        Fourier.powerOfTwoAtLeast(
            LENGTH_FACTOR * nodes.secondsFrom(nodes.tone(0).hz()) + SPARE_SECONDS + ageSeconds);
    List<float[]> spectra =
        observations.stream()
            .map(one -> one.strain().spectrum(seconds, AlignedTemplate.HIGHEST_HZ))
            .toList();
    int lastBin = (int) (AlignedTemplate.HIGHEST_HZ * seconds);
    for (int bin = (int) Math.ceil(lowHz * seconds); bin < lastBin; ) {
      double widthHz =
          Math.min(WIDEST_CELL_HZ, nodes.stepHz((double) bin / seconds) / CELLS_PER_NODE);
      Cell cell =
          new Cell(bin, Math.min(lastBin - bin, Math.max(1, (int) (widthHz * seconds))), seconds);
      for (int d = 0; d < observations.size(); d++) {
        double unit = amplitude * observations.get(d).strain().unit();
        cell.addData(observations.get(d), spectra.get(d), snrScale * snrScale * unit * 4 / seconds);
        cell.addWeights(d, Math.pow(snrScale * unit, 2));
      }
      bin += cell.bins;
    }
  }

  /** A run of frequency bins, with each mode's reference phase in them. */
  private final class Cell {
    private final int first;
    private final int bins;
    private final double stepHz;
    private final double hz;
    private final int[] modes;
    private final double[][] phases = new double[MODES][];

    Cell(int first, int bins, int seconds) {
      this.first = first;
      this.bins = bins;
      stepHz = 1.0 / seconds;
      hz = (first + (bins - 1) / 2.0) * stepHz;
      modes = IntStream.range(0, MODES).filter(mode -> nodes.holds(2 * hz / (mode + 1))).toArray();
      for (int mode : modes) {
        phases[mode] = new double[bins];
        Arrays.setAll(
            phases[mode],
            bin -> (mode + 1) / 2.0 * nodes.phase(2 * (first + bin) * stepHz / (mode + 1)));
      }
    }

    void addData(Observation seen, float[] spectrum, double factor) {
      float[] turnedRe = new float[seen.times()];
      float[] turnedIm = new float[seen.times()];
      double size = factor * Math.pow(hz, -7.0 / 6);
      for (int mode : modes) {
        double re = 0;
        double im = 0;
        for (int bin = 0; bin < bins; bin++) {
          double angle =
              phases[mode][bin] + 2 * Math.PI * (first + bin) * stepHz * seen.zeroSeconds();
          double cos = Phasors.cos(angle);
          double sin = Phasors.sin(angle);
          re += cos * spectrum[2 * (first + bin)] - sin * spectrum[2 * (first + bin) + 1];
          im += sin * spectrum[2 * (first + bin)] + cos * spectrum[2 * (first + bin) + 1];
        }
        for (int t = 0; t < seen.times(); t++) {
          double angle = 2 * Math.PI * hz * (seen.firstSeconds() + t * seen.stepSeconds());
          turnedRe[t] = (float) (size * (re * Phasors.cos(angle) - im * Phasors.sin(angle)));
          turnedIm[t] = (float) (size * (re * Phasors.sin(angle) + im * Phasors.cos(angle)));
        }
        Cubic cubic = nodes.cubicAt(2 * hz / (mode + 1));
        for (int point = 0; point < 4; point++) {
          add(
              (float) cubic.weight(point),
              turnedRe,
              real[mode][cubic.first() + point],
              seen.offset());
          add(
              (float) cubic.weight(point),
              turnedIm,
              imaginary[mode][cubic.first() + point],
              seen.offset());
        }
      }
    }

    void addWeights(int d, double factor) {
      Observation seen = observations.get(d);
      double lowHz = hz - bins * stepHz / 2;
      double highHz = hz + bins * stepHz / 2;
      double power = factor * seen.strain().power(lowHz, highHz) / bins;
      double[] present = new double[MODES];
      for (int mode : modes) {
        present[mode] =
            seen.strain()
                .meanWeight(
                    seen.zeroSeconds() - nodes.secondsFrom(2 * lowHz / (mode + 1)),
                    seen.zeroSeconds() - nodes.secondsFrom(2 * highHz / (mode + 1)));
      }
      for (int mode : modes) {
        Cubic cubic = nodes.cubicAt(2 * hz / (mode + 1));
        for (int other : modes) {
          double re = other == mode ? bins : 0;
          double im = 0;
          for (int bin = 0; other > mode && bin < bins; bin++) {
            re += Phasors.cos(phases[mode][bin] - phases[other][bin]);
            im += Phasors.sin(phases[mode][bin] - phases[other][bin]);
          }
          double size = power * Math.sqrt(Math.max(0, present[mode] * present[other]));
          for (int point = 0; point < 4; point++) {
            weights[d][mode][other][2 * (cubic.first() + point)] +=
                (float) (cubic.weight(point) * size * re);
            weights[d][mode][other][2 * (cubic.first() + point) + 1] +=
                (float) (cubic.weight(point) * size * im);
          }
        }
      }
    }
  }

  private static void add(float weight, float[] values, float[] sums, int offset) {
    for (int at = 0; at < values.length; at++) {
      sums[offset + at] += weight * values[at];
    }
  }
}
