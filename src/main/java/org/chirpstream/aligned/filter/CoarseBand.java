package org.chirpstream.aligned.filter;

import java.util.Arrays;
import java.util.List;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.search.lanes.FftPlan;
import org.chirpstream.search.lanes.Lanes;
import org.chirpstream.waveform.Ramp;
import org.chirpstream.waveform.Tone;

/**
 * What the coarse filter looks at: half a second around the stride, at so many complex samples a
 * second.
 *
 * @param tones the bins, in the order in which the transform takes them
 */
record CoarseBand(int rateHz, FftPlan plan, List<Tone> tones) {
  /** The frequency of bin 0. */
  static final int BASE_HZ = 16;

  static final int BIN_HZ = 2;
  static final double TOP_HZ = 264;

  /** Holds about 85% of a light pair's squared SNR, and all of a heavy pair's. */
  static final CoarseBand WIDE = at(256);

  /** A quarter of the work, for templates that are truncated well inside it. */
  private static final CoarseBand NARROW = at(64);

  /** The band fades in over this much each side of its start. */
  static final double FADE_HZ = 2;

  private static final double TOP_FADE_HZ = 20;

  /**
   * A lighter pair has under 2% of its squared SNR below 28 Hz, where its delays differ most from
   * its neighbours'.
   */
  private static final double LIGHT_CHIRP_MASS = 12;

  private static CoarseBand at(int rateHz) {
    FftPlan plan = FftPlan.of(rateHz / BIN_HZ);
    return new CoarseBand(
        rateHz,
        plan,
        Arrays.stream(plan.order()).mapToObj(bin -> Tone.of(BASE_HZ + BIN_HZ * bin)).toList());
  }

  static CoarseBand upTo(double topHz) {
    return topHz + TOP_FADE_HZ <= BASE_HZ + NARROW.rateHz ? NARROW : WIDE;
  }

  int bins() {
    return plan.length();
  }

  /** Where a block of one template a lane starts in a part's table. */
  int indexOf(int block, int lanes) {
    return Lanes.ORIGIN + block * 2 * bins() * lanes;
  }

  static double startHz(AlignedTemplate template) {
    if (template.isTruncated()) {
      return Math.max(template.lowHz(), Math.min(28, 2 * template.cutHz() / 3));
    }
    return Math.max(template.lowHz(), template.source().chirpMass() < LIGHT_CHIRP_MASS ? 28 : 20);
  }

  static double window(double hz, double startHz) {
    return Ramp.at(hz, startHz - FADE_HZ, startHz + FADE_HZ)
        * Ramp.at(hz, TOP_HZ, TOP_HZ - TOP_FADE_HZ);
  }
}
