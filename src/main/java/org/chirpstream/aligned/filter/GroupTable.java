package org.chirpstream.aligned.filter;

import java.util.Arrays;
import java.util.List;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.waveform.Chirp;
import org.chirpstream.waveform.LeadingOrder;
import org.chirpstream.waveform.Ramp;
import org.chirpstream.waveform.Tone;

/**
 * A group's templates over its reference, as short filters in the coarse filter's band. They do not
 * depend on the noise. They lie in blocks of one template a lane, within a table that the whole
 * part shares.
 */
final class GroupTable {
  private static final double[] CELL_EDGES_HZ = {
    18, 30, 36, 44, 54, 68, 90, 130, CoarseBand.TOP_HZ
  };

  /**
   * A member that starts above its group fades in over this much each side, which keeps its filter
   * short.
   */
  private static final double LATE_FADE_HZ = 5;

  private final TemplateGroup group;
  private final CoarseBand band;
  private final int firstBlock;
  private final int blocks;
  private final double[] edgeSeconds;
  private final double[] window;

  GroupTable(TemplateGroup group, CoarseBand band, int lanes, float[] table, int firstBlock) {
    this.group = group;
    this.band = band;
    this.firstBlock = firstBlock;
    blocks = blocksOf(group, lanes);
    edgeSeconds =
        Arrays.stream(CELL_EDGES_HZ)
            .map(hz -> group.secondsFrom(Math.max(hz, group.startHz())))
            .toArray();
    window =
        band.tones().stream()
            .mapToDouble(tone -> CoarseBand.window(tone.hz(), group.startHz()))
            .toArray();
    double[] reference = band.tones().stream().mapToDouble(group::phase).toArray();
    for (int member = 0; member < group.members().size(); member++) {
      write(
          group.members().get(member),
          reference,
          table,
          band.indexOf(firstBlock + member / lanes, lanes) + member % lanes,
          lanes);
    }
  }

  static int blocksOf(TemplateGroup group, int lanes) {
    return (group.members().size() + lanes - 1) / lanes;
  }

  int firstBlock() {
    return firstBlock;
  }

  int endBlock() {
    return firstBlock + blocks;
  }

  List<AlignedTemplate> members() {
    return group.members();
  }

  /** The reference's squared SNR per bin, in the transform's order. */
  void noiseWeights(OverwhitenedStrain strain, float[] weights) {
    double halfHz = CoarseBand.BIN_HZ / 2.0;
    for (int i = 0; i < weights.length; i++) {
      double hz = band.tones().get(i).hz();
      weights[i] = (float) (window[i] * window[i] * power(strain, hz - halfHz, hz + halfHz));
    }
  }

  /** How much the data under the reference counts, for a merger anywhere in the stride. */
  double dataWeight(OverwhitenedStrain strain) {
    double sum = 0;
    double whole = 0;
    for (int cell = 1;
        cell < edgeSeconds.length && CELL_EDGES_HZ[cell - 1] < group.topHz();
        cell++) {
      double power =
          power(
              strain,
              Math.max(group.startHz(), CELL_EDGES_HZ[cell - 1]),
              Math.max(group.startHz(), CELL_EDGES_HZ[cell]));
      sum +=
          power
              * strain.meanWeight(
                  -edgeSeconds[cell - 1] - OverwhitenedStrain.STRIDE_SECONDS / 2,
                  -edgeSeconds[cell] + OverwhitenedStrain.STRIDE_SECONDS / 2);
      whole += power;
    }
    return Math.max(sum / whole, OverwhitenedStrain.LEAST_SHARE * strain.wholeWeight());
  }

  private void write(
      AlignedTemplate template, double[] reference, float[] table, int from, int lanes) {
    Chirp chirp = template.chirp();
    double startHz = CoarseBand.startHz(template);
    boolean isLate = startHz > group.startHz() + CoarseBand.FADE_HZ;
    double scale = 1 / LeadingOrder.amplitudeAtOneMpc(template.source().chirpMass());
    for (int i = 0; i < band.bins(); i++) {
      Tone tone = band.tones().get(i);
      // Below the group's start the reference is empty, and the filter only has to end smoothly.
      double fade =
          isLate
              ? Ramp.at(tone.hz(), startHz - LATE_FADE_HZ, startHz + LATE_FADE_HZ)
              : Ramp.at(
                  tone.hz(),
                  group.startHz() - 2 * LATE_FADE_HZ,
                  group.startHz() - CoarseBand.FADE_HZ);
      double size = fade * scale * chirp.amplitude(tone) * tone.hz() * Math.sqrt(tone.cubeRoot());
      // A far smaller number would make the kernel's products subnormal, and slow.
      if (Math.abs(size) > 1e-6) {
        double phase = chirp.phase(tone) - reference[i];
        table[from + 2 * i * lanes] = (float) (size * Math.cos(phase));
        table[from + (2 * i + 1) * lanes] = (float) (size * Math.sin(phase));
      }
    }
  }

  private double power(OverwhitenedStrain strain, double fromHz, double toHz) {
    return strain.power(Math.min(fromHz, group.topHz()), Math.min(toHz, group.topHz()));
  }
}
