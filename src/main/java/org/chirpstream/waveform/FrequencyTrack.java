package org.chirpstream.waveform;

/** When a binary's waves pass each frequency. Not for use by two threads at once. */
public final class FrequencyTrack {
  private static final double TOLERANCE_SECONDS = 1e-4;

  private final Inspiral inspiral;

  public FrequencyTrack(Binary binary) {
    inspiral = new Inspiral(binary, binary.referenceHz());
  }

  /** Whether the inspiral gets as far as its reference frequency. */
  public static boolean exists(Binary binary) {
    OrbitEquations equations = new OrbitEquations(binary);
    return equations.adiabaticMargin(equations.referenceState()) > 0;
  }

  /** The time from a frequency to the inspiral's end; near 0 for one that it never reaches. */
  public double secondsLeftAt(double frequencyHz) {
    double early = inspiral.startSeconds();
    double late = inspiral.endSeconds();
    while (late - early > TOLERANCE_SECONDS) {
      double middle = (early + late) / 2;
      if (inspiral.at(middle).frequencyHz() < frequencyHz) {
        early = middle;
      } else {
        late = middle;
      }
    }
    return inspiral.endSeconds() - late;
  }
}
