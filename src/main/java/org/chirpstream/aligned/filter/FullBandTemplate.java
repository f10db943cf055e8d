package org.chirpstream.aligned.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.LeadingOrder;
import org.chirpstream.waveform.Tone;

/** One template over its whole band, ready to be fitted to any detector's strain. */
public final class FullBandTemplate {
  /** The norm and the χ² are summed over cells with these edges, which are bins of every band. */
  private static final double[] CELL_EDGES_HZ =
      DoubleStream.iterate(
              10,
              hz -> hz < AlignedTemplate.HIGHEST_HZ + 20,
              hz -> hz + Math.max(0.5, Math.floor(hz / 20) / 2))
          .toArray();

  private final AlignedTemplate template;
  private final List<Band> bands;
  private final double[][] conjugates;
  private final double[] edgesHz;
  private final double[] edgeSeconds;
  private final double[] squaredShapes;

  FullBandTemplate(AlignedTemplate template) {
    this.template = template;
    Chirp chirp = template.chirp();
    double lowHz = template.lowHz();
    double highHz = Math.min(AlignedTemplate.HIGHEST_HZ, chirp.endHz());
    double scale = 1 / LeadingOrder.amplitudeAtOneMpc(template.source().chirpMass());
    bands = Band.covering(lowHz, highHz, chirp::secondsFrom);
    conjugates = new double[bands.size()][];
    for (int b = 0; b < bands.size(); b++) {
      Band band = bands.get(b);
      conjugates[b] = new double[2 * band.bins()];
      for (int bin = 0; bin < band.bins(); bin++) {
        double hz = band.hz(bin);
        // A bin at either end counts for the part of it that is inside.
        double weight =
            band.weight(hz)
                * Math.max(
                    0, Math.min(1, Math.min(hz - lowHz, highHz - hz) * band.seconds() + 0.5));
        if (weight != 0) {
          Tone tone = Tone.of(hz);
          double size = weight * scale * chirp.amplitude(tone);
          double phase = chirp.phase(tone);
          conjugates[b][2 * bin] = size * Math.cos(phase);
          conjugates[b][2 * bin + 1] = size * Math.sin(phase);
        }
      }
    }
    edgesHz =
        Stream.of(
                DoubleStream.of(lowHz),
                Arrays.stream(CELL_EDGES_HZ).filter(hz -> hz > lowHz && hz < highHz),
                DoubleStream.of(highHz))
            .flatMapToDouble(part -> part)
            .toArray();
    edgeSeconds = Arrays.stream(edgesHz).map(chirp::secondsFrom).toArray();
    squaredShapes = new double[cells()];
    Arrays.setAll(
        squaredShapes,
        cell -> {
          Tone tone = Tone.of((edgesHz[cell] + edgesHz[cell + 1]) / 2);
          return Math.pow(scale * chirp.amplitude(tone) * tone.hz(), 2) * tone.cubeRoot();
        });
  }

  AlignedTemplate template() {
    return template;
  }

  /**
   * How many times the usual number of χ² bins suits it: the cube root of its duration in seconds,
   * from 1 to 5. A truncated template has too few cells for more.
   */
  double lengthFactor() {
    return template.isTruncated() ? 1 : Math.max(1, Math.min(5, Math.cbrt(edgeSeconds[0])));
  }

  List<Band> bands() {
    return bands;
  }

  int cells() {
    return edgesHz.length - 1;
  }

  double bottomHz(int cell) {
    return edgesHz[cell];
  }

  /** How long before its end it passes a frequency, or the nearest of its own. */
  double secondsFrom(double hz) {
    int at = Arrays.binarySearch(edgesHz, hz);
    return Math.max(0, edgeSeconds[Math.min(cells(), at < 0 ? -at - 1 : at)]);
  }

  /** Where a cell ends. */
  double topHz(int cell) {
    return edgesHz[cell + 1];
  }

  /** The data times the conjugate template, as (re, im) for each bin of each band. */
  double[][] products(OverwhitenedStrain strain) {
    double[][] products = new double[bands.size()][];
    for (int b = 0; b < bands.size(); b++) {
      float[] data = strain.spectrum(bands.get(b).seconds(), bands.get(b).lastHz());
      double[] own = conjugates[b];
      int from = 2 * bands.get(b).firstBin();
      products[b] = new double[own.length];
      for (int at = 0; at < own.length; at += 2) {
        products[b][at] = data[from + at] * own[at] - data[from + at + 1] * own[at + 1];
        products[b][at + 1] = data[from + at] * own[at + 1] + data[from + at + 1] * own[at];
      }
    }
    return products;
  }

  /** A cell's share of the squared norm if no data were missing. */
  double wholePower(OverwhitenedStrain strain, int cell) {
    return squaredShapes[cell] * strain.power(edgesHz[cell], edgesHz[cell + 1]);
  }

  /** How much the data counts that a cell's frequencies lie in, for a merger at this time. */
  double dataWeight(OverwhitenedStrain strain, int cell, double seconds) {
    return strain.meanWeight(seconds - edgeSeconds[cell], seconds - edgeSeconds[cell + 1]);
  }

  /**
   * The share of a template's squared SNR that lies in good data, for a merger at this time. Data
   * counts as good at half the present weight, since the variance correction drifts.
   */
  public static double presentShare(
      AlignedTemplate template, OverwhitenedStrain strain, double seconds) {
    FullBandTemplate whole = new FullBandTemplate(template);
    double all = 0;
    double present = 0;
    for (int cell = 0; cell < whole.cells(); cell++) {
      double power = whole.wholePower(strain, cell);
      all += power;
      present +=
          power * Math.min(1, 2 * whole.dataWeight(strain, cell, seconds) / strain.wholeWeight());
    }
    return all > 0 ? present / all : 0;
  }

  /** A cell's middle. */
  double hz(int cell) {
    return (edgesHz[cell] + edgesHz[cell + 1]) / 2;
  }

  /** A trigger's sigma, were the noise this curve and no data missing. */
  double sigmaIn(NoiseCurve noise) {
    double sum = 0;
    for (int cell = 0; cell < cells(); cell++) {
      sum +=
          4
              * squaredShapes[cell]
              * Math.pow(hz(cell), -7.0 / 3)
              / noise.psd(hz(cell))
              * (edgesHz[cell + 1] - edgesHz[cell]);
    }
    return Math.sqrt(sum);
  }
}
