package org.chirpstream.waveform;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The models of an aligned-spin binary. Stored banks hold these by their order, so add only at the
 * end.
 */
public enum Approximant {
  TAYLOR_F2("TaylorF2"),
  IMR_PHENOM_D("IMRPhenomD");

  /** Below this total mass the merger lies above the detectors' band. */
  private static final double LIGHTEST_WITH_MERGER = 4;

  private final String label;

  Approximant(String label) {
    this.label = label;
  }

  public static Approximant suiting(double totalMass) {
    return totalMass < LIGHTEST_WITH_MERGER ? TAYLOR_F2 : IMR_PHENOM_D;
  }

  /** By LALSuite's name, in any letter case. SPAtmplt is PyCBC's quick TaylorF2. */
  public static Optional<Approximant> named(String name) {
    String label = name.equalsIgnoreCase("SPAtmplt") ? TAYLOR_F2.label : name;
    return Stream.of(values()).filter(one -> one.label.equalsIgnoreCase(label)).findAny();
  }

  public String label() {
    return label;
  }

  public Chirp of(AlignedBinary binary) {
    return this == TAYLOR_F2 ? new TaylorF2(binary) : new PhenomD(binary);
  }
}
