package org.chirpstream.search.sky;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Kinds of binary, and scenarios of them in detectors whose PSDs differ in shape. */
enum Pairs {
  BLACK_HOLES(
      8,
      "waveform: aligned, mass1: [8, 50], mass2: [6, 35], spin1: [-0.8, 0.8], spin2: [-0.8, 0.8]"),
  MIXED(30, "waveform: aligned, mass1: [6, 15], mass2: [1.3, 2.2], spin1: [-0.7, 0.7]"),
  /** No template of an aligned-spin bank matches these well. */
  PRECESSING(30, "waveform: precessing, mass1: [6, 15], mass2: [1.4, 4], spin1: [0, 0.9]"),
  NEUTRON_STARS(
      100,
      "waveform: aligned, mass1: [1.3, 2], mass2: [1.2, 1.6], spin1: [-0.05, 0.05],"
          + " spin2: [-0.05, 0.05]");

  static final String TWO_DETECTORS = "H1: {noise: design, scale: 1.6}, L1: {noise: o3}";
  static final String THREE_DETECTORS = TWO_DETECTORS + ", V1: {noise: advanced-ligo, scale: 3.5}";

  private static final int SETTLING_SECONDS = 40;

  private final int apartSeconds;
  private final String keys;

  Pairs(int apartSeconds, String keys) {
    this.apartSeconds = apartSeconds;
    this.keys = keys;
  }

  /** Network SNRs are uniform in their logarithm, and orientations are isotropic. */
  String scenario(String detectors, int count, double leastSnr, double mostSnr, long seed) {
    Random random = new Random(seed);
    String injections =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                n ->
                    String.format(
                        Locale.ROOT,
                        "{time: %.3f, network_snr: %.1f, %s}",
                        SETTLING_SECONDS + n * apartSeconds + random.nextDouble(),
                        leastSnr * Math.pow(mostSnr / leastSnr, random.nextDouble()),
                        keys))
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "{duration: %d, seed: %d, low_frequency: 25, detectors: {%s}, injections: [%s]}",
        SETTLING_SECONDS + count * apartSeconds + 4,
        seed,
        detectors,
        injections);
  }
}
