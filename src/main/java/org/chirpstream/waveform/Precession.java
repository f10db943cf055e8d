package org.chirpstream.waveform;

import java.util.stream.IntStream;

/**
 * The orbit's axis as it turns about the total angular momentum (Apostolatos et al. 1994, Racine
 * 2008): its azimuth α, the orbit's own turn ε, and its opening angle β. They are tabulated against
 * the frequency of the (2, 2) mode.
 */
final class Precession {
  private static final int STEPS = 48;
  private static final double FIRST_HZ = 10;
  private static final double LOG_STEP = Math.log(160) / STEPS;
  private static final Tone[] NODES =
      IntStream.rangeClosed(0, STEPS)
          .mapToObj(j -> Tone.of(FIRST_HZ * Math.exp(j * LOG_STEP)))
          .toArray(Tone[]::new);

  private final double[] alphas = new double[NODES.length];
  private final double[] epsilons = new double[NODES.length];
  private final double[] cosBetas = new double[NODES.length];

  Precession(AlignedBinary binary, double chiP, PhenomD chirp) {
    double massSeconds = binary.totalMassSeconds();
    double speedScale = Math.cbrt(Math.PI * massSeconds);
    double eta = binary.eta();
    double heavier = binary.mass1() / binary.totalMass();
    double spinAlong = binary.sumLinearInSpin(0, 1);
    double spinAcross = heavier * heavier * chiP;
    double chiEff = binary.effectiveSpin();
    double lastSeconds = chirp.secondsFrom(chirp.ringdownHz());
    double rateBefore = 0;
    double secondsBefore = 0;
    for (int j = 0; j < NODES.length; j++) {
      double v = speedScale * NODES[j].cubeRoot();
      double along = eta / v * (1 + (1.5 + eta / 6) * v * v) + spinAlong;
      double total = Math.sqrt(along * along + spinAcross * spinAcross) + 1e-12;
      double cube = v * v * v;
      double rate = total * cube * cube * (0.5 + 1.5 * (1 - chiEff * v) / heavier) / massSeconds;
      double seconds =
          NODES[j].hz() < chirp.ringdownHz() ? chirp.secondsFrom(NODES[j]) : lastSeconds;
      cosBetas[j] = along / total;
      if (j > 0) {
        double step = Math.sqrt(Math.abs(rate * rateBefore)) * (secondsBefore - seconds);
        alphas[j] = alphas[j - 1] + step;
        epsilons[j] = epsilons[j - 1] + step * (cosBetas[j] + cosBetas[j - 1]) / 2;
      }
      rateBefore = rate;
      secondsBefore = seconds;
    }
  }

  /** A frequency's place among the nodes, between which the angles are linear in 1/f. */
  static double placeOf(Tone tone) {
    int below = (int) Math.max(0, Math.min(STEPS - 1, (tone.log() - NODES[0].log()) / LOG_STEP));
    double low = NODES[below].hz();
    double high = NODES[below + 1].hz();
    return below
        + Math.max(0, Math.min(1 - 1e-12, (tone.hz() - low) * high / ((high - low) * tone.hz())));
  }

  double alpha(double place) {
    return read(alphas, place);
  }

  double epsilon(double place) {
    return read(epsilons, place);
  }

  double cosBeta(double place) {
    return read(cosBetas, place);
  }

  private static double read(double[] table, double place) {
    int below = (int) place;
    return table[below] + (place - below) * (table[below + 1] - table[below]);
  }
}
