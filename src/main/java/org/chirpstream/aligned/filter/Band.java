package org.chirpstream.aligned.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.chirpstream.waveform.Ramp;

/**
 * The part of a chirp that lies within the last so many seconds of data, and not within half as
 * many. Its frequencies need only be spaced by one over that time, so a chirp of minutes takes a
 * few thousand in all. Neighbouring bands fade into each other, and their shares sum to 1.
 *
 * @param firstHz with {@code lastHz}, the whole numbers that enclose it
 */
record Band(int seconds, int firstHz, int lastHz, Edge lower, Edge upper) {
  private static final int SHORTEST_SECONDS = 2;
  private static final int LONGEST_SECONDS = 1024;

  /**
   * The triggers of a stride and their neighbours start this long before a spectrum's data ends.
   */
  private static final double SEARCHED_SECONDS =
      OverwhitenedStrain.AFTER_SECONDS + OverwhitenedStrain.STRIDE_SECONDS;

  /** Rises from 0 to 1 over a few Hz. */
  record Edge(double footHz, double topHz) {
    static final Edge ALWAYS = new Edge(-1, 0);
    static final Edge NEVER = new Edge(1e9, 2e9);

    double at(double hz) {
      return Ramp.at(hz, footHz, topHz);
    }
  }

  /** From the top down. {@code secondsFrom} gives the time from a frequency to the merger. */
  static List<Band> covering(double lowHz, double highHz, DoubleUnaryOperator secondsFrom) {
    List<Band> bands = new ArrayList<>();
    Edge upper = Edge.NEVER;
    for (int seconds = SHORTEST_SECONDS; !upper.equals(Edge.ALWAYS); seconds *= 2) {
      // A fade of this width smears the band over this much more time.
      double smearSeconds = 0.1 * seconds + 0.1;
      double longest = seconds - SEARCHED_SECONDS - smearSeconds;
      if (secondsFrom.applyAsDouble(highHz) > longest && seconds < LONGEST_SECONDS) {
        continue;
      }
      Edge lower = Edge.ALWAYS;
      if (secondsFrom.applyAsDouble(lowHz) > longest && seconds < LONGEST_SECONDS) {
        double footHz = crossing(lowHz, highHz, longest, secondsFrom);
        lower = new Edge(footHz, footHz + 1.5 / smearSeconds);
      }
      bands.add(
          new Band(
              seconds,
              (int) Math.max(lowHz, lower.footHz()),
              (int) Math.min(highHz, upper.topHz()) + 1,
              lower,
              upper));
      upper = lower;
    }
    return bands;
  }

  int firstBin() {
    return firstHz * seconds;
  }

  int bins() {
    return (lastHz - firstHz) * seconds;
  }

  /** Of a bin counted from the band's first. */
  double hz(int bin) {
    return firstHz + (double) bin / seconds;
  }

  /**
   * What a conjugate template is multiplied by there: its share, times the 4 df of the inner
   * product.
   */
  double weight(double hz) {
    return 4 * (lower.at(hz) - upper.at(hz)) / seconds;
  }

  private static double crossing(
      double lowHz, double highHz, double seconds, DoubleUnaryOperator secondsFrom) {
    double early = lowHz;
    double late = highHz;
    while (late - early > 0.01) {
      double middle = (early + late) / 2;
      if (secondsFrom.applyAsDouble(middle) > seconds) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return late;
  }
}
