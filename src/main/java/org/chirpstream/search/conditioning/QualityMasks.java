package org.chirpstream.search.conditioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chirpstream.astro.Detector;
import org.chirpstream.strain.StateScheme;
import org.chirpstream.strain.StrainFrame;

/** The state bits that must be set for a detector's time to be analysed, under each scheme. */
public record QualityMasks(Map<Detector, Integer> gwosc, Map<Detector, Integer> stateVector) {
  private static final List<String> INJECTION_KINDS =
      List.of("cbc", "burst", "detchar", "cw", "stochastic");

  // For each kind above, the bit that says "no such injection"; -1 where the scheme has none.
  private static final int[] GWOSC_INJECTION_BITS = {7, 8, 9, 10, 11};
  private static final int[] STATE_VECTOR_INJECTION_BITS = {6, 7, 8, -1, 5};

  private static final int[] KAGRA_INJECTION_BITS = {8, 9, 10, 11, 7};

  boolean accepts(StrainFrame frame) {
    int required =
        (frame.scheme() == StateScheme.GWOSC ? gwosc : stateVector)
            .getOrDefault(frame.detector(), 0);
    // Injections label an alert and never drop data, whatever the mask says.
    for (int bit : injectionBits(frame)) {
      required &= bit < 0 ? ~0 : ~(1 << bit);
    }
    return (alwaysSet(frame) & required) == required;
  }

  static List<String> injectionLabels(StrainFrame frame) {
    int[] bits = injectionBits(frame);
    int set = alwaysSet(frame);
    List<String> labels = new ArrayList<>();
    for (int kind = 0; kind < bits.length; kind++) {
      if (bits[kind] >= 0 && (set >> bits[kind] & 1) == 0) {
        labels.add("hardware-injection-" + INJECTION_KINDS.get(kind));
      }
    }
    return labels;
  }

  /**
   * Continuous and stochastic injections run for months, so real events often carry their labels.
   */
  public static boolean isTransientInjection(String label) {
    return label.matches("hardware-injection-(cbc|burst|detchar)");
  }

  private static int[] injectionBits(StrainFrame frame) {
    if (frame.scheme() == StateScheme.GWOSC) {
      return GWOSC_INJECTION_BITS;
    }
    return switch (frame.detector()) {
      case H1, H2, L1, V1 -> STATE_VECTOR_INJECTION_BITS;
      case K1 -> KAGRA_INJECTION_BITS;
      case G1 -> new int[0];
    };
  }

  private static int alwaysSet(StrainFrame frame) {
    int set = ~0;
    for (int word : frame.state()) {
      set &= word;
    }
    return set;
  }
}
