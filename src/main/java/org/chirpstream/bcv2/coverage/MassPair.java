package org.chirpstream.bcv2.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.chirpstream.astro.NoiseCurve;
import org.chirpstream.bcv2.bank.Bcv2Bank;
import org.chirpstream.bcv2.bank.Masses;
import org.chirpstream.study.coverage.Coverage;

/** A bank's matches for one pair of masses, over random orientations and spin directions. */
public record MassPair(String title, List<Match> matches) implements Coverage {
  /** A body up to this mass is a neutron star and does not spin. Heavier ones spin maximally. */
  private static final double HEAVIEST_STAR = 3;

  /** Tells {@code progress} of each further number of the {@code samples} done. */
  public static MassPair measure(
      Bcv2Bank bank,
      NoiseCurve noise,
      Masses masses,
      int samples,
      long seed,
      IntConsumer progress) {
    Random random = new Random(seed);
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < samples; i++) {
      Vector3D spin1 = spin(masses.heavier(), random);
      Vector3D spin2 = spin(masses.lighter(), random);
      targets.add(
          Target.seenAtRandom(
              masses.heavier(), masses.lighter(), spin1, spin2, bank.lowFrequencyHz(), random));
    }
    return new MassPair(
        masses.heavier() + " + " + masses.lighter() + " solar masses",
        new BankMatcher(bank, noise).best(targets, progress));
  }

  @Override
  public String table() {
    return MatchTables.summaryHeading(title)
        + MatchTables.summary("  all directions", matches)
        + (matches.get(0).target().binary().mass1() > HEAVIEST_STAR ? byTilt() : "")
        + MatchTables.belowBandNote(matches);
  }

  @Override
  public String csv() {
    return MatchTables.CSV_HEADING + MatchTables.csvRows("random", matches);
  }

  private String byTilt() {
    return tilted("under 60 deg", 0.5, 2)
        + tilted("60 to 90 deg", 0, 0.5)
        + tilted("90 to 120 deg", -0.5, 0)
        + tilted("over 120 deg", -2, -0.5);
  }

  private String tilted(String range, double leastCosine, double mostCosine) {
    Predicate<Match> inRange =
        match -> {
          double cosine = match.target().binary().spin1().getZ();
          return cosine > leastCosine && cosine <= mostCosine;
        };
    return MatchTables.summary(
        "  m1's spin tilted " + range, matches.stream().filter(inRange).toList());
  }

  private static Vector3D spin(double mass, Random random) {
    return mass <= HEAVIEST_STAR
        ? Vector3D.ZERO
        : new Vector3D(Target.angle(random), Math.asin(random.nextDouble(-1, 1)));
  }

  @Override
  public String name() {
    return "mass-pair";
  }
}
